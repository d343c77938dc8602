package windfall.engine.dispatch.stores;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.MAX;
import static windfall.engine.dispatch.stores.Bids.STRETCHES;
import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;
import static windfall.engine.series.Lanes.INTS;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The best use of one store or quota, given its bids. {@link WaterValues} says which bids are accepted and which refused, and this shares
 * out those that lie at a water value. Levels are in MW for one step. It holds scratch space, so it serves one thread.
 */
final class StoreKernel {

    private final WaterValues values = new WaterValues();
    private final Stretches back = new Stretches();

    /** By place, at the two ends of each value's band: the inflow in MW and in units, and the level that it leads to. */
    private float[] leastMw = new float[0];

    private float[] mostMw = leastMw;
    private int[] least = new int[0];
    private int[] most = least;
    private int[] lowest = least;
    private int[] highest = least;

    /** Some steps, at whose end a quota must not be overdrawn. */
    record Period(int from, int to) {}

    /**
     * Plans a store whose last step leads into its first. Its bids must count any drain.
     *
     * @param endsEmpty whether the level between those two is 0, and not free
     * @param largestMw no step's inflow is larger in size
     * @param roundingMw what a step's bids may be off by
     */
    Schedule store(Bids bids, double capacity, boolean endsEmpty, double largestMw, double roundingMw) {
        double unitMw = (capacity + largestMw + roundingMw) / WaterValues.MOST_UNITS;
        int rounding = (int) Math.min(WaterValues.MOST_UNITS, roundingMw / unitMw) + bids.columns() + 2;
        read(bids, unitMw, rounding);
        Arrays.fill(values.lower, 0, bids.places(), 0);
        Arrays.fill(values.upper, 0, bids.places(), (int) (capacity / unitMw));
        if (endsEmpty) {
            values.upper[bids.placeOf(bids.steps() - 1)] = 0;
        }
        values.search(true);
        values.bandEnd(false, least, lowest);
        values.bandEnd(true, most, highest);
        values.bandEnd(false, bids, leastMw);
        values.bandEnd(true, bids, mostMw);
        int opening = closeRing(bids.places());
        boolean feasible = shareTiesInLanes(bids.places(), rounding, bids.columns() + 2);
        return new Schedule(bids.byStep(leastMw), valuesByStep(bids), opening * unitMw, feasible);
    }

    /** Plans a quota. Its bids must count each period's allowance, and a period's bids at its multiplier are accepted in proportion. */
    Schedule quota(Bids bids, List<Period> periods, double largestLevel, double roundingMw) {
        double unitMw = (largestLevel + roundingMw) / WaterValues.MOST_UNITS;
        read(bids, unitMw, 0);
        Arrays.fill(values.lower, 0, bids.places(), -WaterValues.MOST_UNITS);
        Arrays.fill(values.upper, 0, bids.places(), WaterValues.MOST_UNITS);
        for (Period period : periods) {
            values.lower[bids.placeOf(period.to - 1)] = 0;
            values.upper[bids.placeOf(period.to - 1)] = 0;
        }
        values.search(false);
        values.bandEnd(false, bids, leastMw);
        values.bandEnd(true, bids, mostMw);
        float[] inflow = bids.byStep(leastMw);
        float[] tied = bids.byStep(mostMw);
        boolean feasible = true;
        for (Period period : periods) {
            double lacking = 0;
            double offered = 0;
            for (int step = period.from; step < period.to; step++) {
                tied[step] -= inflow[step];
                lacking -= inflow[step];
                offered += tied[step];
            }
            float share = offered > 0 ? (float) Math.max(0, Math.min(1, lacking / offered)) : 0;
            for (int step = period.from; step < period.to; step++) {
                inflow[step] += share * tied[step];
            }
            feasible &= lacking - offered <= (roundingMw + 2 * unitMw) * Math.sqrt(period.to - period.from);
        }
        return new Schedule(inflow, valuesByStep(bids), 0, feasible);
    }

