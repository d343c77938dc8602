package windfall.reading.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.poi.hssf.eventusermodel.FormatTrackingHSSFListener;
import org.apache.poi.hssf.eventusermodel.HSSFEventFactory;
import org.apache.poi.hssf.eventusermodel.HSSFListener;
import org.apache.poi.hssf.eventusermodel.HSSFRequest;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellType;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.reading.Doubts;

/** Reads the visible sheets of an xls workbook of Excel 97 or later, record by record. */
final class OldWorkbookGrids implements HSSFListener {
    /** The file and its strings are held in memory whole. */
    private static final int MAX_BYTES = 40 << 20;

    private final @Nullable String only;
    private final Function<String, Grid> newGrid;
    private final FormatTrackingHSSFListener formats = new FormatTrackingHSSFListener(this, Locale.ROOT);
    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<Grid> grids = new ArrayList<>();
    private final List<String> cells = new ArrayList<>();
    private @Nullable SSTRecord strings;
    private @Nullable FormulaRecord awaitingText;
    private @Nullable Grid grid;
    private boolean from1904;
    private int sheetsBegun;
    private int depth;
    private int row;

    private OldWorkbookGrids(@Nullable String only, Function<String, Grid> newGrid) {
        this.only = only;
        this.newGrid = newGrid;
    }

    static List<Grid> read(byte[] bytes, @Nullable String only, Function<String, Grid> newGrid) {
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInput(
                    "", "The xls workbook is over the limit of " + (MAX_BYTES >> 20) + " MB. Save it as xlsx or CSV.");
        }
        OldWorkbookGrids workbook = new OldWorkbookGrids(only, newGrid);
        HSSFRequest request = new HSSFRequest();
        request.addListenerForAllRecords(workbook.formats);
        try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
            new HSSFEventFactory().processWorkbookEvents(request, file);
        } catch (InvalidInput known) {
            throw known;
        } catch (IOException | RuntimeException e) {
            // The library meets damage with whatever exception comes first.
            throw new InvalidInput(
                    "", "This workbook is damaged, encrypted or older than Excel 97. Save it as xlsx or CSV.");
        }
        if (workbook.grids.isEmpty() && only != null) {
            throw Doubts.choose(
                    "The workbook has no such sheet.",
                    workbook.sheets.stream()
                            .map(sheet -> "sheet=" + sheet.getSheetname())
                            .toList());
        }
        return workbook.grids;
    }

    @Override
    public void processRecord(org.apache.poi.hssf.record.Record record) {
        if (record instanceof BoundSheetRecord sheet) {
            sheets.add(sheet);
        } else if (record instanceof SSTRecord table) {
            strings = table;
        } else if (record instanceof DateWindow1904Record window) {
            from1904 = window.getWindowing() == 1;
        } else if (record instanceof BOFRecord start) {
            // A chart within a sheet has a start and an end of its own.
            if (depth++ == 0 && start.getType() != BOFRecord.TYPE_WORKBOOK) {
                begin(BoundSheetRecord.orderByBofPosition(sheets)[sheetsBegun++]);
            }
        } else if (record instanceof EOFRecord) {
            depth--;
            endRow();
        } else if (record instanceof StringRecord text && awaitingText != null) {
            put(awaitingText, text.getString());
        } else if (record instanceof CellValueRecordInterface cell && depth == 1) {
            put(cell, text(cell));
        }
    }

    private void begin(BoundSheetRecord sheet) {
        boolean wanted = only == null
                ? !sheet.isHidden() && !sheet.isVeryHidden()
                : Doubts.plain(sheet.getSheetname()).equals(Doubts.plain(only));
        grid = wanted ? newGrid.apply(sheet.getSheetname()) : null;
        if (grid != null) {
            grids.add(grid);
        }
    }

    private String text(CellValueRecordInterface cell) {
        awaitingText = cell instanceof FormulaRecord formula && formula.hasCachedResultString() ? formula : null;
        if (cell instanceof NumberRecord number) {
            return number(number.getValue(), cell);
        }
        if (cell instanceof FormulaRecord formula && formula.getCachedResultTypeEnum() == CellType.NUMERIC) {
            return number(formula.getValue(), cell);
        }
        if (cell instanceof LabelSSTRecord label && strings != null) {
            return strings.getString(label.getSSTIndex()).getString();
        }
        return cell instanceof LabelRecord label ? label.getValue() : "";
    }

    private String number(double value, CellValueRecordInterface cell) {
        return SheetNumbers.text(value, formats.getFormatIndex(cell), formats.getFormatString(cell), from1904);
    }

    private void put(CellValueRecordInterface cell, String text) {
        if (cell.getRow() != row) {
            endRow();
            row = cell.getRow();
        }
        while (cells.size() <= cell.getColumn()) {
            cells.add("");
        }
        cells.set(cell.getColumn(), text);
    }

    private void endRow() {
        if (grid != null) {
            grid.add(row + 1, cells);
        }
        cells.clear();
    }
}
