package windfall.reading.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import windfall.contracts.input.Text;
import windfall.engine.checks.InvalidInput;
import windfall.reading.NoTable;

/** Reads the table of a web page, which is what many downloads that are named xls really hold. */
final class HtmlGrid {
    private static final int MAX_BYTES = 30 << 20;
    private static final int MAX_ELEMENTS_A_ROW = 20_000;

    private HtmlGrid() {}

    /** Fills an empty grid. Each row is dropped from the page once it is read. */
    static Grid read(byte[] bytes, Grid grid) {
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInput(
                    "", "The web page is over the limit of " + (MAX_BYTES >> 20) + " MB. Save its table as CSV.");
        }
        try (StreamParser page = new StreamParser(Parser.htmlParser()).parse(Text.decode(bytes), "")) {
            int held = 0;
            int line = 0;
            for (Iterator<Element> closed = page.iterator(); closed.hasNext(); ) {
                Element element = closed.next();
                if (element.nameIs("tr")) {
                    grid.add(++line, cells(element));
                    element.remove();
                    held = 0;
                } else if (++held > MAX_ELEMENTS_A_ROW) {
                    throw new NoTable("This web page holds no table. Download the data itself.");
                }
            }
        }
        return grid;
    }

    private static List<String> cells(Element row) {
        List<String> cells = new ArrayList<>();
        for (Element cell : row.children()) {
            cells.add(cell.text());
            String span = cell.attr("colspan");
            cells.addAll(Collections.nCopies(span.matches("[1-9]\\d?") ? Integer.parseInt(span) - 1 : 0, ""));
        }
        return cells;
    }
}
