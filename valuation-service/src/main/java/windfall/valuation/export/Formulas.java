package windfall.valuation.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Formulas that name rows, on any sheet and in any order. Every sheet has a label in column A, a total, a setting or a
 * balance at time 0 in column B, and the years from column C on.
 *
 * <p>{@code {name}} is that row's cell in the formula's own column, {@code {name-1}} and {@code {name+1}} are its
 * neighbours, {@code {$name}} is its column B, {@code {name@3}} is its cell in the fourth year, and {@code {name@3:9}}
 * is a range of years. A row that this workbook does not have counts as 0.
 */
final class Formulas {
    private static final Pattern REFERENCE = Pattern.compile("\\{(\\$?)([\\w.]+)(?:([+-]1)|@(\\d+)(?::(\\d+))?)?}");
    private static final int FIRST_YEAR = 2;

    private final Map<String, Place> places = new HashMap<>();
    private final List<Runnable> pending = new ArrayList<>();

    private record Place(String sheet, int line) {}

    /** Names a sheet's current row. */
    void name(String name, Sheet sheet) {
        if (places.put(name, new Place(sheet.name, sheet.line())) != null) {
            throw new IllegalStateException("Two rows are named " + name);
        }
    }

    /** Puts a formula into a sheet's next cell. */
    Sheet add(Sheet sheet, String template, String format) {
        int column = sheet.column();
        Consumer<String> cell = sheet.formulaLater(format);
        pending.add(() -> cell.accept(REFERENCE
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(address(found, sheet, column)))));
        return sheet;
    }

    /** Writes all formulas, once every row has its place. */
    void finish() {
        pending.forEach(Runnable::run);
    }

    private String address(MatchResult reference, Sheet from, int column) {
        Place place = places.get(reference.group(2));
        if (place == null) {
            return "0";
        }
        String sheet = place.sheet.equals(from.name) ? "" : "'" + place.sheet + "'!";
        if (!reference.group(1).isEmpty()) {
            return sheet + "$B$" + place.line;
        }
        if (reference.group(4) == null) {
            return sheet
                    + Sheet.letters(column + (reference.group(3) == null ? 0 : Integer.parseInt(reference.group(3))))
                    + place.line;
        }
        return sheet
                + Stream.of(reference.group(4), reference.group(5))
                        .filter(Objects::nonNull)
                        .map(year -> Sheet.letters(FIRST_YEAR + Integer.parseInt(year)) + place.line)
                        .collect(Collectors.joining(":"));
    }
}
