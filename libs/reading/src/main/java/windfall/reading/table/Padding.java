package windfall.reading.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables whose columns are lined up by runs of spaces or tabs, in which no cell can be empty. */
final class Padding {

    private static final List<Pattern> RUNS =
            Stream.of("\\t+", "\\s{2,}|\\t", "\\s+").map(Pattern::compile).toList();

    private Padding() {}

    /**
     * The run that parts the header into as many cells as the rows below it. It is empty where the separator already does that, and
     * puts each value under a name.
     */
    static Optional<Pattern> of(String start, char separator) {
        List<String> lines = start.lines()
                .filter(line -> !line.isBlank())
                .limit(Layout.SEARCHED_ROWS)
                .toList();
        Pattern plain = Pattern.compile(Pattern.quote(String.valueOf(separator)));
        for (int row = 1; row + 2 < lines.size(); row++) {
            List<String> rows = lines.subList(row, row + 3);
            String header = lines.get(row - 1);
            if (rows.stream().allMatch(Padding::isValues)) {
                boolean padded = separator == '\t'
                        ? isMisaligned(plain, header, rows)
                        : separator == ',' && rows.stream().noneMatch(line -> line.contains(","));
                return RUNS.stream()
                        .filter(run -> padded
                                && !isValues(header)
                                && cells(run, header).size() > 1)
                        .filter(run -> rows.stream()
                                .allMatch(line -> cells(run, line).size()
                                        == cells(run, header).size()))
                        .findFirst();
            }
        }
        return Optional.empty();
    }

    private static boolean isValues(String line) {
        return line.matches("\\s*[-\\d][-+\\d\\s.,:/TZeE]*");
    }

    /** A name stands above an empty cell, and a value below no name. An index may lack a name, so the first cell does not count. */
    private static boolean isMisaligned(Pattern tab, String header, List<String> rows) {
        String[] names = tab.split(header, -1);
        String[] values = tab.split(rows.get(0), -1);
        return IntStream.range(1, values.length)
                        .anyMatch(i -> !values[i].isBlank() && (i >= names.length || names[i].isBlank()))
                && rows.stream().allMatch(line -> line.strip().contains("\t\t"))
                && header.strip().contains("\t\t");
    }

    static List<String> cells(Pattern run, String line) {
        return List.of(run.split(line.strip(), Grid.MAX_COLUMNS + 1));
    }
}
