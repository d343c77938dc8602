package windfall.reading;

import windfall.engine.checks.InvalidInput;

/** What is left of the limits on one file. All its entries and sheets share them, so many small parts cannot add up past one. */
public final class Allowance {
    private static final long UNPACKED_BYTES = 400L << 20;
    private static final long CELL_BYTES = 140L << 20;

    private static final long DECODED_CELLS = 30_000_000;

    private long decoded;
    private double unpacked;
    private long cells;

    /** Counts what a workbook unpacks to. */
    public void unpack(double bytes) {
        unpacked += bytes;
        if (unpacked > UNPACKED_BYTES) {
            throw new InvalidInput(
                    "",
                    "The workbook unpacks to over the limit of " + (UNPACKED_BYTES >> 20)
                            + " MB. Save the sheet as CSV.");
        }
    }

    /** Counts the cells of a Parquet file, of which any number may take no room. */
    public void decode(long count) {
        decoded += count;
        if (decoded > DECODED_CELLS) {
            throw new InvalidInput(
                    "",
                    "The file is over the limit of " + DECODED_CELLS
                            + " cells. Keep only the columns that are needed.");
        }
    }

    /** Counts a row that is kept. */
    public void keep(int bytes) {
        cells += bytes;
        if (cells > CELL_BYTES) {
            throw new InvalidInput(
                    "", "The file is over the limit of " + (CELL_BYTES >> 20) + " MB of cells. Split it.");
        }
    }
}
