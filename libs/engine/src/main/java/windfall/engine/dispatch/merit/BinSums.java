package windfall.engine.dispatch.merit;

import static windfall.engine.series.PathGroup.WIDE_SLOTS;

import java.util.Arrays;
import windfall.engine.ledger.YearSummary;

/**
 * Prefix sums over a group's bins, which give each cell's power and its cost. The arrays run over the swept prices
 * and, within each, the slots. Their loops are long and plain, so the compiler turns them into vector code.
 */
final class BinSums {

    private final int columns;
    private final int prices;

    /** The count, and the sums of A, p and p A: in one row, and in all rows so far. After the prices comes one that is above all. */
    private final double[][] row;

    private final double[][] below;

    /** By corner: the sums of min(A, corner) and of p min(A, corner) over the hours below each price's threshold. */
    private final double[][] energy;

    private final double[][] value;

    private final double[] threshold;

    /** 1 where the threshold is above the generator's variable cost, else 0. */
    private final double[] runs;

    private final double[] alone;
    private final double[] stranded;
    private final double[] mwh;
    private final double[] cost;
    private final double[] margin;
    private final double[] kg;
    private final double[] marginBeforeSales;

    private final double[] ones;
    private final double[] costPerMwh;
    private final double[] kgPerMwh;
    private final double[] costPerKg;

    /** By slot: the generator's variable cost, the electrolyser's output, and its variable cost. */
    record Terms(double[] costPerMwh, double[] kgPerMwh, double[] costPerKg) {
        Terms() {
            this(new double[WIDE_SLOTS], new double[WIDE_SLOTS], new double[WIDE_SLOTS]);
        }
    }

    BinSums(int mostRows, int columns, int prices) {
        this.columns = columns;
        this.prices = prices;
        int length = prices * WIDE_SLOTS;
        row = new double[4][length + WIDE_SLOTS];
        below = new double[4][length + WIDE_SLOTS];
        energy = new double[mostRows][];
        value = new double[mostRows][];
        threshold = new double[length];
        runs = new double[length];
        alone = new double[length];
        stranded = new double[length];
        mwh = new double[length];
        cost = new double[length];
        margin = new double[length];
        kg = new double[length];
        marginBeforeSales = new double[length];
        costPerMwh = new double[length];
        kgPerMwh = new double[length];
        costPerKg = new double[length];
        ones = new double[length];
        Arrays.fill(ones, 1);
    }

    /** @param table by slot, row, column and statistic */
    void read(float[] table, double[] corners, PriceColumns[] cuts) {
        for (double[] sums : below) {
            Arrays.fill(sums, 0);
        }
        for (int corner = 0; corner < corners.length; corner++) {
            for (int slot = 0; slot < WIDE_SLOTS; slot++) {
                readRow(table, (slot * corners.length + corner) * columns * 4, cuts[slot].column(), slot);
            }
            if (energy[corner] == null) {
                energy[corner] = new double[row[0].length];
                value[corner] = new double[row[0].length];
            }
            clipBelow(corners[corner], row[0], row[1], below[0], below[1], energy[corner]);
            clipBelow(corners[corner], row[2], row[3], below[2], below[3], value[corner]);
        }
        for (int corner = 0; corner < corners.length; corner++) {
            addTimes(corners[corner], below[0], energy[corner]);
            addTimes(corners[corner], below[2], value[corner]);
        }
    }

    private void readRow(float[] table, int start, int[] lastColumn, int slot) {
        double[] counts = row[0];
        double[] outputs = row[1];
        double[] costs = row[2];
        double[] products = row[3];
        double count = 0;
        double output = 0;
        double price = 0;
        double product = 0;
        int bin = start;
        for (int swept = 0, at = slot; swept <= prices; swept++, at += WIDE_SLOTS) {
            for (int last = start + 4 * (swept < prices ? lastColumn[swept] : columns - 1); bin <= last; bin += 4) {
                count += table[bin];
                output += table[bin + 1];
                price += table[bin + 2];
                product += table[bin + 3];
            }
            counts[at] = count;
            outputs[at] = output;
            costs[at] = price;
            products[at] = product;
        }
    }

    /** The sum of w min(A, b) is that of w (A - b) below the corner b, which this gives, plus b times that of all w. */
    private static void clipBelow(
            double corner,
            double[] weight,
            double[] weighted,
            double[] weightBelow,
            double[] weightedBelow,
            double[] into) {
        for (int at = 0; at < into.length; at++) {
            double w = weightBelow[at] + weight[at];
            double wa = weightedBelow[at] + weighted[at];
            weightBelow[at] = w;
            weightedBelow[at] = wa;
            into[at] = wa - corner * w;
        }
    }

    private static void addTimes(double factor, double[] values, double[] into) {
        for (int at = 0; at < into.length; at++) {
            into[at] += factor * values[at];
        }
    }

    /** Starts a year's sums, given each slot's margin without hydrogen. */
    void begin(Terms terms, double[] marginAlone, PriceColumns[] cuts) {
        for (int at = 0; at < threshold.length; at++) {
            costPerMwh[at] = terms.costPerMwh[at % WIDE_SLOTS];
            kgPerMwh[at] = terms.kgPerMwh[at % WIDE_SLOTS];
            costPerKg[at] = terms.costPerKg[at % WIDE_SLOTS];
            threshold[at] = cuts[at % WIDE_SLOTS].threshold()[at / WIDE_SLOTS];
            runs[at] = threshold[at] > costPerMwh[at] ? 1 : 0;
            alone[at] = marginAlone[at % WIDE_SLOTS];
        }
    }

    /** One size's year, in arrays that the next size reuses. Each MWh taken adds its threshold, less its cost, to the margin. */
    YearSummary of(SizeRows rows, int size) {
        int[] corner = rows.corner[size];
        findStranded(rows.strandedWeight[size], energy[corner[0]], energy[corner[1]]);
        combine(ones, rows.pricedWeight[size], energy[corner[0]], energy[corner[1]], energy[corner[2]], mwh);
        combine(costPerMwh, rows.pricedWeight[size], value[corner[0]], value[corner[1]], value[corner[2]], cost);
        findMargins();
        return new YearSummary(margin, marginBeforeSales, mwh, kg, YearSummary.Credits.NONE);
    }

    private void findStranded(double[] weight, double[] a, double[] b) {
        for (int slot = 0; slot < WIDE_SLOTS; slot++) {
            stranded[slot] = weight[0] * a[prices * WIDE_SLOTS + slot] + weight[1] * b[prices * WIDE_SLOTS + slot];
        }
        for (int price = 1; price < prices; price++) {
            System.arraycopy(stranded, 0, stranded, price * WIDE_SLOTS, WIDE_SLOTS);
        }
    }

    private void combine(double[] strandedWeight, double[] weight, double[] a, double[] b, double[] c, double[] into) {
        double wa = weight[0];
        double wb = weight[1];
        double wc = weight[2];
        for (int at = 0; at < into.length; at++) {
            into[at] = runs[at] * (stranded[at] * strandedWeight[at] + wa * a[at] + wb * b[at] + wc * c[at]);
        }
    }

    private void findMargins() {
        for (int at = 0; at < kg.length; at++) {
            kg[at] = mwh[at] * kgPerMwh[at];
        }
        for (int at = 0; at < margin.length; at++) {
            margin[at] = alone[at] + threshold[at] * mwh[at] - cost[at];
        }
        for (int at = 0; at < margin.length; at++) {
            marginBeforeSales[at] = alone[at] - cost[at] - kg[at] * costPerKg[at];
        }
    }
}
