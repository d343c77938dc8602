package windfall.reading.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.DecimalMark;
import windfall.reading.Candidate;
import windfall.reading.Doubts;
import windfall.reading.Samples;
import windfall.reading.Where;

/** One sheet's table as candidates: each column of numbers, for each group of rows; or a row of hours for each day. */
final class Table {
    private static final Pattern LABEL = Pattern.compile(
            "(.*[ _]|geo)?(id|code|no|nr|sequence|area|zone|index|flag|status|quality|version|qc|qf|qa|record|valid|validity)|year|month|day|week(day)?|column 1|#");

    private static final Pattern FLAG = Pattern.compile("(?i)flag|quality|status|valid|qc");
    private static final Pattern FAULTY = Pattern.compile(
            "(?i)bad|invalid|not valid|error|erroneous|fail(ed)?|fault|faulty|suspect|rejected|icing|iced");

    private final Layout layout;
    private final String entry;
    private final Grid grid;
    private final HistoryFile settings;
    private final TimeColumns time;
    private final List<Integer> numbers = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();

    /** The entry is the file's name in an archive, or else empty. */
    Table(Layout layout, String entry, HistoryFile settings) {
        this.entry = entry;
        this.layout = layout;
        this.grid = layout.grid();
        this.settings = settings;
        time = TimeChooser.choose(layout, settings.timeColumn());
        for (int column = 0; column < layout.headers().size(); column++) {
            List<String> cells = layout.sample(column).stream()
                    .filter(cell -> !Numerals.isMissing(cell))
                    .toList();
            boolean numeric = 2 * cells.stream().filter(Numerals::isNumber).count() >= cells.size()
                    && !LABEL.matcher(TimeColumns.words(layout.header(column))).matches();
            if (!time.used().contains(column)) {
                (numeric ? numbers : labels).add(column);
            }
        }
    }

