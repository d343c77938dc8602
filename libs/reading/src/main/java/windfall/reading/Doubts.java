package windfall.reading;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;

/** The wording of the reader's errors and warnings. */
public final class Doubts {
    private static final int SHOWN = 5;

    private Doubts() {}

    /** The first few, and how many more there are. */
    public static String some(List<?> items) {
        String shown = items.stream().limit(SHOWN).map(Object::toString).collect(Collectors.joining(", "));
        return items.size() > SHOWN ? shown + " and " + (items.size() - SHOWN) + " more" : shown;
    }

    /** An error that lists the ways to read a file, each as a setting of the form name=value. */
    public static InvalidInput choose(String cause, List<String> settings) {
        return choose(cause, settings, List.of());
    }

    /** The same, where each way needs some more settings too. */
    public static InvalidInput choose(String cause, List<String> settings, List<String> also) {
        String more = also.stream().map(setting -> " " + flag(setting)).collect(Collectors.joining());
        List<String> choices = settings.stream().distinct().limit(60).toList();
        String flags = choices.stream().map(setting -> flag(setting) + more).collect(Collectors.joining(", "));
        return new InvalidInput(List.of(new Problem("", cause + " Pick one: " + flags + ".", choices, also)));
    }

    /** The same error, about a file or a part of one. */
    static InvalidInput within(String name, InvalidInput wrong) {
        return name.isEmpty()
                ? wrong
                : new InvalidInput(wrong.problems().stream()
                        .map(problem -> new Problem(name, problem.toString(), problem.choices(), problem.also()))
                        .toList());
    }

    private static String flag(String setting) {
        String name = setting.substring(0, setting.indexOf('='));
        String value = setting.substring(name.length() + 1);
        return "--" + name.replace('_', '-')
                + (name.equals("hour_ending") || value.startsWith("-")
                        ? "=" + value
                        : " " + (value.matches("[\\w./=+-]+") ? value : "'" + value.replace("'", "'\\''") + "'"));
    }

    /** Lower case, with no accents and single spaces: the form in which names are compared. */
    public static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[\\s\\p{Z}]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
