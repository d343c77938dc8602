package windfall.contracts.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.simulation.wire.CellNoise;
import windfall.engine.simulation.wire.CellSum;
import windfall.engine.simulation.wire.SweptCells;
import windfall.engine.statistics.Moments;

/**
 * A chunk's cells with one array for each figure. They are all of the same paths, so their counts are written once.
 *
 * @param counts the first cell's NPV
 * @param meanOffset the bits of the mean over units, less those of the mean over paths, which mostly differs by rounding alone
 * @param openSums by open unit, and then by cell
 */
record SweepColumns(
        int firstSize,
        Moments counts,
        double[] sum,
        long[] meanOffset,
        double[] squares,
        List<double[]> openSums,
        double[] kg,
        double[] presentKg,
        double[] presentCost,
        double[] foreseenYears,
        List<CellNoise> noise,
        List<SweptCells.Probe> probes) {

    static SweepColumns of(SweptCells cells) {
        List<CellSum> sweep = cells.sweep();
        Moments counts = sweep.isEmpty() ? Moments.NONE : sweep.get(0).npv();
        return new SweepColumns(
                cells.firstSize(),
                counts,
                column(sweep, cell -> cell.npv().sum()),
                sweep.stream()
                        .mapToLong(cell ->
                                bits(cell.npv().unitMean()) - bits(cell.npv().sum() / counts.paths()))
                        .toArray(),
                column(sweep, cell -> cell.npv().squares()),
                IntStream.range(0, counts.open().size())
                        .mapToObj(unit -> column(
                                sweep, cell -> cell.npv().open().get(unit).sum()))
                        .toList(),
                column(sweep, CellSum::kg),
                column(sweep, CellSum::presentKg),
                column(sweep, CellSum::presentCost),
                column(sweep, cell -> (double) cell.foreseenYears()),
                cells.noise(),
                cells.probes());
    }

    private static double[] column(List<CellSum> sweep, ToDoubleFunction<CellSum> figure) {
        return sweep.stream().mapToDouble(figure).toArray();
    }

    /** Processors differ in the NaN that they make, so all of those count as one. */
    private static long bits(double value) {
        return Double.doubleToLongBits(value);
    }

    SweptCells cells() {
        List<CellSum> sweep = new ArrayList<>(sum.length);
        for (int i = 0; i < sum.length; i++) {
            sweep.add(new CellSum(npv(i), kg[i], presentKg[i], presentCost[i], (long) foreseenYears[i]));
        }
        return new SweptCells(firstSize, sweep, noise, probes);
    }

    private Moments npv(int cell) {
        List<Moments.Part> open = openSums.isEmpty()
                ? List.of()
                : IntStream.range(0, openSums.size())
                        .mapToObj(i -> new Moments.Part(
                                counts.open().get(i).unit(),
                                counts.open().get(i).paths(),
                                openSums.get(i)[cell]))
                        .toList();
        double unitMean = Double.longBitsToDouble(bits(sum[cell] / counts.paths()) + meanOffset[cell]);
        return new Moments(
                counts.paths(), sum[cell], counts.units(), unitMean, squares[cell], counts.unitPaths(), open);
    }
}