    private void read(Bids bids, double unitMw, int rounding) {
        values.read(bids, unitMw, rounding);
        if (least.length < bids.places()) {
            leastMw = new float[bids.places()];
            mostMw = new float[bids.places()];
            least = new int[bids.places()];
            most = new int[bids.places()];
            lowest = new int[bids.places() + STRETCHES];
            highest = new int[bids.places() + STRETCHES];
        }
    }

    private float[] valuesByStep(Bids bids) {
        values.values(mostMw);
        return bids.byStep(mostMw);
    }

    /**
     * Going back in time, each step stays as near to idle as its band and the levels that can be reached allow. This finds the level at
     * which each stretch then ends, and returns that of the last.
     */
    private int closeRing(int places) {
        // The row before a stretch's first is the last of the stretch before.
        for (int[] levels : List.of(lowest, highest)) {
            System.arraycopy(levels, 0, levels, STRETCHES, places);
            System.arraycopy(levels, places, levels, 1, STRETCHES - 1);
            levels[0] = levels[places + STRETCHES - 1];
        }
        composeInLanes(places);
        back.findEntries(false);
        return back.entry[STRETCHES - 1];
    }

    private void composeInLanes(int places) {
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            IntVector sum = IntVector.zero(INTS);
            IntVector low = IntVector.broadcast(INTS, -Stretches.BEYOND);
            IntVector high = IntVector.broadcast(INTS, Stretches.BEYOND);
            for (int at = places - STRETCHES + lane; at >= 0; at -= STRETCHES) {
                IntVector idle = IntVector.fromArray(INTS, least, at).max(0).min(IntVector.fromArray(INTS, most, at));
                IntVector from = IntVector.fromArray(INTS, lowest, at);
                IntVector to = IntVector.fromArray(INTS, highest, at);
                sum = sum.sub(idle);
                low = low.sub(idle).max(from).min(to);
                high = high.sub(idle).max(from).min(to);
            }
            sum.intoArray(back.shift, lane);
            low.intoArray(back.low, lane);
            high.intoArray(back.high, lane);
        }
    }

    /** Leaves each step's inflow in {@link #leastMw}, and takes one of under {@code noise} units as 0. The result is whether the bids allow them all. */
    private boolean shareTiesInLanes(int places, int rounding, int noise) {
        int worst = 0;
        for (int lane = 0; lane < STRETCHES; lane += COUNT) {
            IntVector level = IntVector.fromArray(INTS, back.entry, lane);
            IntVector outside = IntVector.zero(INTS);
            for (int at = places - STRETCHES + lane; at >= 0; at -= STRETCHES) {
                IntVector from = IntVector.fromArray(INTS, least, at);
                IntVector to = IntVector.fromArray(INTS, most, at);
                IntVector before = level.sub(from.max(0).min(to))
                        .max(IntVector.fromArray(INTS, lowest, at))
                        .min(IntVector.fromArray(INTS, highest, at));
                IntVector inflow = level.sub(before);
                IntVector allowed = inflow.max(from).min(to);
                outside = outside.max(inflow.sub(allowed).abs());
                allowed.sub(from).intoArray(least, at);
                to.sub(from).max(1).intoArray(most, at);
                allowed.abs().neg().add(noise).lanewise(ASHR, 31).intoArray(lowest, at);
                level = before;
            }
            worst = Math.max(worst, outside.reduceLanes(MAX));
        }
        interpolateInLanes(places);
        return worst <= rounding;
    }

    /** By now {@link #least} is a part of {@link #most}, and {@link #lowest} is a mask of the steps that are not idle. */
    private void interpolateInLanes(int places) {
        for (int at = 0; at < places; at += COUNT) {
            FloatVector from = FloatVector.fromArray(FLOATS, leastMw, at);

            FloatVector part =
                    (FloatVector) IntVector.fromArray(INTS, least, at).convert(I2F, 0);
            FloatVector whole =
                    (FloatVector) IntVector.fromArray(INTS, most, at).convert(I2F, 0);
            FloatVector.fromArray(FLOATS, mostMw, at)
                    .sub(from)
                    .mul(part.div(whole))
                    .add(from)
                    .reinterpretAsInts()
                    .and(IntVector.fromArray(INTS, lowest, at))
                    .reinterpretAsFloats()
                    .intoArray(leastMw, at);
        }
    }
}
