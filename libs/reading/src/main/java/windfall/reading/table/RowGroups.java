package windfall.reading.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import windfall.engine.checks.Words;
import windfall.reading.Doubts;

/** Splits a long table, which has several rows for each time, into its series. */
final class RowGroups {
    private static final int MAX_GROUPS = 500;

    /** The rows that share some labels. */
    record Group(Map<String, String> labels, int[] rows) {}

    private RowGroups() {}

    /** Adds the label that tells most rows apart, for as long as one helps. */
    static List<Group> of(Layout layout, int[] rows, List<Integer> labels, IntFunction<String> time) {
        Grid grid = layout.grid();
        List<Integer> splitting = new ArrayList<>();
        List<Integer> open = new ArrayList<>(labels.stream()
                .filter(column -> layout.sample(column).stream().distinct().count()
                        < Math.max(3, 0.6 * layout.sample(column).size()))
                .limit(12)
                .toList());
        long[] keys = open.isEmpty()
                ? new long[0]
                : Arrays.stream(rows).mapToLong(row -> hash(0, time.apply(row))).toArray();
        while (!open.isEmpty() && distinct(keys) < 0.98 * rows.length - Math.min(4, rows.length / 10)) {
            long[] best = keys;
            int bestColumn = -1;
            for (int column : open) {
                long[] before = keys;
                long[] finer = IntStream.range(0, rows.length)
                        .mapToLong(i -> hash(before[i], grid.cell(rows[i], column)))
                        .toArray();
                // Of two labels that split alike, such as a code and its name, the one in words is kept.
                boolean inWords = bestColumn >= 0
                        && Numerals.isNumber(grid.cell(rows[0], bestColumn))
                        && distinct(finer) == distinct(best);
                if (distinct(finer) > distinct(best) || inWords) {
                    best = finer;
                    bestColumn = column;
                }
            }
            if (bestColumn < 0) {
                break;
            }
            keys = best;
            splitting.add(bestColumn);
            open.remove(Integer.valueOf(bestColumn));
        }
        Map<Map<String, String>, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int row : rows) {
            Map<String, String> names = new LinkedHashMap<>();
            splitting.forEach(column -> names.put(layout.header(column), grid.cell(row, column)));
            groups.computeIfAbsent(names, unused -> IntStream.builder()).add(row);
            if (groups.size() > MAX_GROUPS) {
                String header = layout.header(splitting.get(0));
                throw Doubts.choose(
                        "The table holds over " + MAX_GROUPS + " series. Any value under " + Words.quote(header)
                                + " will do, and these are the first.",
                        groups.keySet().stream()
                                .map(own -> "where=" + header + "=" + own.get(header))
                                .toList());
            }
        }
        return groups.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue().build().toArray()))
                .toList();
    }

    private static long distinct(long[] keys) {
        return Arrays.stream(keys).sorted().distinct().count();
    }

    /** FNV-1a. */
    private static long hash(long start, String text) {
        long hash = start * 31 + 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }
}
