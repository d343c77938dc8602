package windfall.reading.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a file says above its table. A row of names over a row of values, and names and values in turn, become lines of
 * the form name: value.
 *
 * @param year the one year that stands there by itself, if there is exactly one
 */
record Preamble(String text, Optional<Integer> year) {
    private static final int MOST_CHARACTERS = 20_000;
    private static final Pattern YEAR = Pattern.compile("(?i)(?:\\W*(?:year|jahr)\\W+)?((?:19[5-9]|2[01]\\d)\\d)");

    static Preamble of(Grid grid, int rows, List<String> remarks) {
        List<String> lines = new ArrayList<>();
        Set<Integer> years = new HashSet<>();
        for (int row = 0; row < rows; row++) {
            List<String> cells = grid.cells(row);
            List<String> below = row + 1 < rows ? grid.cells(row + 1) : List.of();
            lines.add(String.join(cells.get(0).startsWith("#") ? ", " : " ", cells));
            cells.stream()
                    .map(YEAR::matcher)
                    .filter(Matcher::matches)
                    .forEach(year -> years.add(Integer.parseInt(year.group(1))));
            if (cells.size() > 2
                    && cells.size() >= below.size()
                    && below.size() > 2
                    && cells.stream().noneMatch(Numerals::isNumber)) {
                IntStream.range(0, below.size()).forEach(i -> lines.add(cells.get(i) + ": " + below.get(i)));
            } else if (cells.size() % 2 == 0 && !Numerals.isNumber(cells.get(0))) {
                IntStream.range(0, cells.size() / 2)
                        .forEach(i -> lines.add(cells.get(2 * i) + ": " + cells.get(2 * i + 1)));
            }
        }
        lines.addAll(remarks);
        String text = String.join("\n", lines);
        return new Preamble(
                text.substring(0, Math.min(text.length(), MOST_CHARACTERS)),
                years.stream().filter(year -> years.size() == 1).findFirst());
    }
}
