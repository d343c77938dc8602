package windfall.reading.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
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
        List<Layout> all = layouts(JsonGrids.read(bytes, this::grid));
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
                grids.stream().flatMap(grid -> Layout.find(grid).stream()).toList();
        if (layouts.isEmpty() && grids.size() == 1) {
            Grid only = grids.get(0);
            layouts = Undated.ofOneDay(only, grid(only.sheet))
                    .or(() -> Undated.withDates(only, settings.start(), grid(only.sheet)))
                    .flatMap(Layout::find)
                    .stream()
                    .toList();
        }
        if (layouts.isEmpty()) {
            throw new NoTable(
                    "No table with dates was found in the first 200 rows. The plain form is: time,price_eur_mwh,wind_capacity_factor, then rows such as 2024-01-01T00:00:00Z,48.5,0.31. For a series without dates, give --start.");
        }
        return layouts;
    }

    private List<Candidate> candidates(List<Layout> layouts) {
        Where filters = layouts.size() > 1 ? where.asShared() : where;
        return layouts.stream()
                .flatMap(layout -> new Table(layout, entry, settings).candidates(filters).stream())
                .toList();
    }
}
