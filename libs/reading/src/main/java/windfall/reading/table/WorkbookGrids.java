package windfall.reading.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import windfall.contracts.input.Text;
import windfall.engine.checks.InvalidInput;
import windfall.reading.Allowance;
import windfall.reading.Doubts;

/** Reads the visible sheets of an xlsx workbook. */
final class WorkbookGrids {

    /** Shared strings and styles are held in memory whole. */
    private static final long MAX_HELD_PART = 40L << 20;

    private WorkbookGrids() {}

    static List<Grid> read(byte[] bytes, @Nullable String only, Allowance allowance, Function<String, Grid> newGrid) {
        try {
            checkSizes(bytes, allowance);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                List<Sheet> sheets = workbook.getSheets()
                        .filter(sheet -> only == null
                                ? sheet.getVisibility() == SheetVisibility.VISIBLE
                                : Doubts.plain(sheet.getName()).equals(Doubts.plain(only)))
                        .toList();
                if (sheets.isEmpty()) {
                    throw Doubts.choose(
                            "The workbook has no such sheet.",
                            workbook.getSheets()
                                    .map(sheet -> "sheet=" + sheet.getName())
                                    .toList());
                }
                List<Grid> grids = new ArrayList<>();
                for (Sheet sheet : sheets) {
                    grids.add(fill(newGrid.apply(sheet.getName()), sheet, workbook.isDate1904()));
                }
                return grids;
            }
        } catch (InvalidInput known) {
            throw known;
        } catch (IOException | RuntimeException e) {
            // The library meets damage with whatever exception comes first.
            throw new InvalidInput(
                    "",
                    "This is a zip file, but no xlsx workbook that can be read. Unpack it, or save it again as xlsx or CSV.");
        }
    }

    /** Refuses by the stated sizes at once, then holds each part to its stated size. */
    private static void checkSizes(byte[] bytes, Allowance allowance) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            allowance.unpack(
                    parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
            if (parts.stream()
                    .anyMatch(part -> !part.getName().contains("worksheets/")
                            && part.getName().endsWith(".xml")
                            && part.getSize() > MAX_HELD_PART)) {
                throw new InvalidInput(
                        "",
                        "The workbook unpacks to over the limit of " + (MAX_HELD_PART >> 20)
                                + " MB of text. Save the sheet as CSV.");
            }
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    byte[] start = in.readNBytes((int) Math.min(4096, part.getSize()));
                    if (Text.decode(start).contains("<!DOCTYPE")) {
                        throw new InvalidInput("", "XML with a DOCTYPE is refused.");
                    }
                    in.skipNBytes(part.getSize() - start.length);
                    if (in.read() >= 0) {
                        throw new InvalidInput("", "The workbook unpacks to more than it states, and is refused.");
                    }
                }
            }
        }
    }

    private static Grid fill(Grid grid, Sheet sheet, boolean from1904) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> grid.add(
                    row.getRowNum(),
                    row.stream().map(cell -> text(cell, from1904)).toList()));
        }
        return grid;
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getType() == CellType.ERROR) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            return cell.getText();
        }
        return SheetNumbers.text(
                stored.doubleValue(),
                Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                cell.getDataFormatString(),
                from1904);
    }
}
