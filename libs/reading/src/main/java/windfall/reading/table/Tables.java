package windfall.reading.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.project.HistoryFile;
import windfall.reading.Allowance;
import windfall.reading.Candidate;
import windfall.reading.Doubts;
import windfall.reading.NoTable;
import windfall.reading.Where;

/**
 * The way in for tables.
 *
 * @param entry the file's name in an archive, or else empty
 */
public record Tables(String entry, HistoryFile settings, Where where, Allowance allowance) {
    /** A list in a JSON file that is shorter than the longest by this factor is a summary of it. */
    private static final int SUMMARY_FACTOR = 5;

    private static final int MAX_TABLES = 2000;

    /** Where a sheet has several tables, each is named as the sheet is, with its number. */
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?) ?\\[table (\\d{1,4})]");

    /** The sheet that the settings name, without the number of a table on it. */
    public static @Nullable String sheet(HistoryFile settings) {
        Matcher numbered = NUMBERED.matcher(Objects.requireNonNullElse(settings.sheet(), ""));
        return !numbered.matches() ? settings.sheet() : numbered.group(1).isEmpty() ? null : numbered.group(1);
    }

    /** Whether this is the name of one of several tables on a sheet. */
    public static boolean isOneOfSeveral(String sheet) {
        return NUMBERED.matcher(sheet).matches();
    }

    public List<Candidate> ofParquet(byte[] bytes) {
        return candidates(layouts(List.of(ParquetGrid.read(bytes, allowance, grid("")))));
    }

    public List<Candidate> ofText(byte[] bytes) {
        return candidates(layouts(List.of(TextGrid.read(bytes, grid("")))));
    }

    public List<Candidate> ofWorkbook(byte[] bytes, @Nullable String sheet) {
        return candidates(layouts(WorkbookGrids.read(bytes, sheet, allowance, this::grid)));
    }

    public List<Candidate> ofOldWorkbook(byte[] bytes, @Nullable String sheet) {
        return candidates(layouts(OldWorkbookGrids.read(bytes, sheet, this::grid)));
    }

    public List<Candidate> ofHtml(byte[] bytes) {
        return candidates(layouts(List.of(HtmlGrid.read(bytes, grid("")))));
    }

    public List<Candidate> ofJson(byte[] bytes, @Nullable String list) {
        return ofLists(JsonGrids.read(JsonDocument.read(bytes), this::grid), list);
    }

    public List<Candidate> ofXml(byte[] bytes, @Nullable String list) {
        return ofLists(JsonGrids.read(XmlDocument.read(bytes), this::grid), list);
    }

    private List<Candidate> ofLists(List<Grid> grids, @Nullable String list) {
        List<Layout> all = layouts(grids);
        int longest =
                all.stream().mapToInt(layout -> layout.rows().length).max().orElse(0);
        List<Layout> kept = all.stream()
                .filter(layout -> list == null
                        ? layout.rows().length * SUMMARY_FACTOR > longest
                        : Doubts.plain(layout.grid().sheet).equals(Doubts.plain(list)))
                .toList();
        if (kept.isEmpty()) {
            throw Doubts.choose(
                    "The file has no such list.",
                    all.stream().map(layout -> "sheet=" + layout.grid().sheet).toList());
        }
        return candidates(kept);
    }

    private Grid grid(String sheet) {
        return new Grid(sheet.isEmpty() ? entry : sheet, allowance);
    }

    /** Sheets with no table, such as a cover, are passed over. */
    private List<Layout> layouts(List<Grid> grids) {
        List<Layout> layouts =
                grids.stream().flatMap(grid -> tables(grid).stream()).toList();
        if (layouts.isEmpty() && grids.size() == 1) {
            Grid only = grids.get(0);
            layouts = Undated.ofOneDay(only, grid(only.sheet))
                    .or(() -> Yearless.withYear(only, settings.start(), grid(only.sheet)))
                    .or(() -> Undated.withDates(only, settings.start(), grid(only.sheet)))
                    .map(this::tables)
                    .orElse(List.of());
        }
        if (layouts.isEmpty()) {
            throw new NoTable(
                    "No table with dates was found in the first 200 rows. The plain form is: time,price_eur_mwh,wind_capacity_factor, then rows such as 2024-01-01T00:00:00Z,48.5,0.31. For a series without dates, give --start.");
        }
        return layouts;
    }

    /** The tables of a sheet, one below the other. Where some have times of day, those that have none are summaries. */
    private List<Layout> tables(Grid sheet) {
        List<Layout> found = new ArrayList<>();
        for (Optional<Layout> next = Layout.find(sheet);
                next.isPresent();
                next = next.get().below()) {
            found.add(next.get());
            if (found.size() > MAX_TABLES) {
                throw new InvalidInput("", "The sheet has over the limit of " + MAX_TABLES + " tables. Split it.");
            }
        }
        List<Layout> hourly =
                found.size() > 1 ? found.stream().filter(TimeChooser::hasHours).toList() : found;
        if (hourly.size() <= 1) {
            return hourly.isEmpty() ? found.stream().limit(1).toList() : hourly;
        }
        Matcher wanted = NUMBERED.matcher(Objects.requireNonNullElse(settings.sheet(), ""));
        return IntStream.rangeClosed(1, hourly.size())
                .filter(number -> !wanted.matches() || Integer.parseInt(wanted.group(2)) == number)
                .mapToObj(number -> hourly.get(number - 1).numbered(number))
                .toList();
    }

    private List<Candidate> candidates(List<Layout> layouts) {
        Where filters = layouts.size() > 1 ? where.asShared() : where;
        return layouts.stream()
                .flatMap(layout -> new Table(layout, entry, settings).candidates(filters).stream())
                .toList();
    }
}
