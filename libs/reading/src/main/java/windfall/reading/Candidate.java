package windfall.reading;

import java.util.Map;
import java.util.function.Function;
import windfall.engine.checks.Findings;

/**
 * One series that a file offers.
 *
 * @param legend what the file says of this column elsewhere, as in a line below the table
 * @param labels in a long table, the values that set its rows apart from the other series'
 * @param samples reads it; only the chosen ones are
 */
public record Candidate(
        String sheet,
        String column,
        String legend,
        Map<String, String> labels,
        Surroundings around,
        Function<Findings, Samples> samples) {

    /**
     * What a file says of all the series of a table.
     *
     * @param constants the cells that all rows of the series share
     * @param notes the lines above the header, and the sheet's name
     */
    public record Surroundings(String constants, String notes) {
        public static final Surroundings NONE = new Surroundings("", "");
    }

    /** All that is said of this series alone. */
    String description() {
        return column + " " + legend + " " + String.join(" ", labels.values());
    }

    String context() {
        return around.constants + "\n" + around.notes;
    }

    String name() {
        return labels.isEmpty() ? column : column + " (" + String.join(", ", labels.values()) + ")";
    }
}
