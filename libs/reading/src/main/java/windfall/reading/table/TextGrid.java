package windfall.reading.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import windfall.contracts.input.Text;
import windfall.engine.checks.InvalidInput;

/** Reads CSV and TSV, whatever the encoding and separator. */
final class TextGrid {
    private static final int SNIFFED_BYTES = 1 << 17;

    private TextGrid() {}

    /** Fills an empty grid. */
    static Grid read(byte[] bytes, Grid grid) {
        Charset charset = Text.charset(bytes);
        String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), charset);
        char separator = separator(start);
        Optional<Pattern> padding = Padding.of(start, separator);
        grid.commaSeparated = separator == ',';
        try (Reader text = reader(bytes);
                CsvReader<CsvRecord> csv = CsvReader.builder()
                        .fieldSeparator(separator)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .commentStrategy(de.siegmar.fastcsv.reader.CommentStrategy.READ)
                        .trimWhitespacesAroundQuotes(true)
                        .maxBufferSize(1 << 20)
                        .ofCsvRecord(text)) {
            for (CsvRecord row : csv) {
                int line = (int) row.getStartingLineNumber();
                if (row.getFields().stream()
                        .anyMatch(cell -> cell.indexOf('\n') >= 0
                                && (grid.size() > 50 || cell.lines().count() > 5))) {
                    throw new InvalidInput("line " + line, "opens a quotation mark that it does not close.");
                }
                List<String> cells = row.isComment() ? ofComment(row.getField(0), separator) : row.getFields();
                grid.add(
                        line,
                        padding.map(run -> Padding.cells(run, String.join(String.valueOf(separator), cells)))
                                .orElse(cells));
            }
        } catch (CsvParseException | IOException e) {
            throw new InvalidInput(
                    "",
                    "The file is not a table: after " + grid.size()
                            + " rows comes one that is too long, or a quotation mark that is not closed.");
        }
        return grid;
    }

    /** A comment may be the header, whose quoted names hold separators. It may also hold stray quotes, which then part nothing. */
    private static List<String> ofComment(String text, char separator) {
        if (text.isBlank()) {
            return List.of();
        }
        boolean paired = text.chars().filter(c -> c == '"').count() % 2 == 0;
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder("#");
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' && paired) {
                quoted = !quoted;
            } else if (c == separator && !quoted && cells.size() < Grid.MAX_COLUMNS - 1) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        cells.add(cell.toString());
        return cells;
    }

    /** The text, without any byte-order mark. */
    static Reader reader(byte[] bytes) throws IOException {
        BufferedReader text =
                new BufferedReader(new InputStreamReader(new ByteArrayInputStream(bytes), Text.charset(bytes)));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** The first of tab, semicolon and bar that most lines with digits have; else a comma, which may also be a decimal mark. */
    private static char separator(String start) {
        List<String> lines = start.lines()
                .filter(line -> line.chars().anyMatch(Character::isDigit) && !line.startsWith("#"))
                .map(line -> line.replaceAll("\"[^\"]*\"", "").strip())
                .toList();
        for (char separator : new char[] {'\t', ';'}) {
            if (lines.stream().filter(line -> line.indexOf(separator) >= 0).count() * 2 > lines.size()) {
                return separator;
            }
        }
        boolean bars = lines.stream()
                                .filter(line ->
                                        line.indexOf('|') >= 0 && !line.contains("BZN|") && !line.contains("CTA|"))
                                .count()
                        * 2
                > lines.size();
        return bars ? '|' : ',';
    }
}
