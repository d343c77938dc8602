package windfall.markets.reading;

import java.util.Map;
import java.util.function.Function;
import windfall.engine.checks.Findings;

/**
 * One series that a file offers.
 *
 * @param labels in a long table, the values that set its rows apart from the other series'
 * @param context what the file says of all its series: constant columns, notes above the header, the sheet's name
 * @param samples reads it; only the chosen ones are
 */
public record Candidate(
        String sheet, String column, Map<String, String> labels, String context, Function<Findings, Samples> samples) {

    /** All that is said of this series alone. */
    String description() {
        return column + " " + String.join(" ", labels.values());
    }

    String name() {
        return labels.isEmpty() ? column : column + " (" + String.join(", ", labels.values()) + ")";
    }
}
