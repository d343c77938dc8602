package windfall.engine.dispatch.merit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import windfall.engine.dispatch.Supply;

/**
 * The rows of the sweep's bins in one year. What a size takes of an hour's output A is piecewise linear in A, and so
 * a sum of terms in G(b) = min(A, b) over its corners b. The rows lie between the corners of all sizes. An hour's row
 * is the number of corners that it has passed: sizes filled by all the power, plus sizes filled by the stranded power,
 * plus one above the export limit.
 */
final class SizeRows {
    final double firstMw;
    final double stepMw;
    final int sizesFilledByAll;
    final int sizesFilledByStranded;

    /** All the power that the electrolyser's own capacity competes for is this times A. */
    final double allPerOutput;

    /** The corners that the generator can reach, in rising order, and last its highest output. */
    final double[] corners;

    /** For each size: what it takes of stranded power, and of the rest, as weights of G at two and three corners. */
    final int[][] corner;

    final double[][] strandedWeight;
    final double[][] pricedWeight;

    /** The output above which the line is full, or infinity if the generator cannot reach it. */
    final double lineFullMw;

    SizeRows(Supply supply, boolean separate, double[] sizes, double stepMw) {
        Supply.Source source = supply.sources().get(0);
        double c = source.output().curtailedShare();
        double top = Math.min(source.capacityMw(), source.output().outputLimitMw());
        double limit = Math.min(supply.exportLimitMw(), top);
        lineFullMw = limit < top ? limit : Double.POSITIVE_INFINITY;
        allPerOutput = separate ? 1 : 1 + c;
        this.stepMw = stepMw > 0 ? stepMw : 1;
        double[] positive = Arrays.stream(sizes).filter(size -> size > 0).toArray();
        firstMw = positive.length == 0 ? 0 : positive[0];
        DoubleUnaryOperator byStranded = size -> c * limit >= size ? size / c : (size + limit) / (1 + c);
        double[] all = Arrays.stream(positive)
                .map(size -> size / allPerOutput)
                .filter(at -> at < top)
                .toArray();
        double[] stranded =
                Arrays.stream(positive).map(byStranded).filter(at -> at < top).toArray();
        sizesFilledByAll = all.length;
        sizesFilledByStranded = stranded.length;
        corners = Stream.of(all, stranded, limit < top ? new double[] {limit, top} : new double[] {top})
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        corner = new int[sizes.length][3];
        strandedWeight = new double[sizes.length][3];
        pricedWeight = new double[sizes.length][3];
        for (int i = 0; i < sizes.length; i++) {
            double size = sizes[i];
            if (size > 0) {
                corner[i] = new int[] {
                    indexOf(byStranded.applyAsDouble(size)),
                    indexOf(limit),
                    indexOf(separate ? Math.min(size, limit) : size / allPerOutput)
                };
                strandedWeight[i] = c * limit >= size ? new double[] {c, 0, 0} : new double[] {1 + c, -1, 0};
                pricedWeight[i] = separate
                        ? new double[] {0, 0, 1}
                        : new double[] {-strandedWeight[i][0], -strandedWeight[i][1], allPerOutput};
            }
        }
    }

    private int indexOf(double output) {
        int found = Arrays.binarySearch(corners, output);
        return found >= 0 ? found : corners.length - 1;
    }
}
