package windfall.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;

/** Paragraphs of a report, and figures as they are shown in it. A figure that is null shows as a dash. */
final class Report {
    private static final int WIDTH = 100;

    private final List<String> paragraphs = new ArrayList<>();

    Report say(String text) {
        paragraphs.add(wrap(text, ""));
        return this;
    }

    Report section(String title, Columns table) {
        paragraphs.add(title + "\n" + table);
        return this;
    }

    Report warnings(JsonNode document) {
        int notes = document.path("notes_on_data").asInt();
        List<String> lines = new ArrayList<>(document.path("warnings")
                .valueStream()
                .limit(document.path("warnings").size() - notes)
                .map(warning -> wrap("  - " + warning.asText(), "    "))
                .toList());
        if (notes > 0) {
            lines.add("  - " + notes + (notes == 1 ? " note" : " notes")
                    + " on gaps and flaws in the history, which --json and inspect list.");
        }
        if (!lines.isEmpty()) {
            paragraphs.add("Warnings\n" + String.join("\n", lines));
        }
        return this;
    }

    private static String wrap(String text, String indent) {
        int cut = text.lastIndexOf(' ', WIDTH);
        return text.length() <= WIDTH || cut <= indent.length() + 4
                ? text
                : text.substring(0, cut) + "\n" + wrap(indent + text.substring(cut + 1), indent);
    }

    static String money(JsonNode value) {
        return value.isNumber() ? Money.of(value.asDouble()) : "-";
    }

    static String fixed(JsonNode value, int decimals) {
        return value.isNumber() ? String.format(Locale.ROOT, "%,." + decimals + "f", value.asDouble()) : "-";
    }

    static String plain(JsonNode value) {
        return value.isNumber() ? Words.number(value.asDouble()) : "-";
    }

    static String percent(JsonNode value) {
        return value.isNumber() ? Words.percent(value.asDouble()) : "-";
    }

    /** At most {@code most} indices of a list, spread evenly, with its first and last. */
    static int[] spread(int size, int most) {
        return IntStream.range(0, Math.min(size, most))
                .map(i -> size <= most ? i : (int) Math.round(i * (size - 1.0) / (most - 1)))
                .toArray();
    }

    @Override
    public String toString() {
        return String.join("\n\n", paragraphs);
    }
}