    List<Candidate> candidates(Where where) {
        int[] rows = layout.rows();
        Map<String, String> picked = new LinkedHashMap<>();
        for (Map.Entry<Integer, String> filter : where.among(layout.headers()).entrySet()) {
            int column = filter.getKey();
            Set<String> meant = Where.meant(
                    layout.header(column),
                    filter.getValue(),
                    Arrays.stream(rows)
                            .mapToObj(row -> grid.cell(row, column))
                            .distinct()
                            .limit(5000)
                            .toList());
            rows = Arrays.stream(rows)
                    .filter(row -> meant.contains(grid.cell(row, column)))
                    .toArray();
            picked.put(layout.header(column), meant.iterator().next());
        }
        List<Integer> hours = time.clocks().isPresent()
                ? List.of()
                : IntStream.range(0, layout.headers().size())
                        .filter(column -> !time.used().contains(column) && TimeColumns.isHour(layout.header(column)))
                        .boxed()
                        .toList();
        List<Candidate> candidates = new ArrayList<>();
        for (RowGroups.Group group :
                RowGroups.of(layout, rows, labels, row -> time.texts().apply(row) + " " + clock(row))) {
            Map<String, String> names = new LinkedHashMap<>(picked);
            names.putAll(group.labels());
            // A later auction is named even where the table has no other.
            labels.stream()
                    .filter(column -> Doubts.plain(layout.header(column)).equals("sequence")
                            && grid.cell(group.rows()[0], column).matches("(?i)(sequence )?[2-9]"))
                    .forEach(column -> names.put(layout.header(column), grid.cell(group.rows()[0], column)));
            if (hours.size() >= TimeColumns.HOURS_OF_A_DAY) {
                String title = numbers.stream()
                        .filter(column -> !hours.contains(column))
                        .map(layout::header)
                        .collect(Collectors.joining(" "));
                Candidate.Surroundings around = around(group.rows(), title);
                hours.stream()
                        .collect(Collectors.groupingBy(
                                column -> TimeColumns.beforeHour(layout.header(column)),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .forEach((name, own) -> candidates.add(new Candidate(
                                sheet(),
                                name.isEmpty() ? "value" : name,
                                "",
                                names,
                                around,
                                findings -> byDay(group.rows(), own, findings))));
                continue;
            }
            Candidate.Surroundings around = around(group.rows(), "");
            for (int column : numbers) {
                if (Arrays.stream(group.rows()).anyMatch(row -> !Numerals.isMissing(grid.cell(row, column)))) {
                    boolean percent = layout.sample(column).stream().anyMatch(cell -> cell.endsWith("%"))
                            && !layout.header(column).contains("%");
                    candidates.add(new Candidate(
                            sheet(),
                            layout.header(column) + (percent ? " %" : ""),
                            layout.legend(column),
                            names,
                            around,
                            findings -> byRow(group.rows(), column, findings)));
                }
            }
        }
        return candidates;
    }

    /** The sheets of two workbooks in an archive may have the same name. */
    private String sheet() {
        String name = entry.isEmpty() || entry.equals(grid.sheet) ? grid.sheet : entry + ": " + grid.sheet;
        return layout.number() == 0 ? name : (name + " [table " + layout.number() + "]").strip();
    }

    /** The labels that all these rows share, the notes, and the sheet's name. Nord Pool's system price marks its table as prices. */
    private Candidate.Surroundings around(int[] rows, String title) {
        int[] sample = Grid.sample(rows);
        Stream<String> constant = labels.stream()
                .filter(column -> Arrays.stream(sample)
                        .allMatch(row -> grid.cell(row, column).equals(grid.cell(rows[0], column))))
                .map(column -> grid.cell(rows[0], column));
        return new Candidate.Surroundings(
                constant.collect(Collectors.joining("\n", "", "\n" + entry)),
                String.join(
                        "\n",
                        layout.title(),
                        grid.sheet.equals(entry) ? "" : grid.sheet,
                        title,
                        layout.headers().stream().anyMatch("SYS"::equalsIgnoreCase) ? "price" : ""));
    }

    private String clock(int row) {
        return time.clocks().map(clocks -> clocks.apply(row)).orElse("");
    }

    private Samples byRow(int[] rows, int column, Findings findings) {
        return samples(
                rows.length, i -> rows[i], i -> column, time.clocks().isEmpty() ? null : i -> clock(rows[i]), findings);
    }

    private Samples byDay(int[] rows, List<Integer> hours, Findings findings) {
        int width = hours.size();
        if ((long) rows.length * width > Grid.MAX_ROWS) {
            throw new InvalidInput("", "The table has over the limit of " + Grid.MAX_ROWS + " values. Split it.");
        }
        int[] cells = IntStream.range(0, rows.length * width)
                .filter(i -> !Numerals.isMissing(grid.cell(rows[i / width], hours.get(i % width))))
                .toArray();
        if (cells.length == 0) {
            throw new InvalidInput("", "The table has no values.");
        }
        return samples(
                cells.length,
                i -> rows[cells[i] / width],
                i -> hours.get(cells[i] % width),
                i -> TimeColumns.hour(layout.header(hours.get(cells[i] % width))),
                findings);
    }

    private Samples samples(
            int count,
            IntUnaryOperator row,
            IntUnaryOperator column,
            @Nullable IntFunction<String> clocks,
            Findings findings) {
        IntFunction<String> cell = i -> grid.cell(row.applyAsInt(i), column.applyAsInt(i));
        IntFunction<String> where = i -> grid.where(row.applyAsInt(i));
        DecimalMark mark = decimalMark(count, cell);
        double[] values = new double[count];

        for (int i = 0; i < count; i++) {
            String text = cell.apply(i);
            values[i] = Numerals.parse(text, mark);
            if (Double.isNaN(values[i]) && !Numerals.isMissing(text)) {
                throw new InvalidInput(
                        where.apply(i),
                        Words.quote(text) + " under " + Words.quote(layout.header(column.applyAsInt(i)))
                                + " is not a number with a decimal " + Words.of(mark)
                                + ". Correct it, or leave the cell empty.");
            }
        }
        if (layout.body().strays().size() > Math.max(5, layout.rows().length / 100)) {
            throw new InvalidInput(
                    grid.where(layout.body().strays().get(0)),
                    "has numbers but no date that can be read, as have "
                            + (layout.body().strays().size() - 1) + " more rows. Give every row its date.");
        }
        findings.warnIf(
                !layout.body().strays().isEmpty(),
                "Rows with numbers but no date are left out: "
                        + Doubts.some(
                                layout.body().strays().stream().map(grid::where).toList()) + ".");
        warnOfFlags(count, row, findings);
        String notes = String.join("\n", layout.notes(), layout.preamble(), layout.footnotes());
        WallTimes wall = WallTimes.read(
                i -> time.texts().apply(row.applyAsInt(i)),
                clocks,
                count,
                time.header() + StatedEnd.in(notes),
                where,
                settings,
                findings);
        return new Timeline(wall, values, where, findings)
                .samples(
                        time.header(),
                        notes,
                        layout.notes() + "\n" + String.join("\n", layout.headers()),
                        settings.timeZone());
    }

    /** What a flag's number means differs from file to file, but a word can be trusted. */
    private void warnOfFlags(int count, IntUnaryOperator row, Findings findings) {
        for (int column : labels) {
            List<String> flagged = IntStream.range(
                            0, FLAG.matcher(layout.header(column)).find() ? count : 0)
                    .map(row)
                    .filter(own -> FAULTY.matcher(grid.cell(own, column)).matches())
                    .distinct()
                    .mapToObj(grid::where)
                    .toList();
            findings.warnIf(
                    !flagged.isEmpty(),
                    Words.quote(layout.header(column))
                            + " flags these rows as faulty, and they are read like the others: " + Doubts.some(flagged)
                            + ". To keep only the good ones, give --where with that column.");
        }
    }

    /** The series' own cells decide, or else the other columns'. */
    private DecimalMark decimalMark(int count, IntFunction<String> cell) {
        if (settings.decimalMark() != null) {
            return settings.decimalMark();
        }
        return Numerals.evidence(IntStream.range(0, count).mapToObj(cell))
                .or(() -> Numerals.evidence(numbers.stream().flatMap(column -> layout.sample(column).stream())))
                .orElseGet(() -> {
                    Optional<String> open = IntStream.range(0, count)
                            .mapToObj(cell)
                            .filter(Numerals::isAmbiguous)
                            .findFirst();
                    if (open.isEmpty() || (grid.commaSeparated && !open.get().contains(","))) {
                        return DecimalMark.POINT;
                    }
                    throw Doubts.choose(
                            "Numbers such as " + open.get()
                                    + " may have a decimal mark or a thousands mark, and nothing in the file settles which.",
                            List.of("decimal_mark=point", "decimal_mark=comma"));
                });
    }
}
