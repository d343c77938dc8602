package windfall.reading;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.project.HistoryFile;

/**
 * The table of a solar park, as a yield tool or a logger writes it: the weather, and the power at several stages on its way to the grid.
 * Such a power seldom says that it is solar.
 */
final class SolarPark {

    private static final Pattern PARTS =
            Pattern.compile("\\b(e ?)?array\\b|inverter|\\be ?out inv\\b|\\be grid\\b|\\bmodule\\b");
    private static final Pattern SUNLIGHT = Pattern.compile("irradia|strahlung|\\b(ghi|dni|dhi|gti|poa)\\b|w ?/ ?m");
    private static final Pattern OUTPUT = Pattern.compile(
            "output|power|energy|yield|generat|produc|leistung|ertrag|grid|inject|feed|array|inv(erter)?\\b|\\b[ad]c\\b|\\bp\\b");
    private static final Pattern NO_OUTPUT = Pattern.compile(
            "loss|clip|\\b(from|fr|efr|import\\w*|nominal|nameplate|apparent|factor|volt\\w*|current|freq\\w*|efficiency)\\b");

    /** From the grid back to the modules. A header that names no stage is taken for the whole system's. */
    private static final List<Pattern> STAGES = Stream.of(
                    "grid|inject|feed|export|\\bpoi\\b|netz",
                    "\\bac\\b|system|\\bnet\\b",
                    "inv(erter)?\\b",
                    "\\bdc\\b|array|module|mpp")
            .map(Pattern::compile)
            .toList();

    private SolarPark() {}

    /** The columns with the park's output at the stage nearest to the grid. There are none in any other table. */
    static List<Candidate> output(List<Candidate> sheet, HistoryFile settings) {
        Function<Candidate, String> words = own -> Unit.words(own.description());
        Predicate<Pattern> headed = sign ->
                sheet.stream().anyMatch(own -> sign.matcher(words.apply(own)).find());
        List<Candidate> powers = sheet.stream()
                .filter(own -> Unit.in(own.description())
                        .map(unit -> unit.kind().isPower())
                        .orElse(true))
                .filter(own -> new Meaning(own, settings.file()).couldBe().contains(HistoryFile.Kind.SOLAR_POWER))
                .filter(own -> OUTPUT.matcher(words.apply(own)).find()
                        && !NO_OUTPUT.matcher(words.apply(own)).find())
                .filter(own -> !Vocabulary.SPEED.in(words.apply(own)) && !Vocabulary.FACTOR.in(words.apply(own)))
                .toList();
        String around = Unit.words(sheet.get(0).context() + " " + settings.file());
        boolean windFarm = (settings.windCapacityMw() != null && settings.solarCapacityMw() == null)
                || settings.kind() == HistoryFile.Kind.WIND_POWER
                || around.matches(".*(turbine|wind ?(farm|park|power)).*")
                || sheet.stream().anyMatch(own -> new Meaning(own, settings.file()).isWindOutput());
        boolean weather = sheet.stream().anyMatch(own -> Vocabulary.SPEED.in(words.apply(own)));
        boolean sunny = (headed.test(SUNLIGHT) && settings.powerCurve() == null && settings.turbineSpeeds() == null)
                || (weather && (Vocabulary.SOLAR.in(around) || around.matches(".*\\bpv.*")));
        boolean named = sheet.stream().anyMatch(own -> new Meaning(own, settings.file()).isSolarOutput());
        if (windFarm || !(headed.test(PARTS) || (sunny && !named))) {
            return List.of();
        }
        int nearest =
                powers.stream().map(words).mapToInt(SolarPark::stage).min().orElse(0);
        return powers.stream().filter(own -> stage(words.apply(own)) == nearest).toList();
    }

    private static int stage(String header) {
        return IntStream.range(0, STAGES.size())
                .filter(stage -> STAGES.get(stage).matcher(header).find())
                .findFirst()
                .orElse(1);
    }
}
