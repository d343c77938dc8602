package windfall.reading;

import windfall.engine.checks.InvalidInput;

/** What is left of the limits on one file. All its entries and sheets share them, so many small parts cannot add up past one. */
public final class Allowance {
    private static final long UNPACKED_BYTES = 400L << 20;
    private static final long CELL_BYTES = 140L << 20;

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

    /** Counts a row that is kept. */
    public void keep(int bytes) {
        cells += bytes;
        if (cells > CELL_BYTES) {
            throw new InvalidInput(
                    "", "The file is over the limit of " + (CELL_BYTES >> 20) + " MB of cells. Split it.");
        }
    }
}
