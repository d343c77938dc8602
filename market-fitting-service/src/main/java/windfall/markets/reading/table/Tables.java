package windfall.markets.reading.table;

import java.util.List;
import windfall.engine.checks.InvalidInput;
import windfall.engine.project.HistoryFile;
import windfall.markets.reading.Candidate;
import windfall.markets.reading.Where;

/** The way in for tables. */
public final class Tables {
    private Tables() {}

    public static List<Candidate> ofText(byte[] bytes, HistoryFile settings, Where where) {
        return candidates(List.of(TextGrid.read(bytes)), settings, where);
    }

    public static List<Candidate> ofWorkbook(byte[] bytes, HistoryFile settings, Where where) {
        return candidates(WorkbookGrids.read(bytes, settings.sheet()), settings, where);
    }

    /** Sheets with no table, such as a cover, are passed over. */
    private static List<Candidate> candidates(List<Grid> grids, HistoryFile settings, Where where) {
        List<Layout> layouts =
                grids.stream().flatMap(grid -> Layout.find(grid).stream()).toList();
        if (layouts.isEmpty()) {
            throw new InvalidInput(
                    "",
                    "No table with dates was found in the first 200 rows. The plain form is: time,price_eur_mwh,wind_capacity_factor, then rows such as 2024-01-01T00:00:00Z,48.5,0.31.");
        }
        Where filters = new Where(where.wanted(), where.shared() || layouts.size() > 1, where.applied());
        return layouts.stream()
                .flatMap(layout -> new Table(layout, settings).candidates(filters).stream())
                .toList();
    }
}
