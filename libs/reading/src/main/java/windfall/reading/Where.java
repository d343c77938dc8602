package windfall.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;

/** The settings that keep only some of a file's rows.
 *
 * @param shared whether the settings serve other files too
 * @param applied gains the names of the settings that applied
 */
public record Where(Map<String, String> wanted, boolean shared, Set<String> applied) {

    /** For one of several tables, where a filter on a column that it lacks is no error. */
    public Where asShared() {
        return new Where(wanted, true, applied);
    }

    /** The wanted value of each filtered column, by its place among the headers. */
    public Map<Integer, String> among(List<String> headers) {
        Map<Integer, String> filters = new LinkedHashMap<>();
        wanted.forEach((name, value) -> {
            String plain = Doubts.plain(name);
            OptionalInt column = IntStream.concat(
                            IntStream.range(0, headers.size())
                                    .filter(i -> Doubts.plain(headers.get(i)).equals(plain)),
                            IntStream.range(0, headers.size())
                                    .filter(i -> Doubts.plain(headers.get(i)).contains(plain)))
                    .findFirst();
            if (column.isPresent()) {
                filters.put(column.getAsInt(), value);
                applied.add(name);
            } else if (!shared) {
                throw new InvalidInput(
                        "where",
                        "There is no column " + Words.quote(name) + ". The file has: " + String.join(", ", headers)
                                + ".");
            }
        });
        return filters;
    }

    /** The values of a column that a filter means: the one equal to it, or else the only one that contains it. */
    public static Set<String> meant(String header, String value, Collection<String> present) {
        String plain = Doubts.plain(value);
        Set<String> equal = present.stream()
                .filter(text -> Doubts.plain(text).equals(plain))
                .collect(Collectors.toSet());
        Set<String> containing = present.stream()
                .filter(text -> Doubts.plain(text).contains(plain))
                .collect(Collectors.toSet());
        if (equal.isEmpty() && containing.size() != 1) {
            throw Doubts.choose(
                    "No row has exactly " + Words.quote(value) + " under " + Words.quote(header) + ".",
                    present.stream().map(text -> "where=" + header + "=" + text).toList());
        }
        return equal.isEmpty() ? containing : equal;
    }

    /** For formats whose series come with labels in place of columns. */
    List<Candidate> select(List<Candidate> candidates) {
        List<String> labels = candidates.stream()
                .flatMap(candidate -> candidate.labels().keySet().stream())
                .distinct()
                .toList();
        List<Candidate> kept = new ArrayList<>(candidates);
        among(labels).forEach((index, value) -> {
            Function<Candidate, String> label = candidate -> candidate.labels().getOrDefault(labels.get(index), "");
            Set<String> meant = meant(
                    labels.get(index),
                    value,
                    kept.stream().map(label).distinct().toList());
            kept.removeIf(candidate -> !meant.contains(label.apply(candidate)));
        });
        return kept;
    }
}
