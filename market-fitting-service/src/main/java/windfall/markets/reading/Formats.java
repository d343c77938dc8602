package windfall.markets.reading;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import windfall.contracts.input.Text;
import windfall.engine.checks.InvalidInput;
import windfall.engine.project.HistoryFile;
import windfall.markets.reading.table.Tables;

/** Tells a file's format from its first bytes, and hands it to that format's reader. */
final class Formats {
    private Formats() {}

    /**
     * @param shared whether the settings serve other files too, so that a filter on a column which this one lacks is no error
     * @param filtered gains the names of the where settings that applied
     */
    static List<Candidate> candidates(byte[] bytes, HistoryFile settings, boolean shared, Set<String> filtered) {
        Where where = new Where(settings.where(), shared, filtered);
        String start =
                Text.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 400))).stripLeading();
        if (start.isEmpty() && bytes.length <= 400) {
            throw new InvalidInput("", "The file is empty.");
        }
        if (Text.starts(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InvalidInput("", "This is an old or encrypted Excel workbook. Save it as xlsx or CSV.");
        }
        if (Text.starts(bytes, 0x1f, 0x8b)
                || start.startsWith("%PDF")
                || start.startsWith("{")
                || start.startsWith("[{")) {
            throw new InvalidInput(
                    "",
                    "This is compressed, a PDF or JSON. Windfall reads CSV, TSV, xlsx, ENTSO-E XML and OMIE files.");
        }
        List<Candidate> candidates = Text.starts(bytes, 'P', 'K', 3, 4)
                ? Tables.ofWorkbook(bytes, settings, where)
                : start.startsWith("<")
                        ? where.select(Entsoe.candidates(bytes))
                        : Omie.recognises(start)
                                ? where.select(Omie.candidates(Text.decode(bytes)))
                                : Tables.ofText(bytes, settings, where);
        if (candidates.isEmpty()) {
            throw new InvalidInput("", "The file has no column of numbers.");
        }
        return candidates;
    }
}
