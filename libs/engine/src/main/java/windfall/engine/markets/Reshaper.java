package windfall.engine.markets;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import windfall.engine.series.Lanes;

/**
 * Gives days of history another shape. A price, as a share of the mean, is a constant plus multiples of four parts:
 * each output's distance from its mean, the day's distance from the mean, and the hour's distance from its day. Real
 * prices pile up near 0, so below a knee they move less. With the multiples of {@link #unchanged}, the prices are
 * history's.
 */
final class Reshaper {
    private static final float KNEE = 0.4f;
    private static final float SLOPE_BELOW = 0.3f;

    /** With these two, max(x, SLOPE_BELOW x) is LINEAR x + BENT |x|, which needs no branch. */
    private static final float LINEAR = (1 + SLOPE_BELOW) / 2;

    private static final float BENT = (1 - SLOPE_BELOW) / 2;

    /** A vector of any width can run this far past a day's first hour. */
    static final int ROOM = 64;

    /** Each day's mean share, before it is reshaped. */
    final double[] dailyMeans;

    /** The variance of each output over its mean. */
    final double[] outputVariances;

    /** The constant's distance from the knee. */
    private final float level;

    /** Each day has the 24 hours of one part after those of another, so that it is read in one run. */
    private final float[] parts;

    private final int dayLength;

    /** Where each part begins within a day. An output that the history lacks has a multiple of 0, so any part will do for it. */
    private static final int BETWEEN_DAYS = 0;

    private static final int WITHIN_DAY = 24;
    private final int first;
    private final int second;

    Reshaper(DayWalk walk) {
        float[] shares = walk.history.shares();
        dailyMeans = DayWalk.dailyMeans(shares);
        float[] straight = new float[shares.length];
        for (int hour = 0; hour < shares.length; hour++) {
            straight[hour] = (shares[hour] - KNEE) / (shares[hour] < KNEE ? SLOPE_BELOW : 1);
        }
        double[] days = DayWalk.dailyMeans(straight);
        level = (float) walk.expected(0, days);
        int outputs = walk.history.outputs.size();
        dayLength = 24 * (2 + outputs);
        first = outputs > 0 ? 48 : 0;
        second = outputs > 1 ? 72 : 0;
        parts = new float[dayLength * days.length + ROOM];
        for (int hour = 0; hour < shares.length; hour++) {
            parts[place(hour) + BETWEEN_DAYS] = (float) (days[hour / 24] - level);
            parts[place(hour) + WITHIN_DAY] = (float) (straight[hour] - days[hour / 24]);
        }
        outputVariances = IntStream.range(0, outputs)
                .mapToDouble(output -> addOutput(walk, output))
                .toArray();
    }

    private int place(int hour) {
        return hour / 24 * dayLength + hour % 24;
    }

    /** Writes an output's part, and returns its variance. */
    private double addOutput(DayWalk walk, int output) {
        float[] hours = walk.history.outputs.get(output);
        double mean = walk.expected(0, DayWalk.dailyMeans(hours));
        float[] squares = new float[hours.length];
        for (int hour = 0; mean > 0 && hour < hours.length; hour++) {
            float relative = (float) (hours[hour] / mean - 1);
            parts[place(hour) + (output == 0 ? first : second)] = relative;
            squares[hour] = relative * relative;
        }
        return walk.expected(0, DayWalk.dailyMeans(squares));
    }

    /** The multiples of one year. */
    record Mix(float first, float second, float betweenDays, float withinDay) {}

    /** The multiples are each output's and then those of the price's two parts, in step with {@link ShapeMeter#measure}. */
    double[] unchanged() {
        return IntStream.range(0, outputVariances.length + 2)
                .mapToDouble(i -> i < outputVariances.length ? 0 : 1)
                .toArray();
    }

    Mix mix(double[] multiples) {
        int outputs = outputVariances.length;
        return new Mix(
                outputs > 0 ? (float) multiples[0] : 0,
                outputs > 1 ? (float) multiples[1] : 0,
                (float) multiples[outputs],
                (float) multiples[outputs + 1]);
    }

    /** Writes the prices of a day of history. */
    void day(Mix mix, int day, float[] into, int at) {
        for (int hour = 0, i = day * dayLength; hour < 24; hour++, i++) {
            float straight = parts[i + first] * mix.first
                    + parts[i + second] * mix.second
                    + parts[i + BETWEEN_DAYS] * mix.betweenDays
                    + parts[i + WITHIN_DAY] * mix.withinDay
                    + level;
            into[at + hour] = straight * LINEAR + Math.abs(straight) * BENT + KNEE;
        }
    }

    /** A class of its own, so that a service without the vector module never loads it. */
    static final class Wide {
        private Wide() {}

        /** The same bits as {@link Reshaper#day}, with the hours across the lanes. It adds each to its hour's sum, and may write past the 24th. */
        static void dayInLanes(Reshaper own, Mix mix, int day, float[] into, int at, float[] sums) {
            float[] parts = own.parts;
            for (int hour = 0, i = day * own.dayLength; hour < 24; hour += Lanes.COUNT, i += Lanes.COUNT) {
                FloatVector straight = FloatVector.fromArray(Lanes.FLOATS, parts, i + own.first)
                        .mul(mix.first)
                        .add(FloatVector.fromArray(Lanes.FLOATS, parts, i + own.second)
                                .mul(mix.second))
                        .add(FloatVector.fromArray(Lanes.FLOATS, parts, i + BETWEEN_DAYS)
                                .mul(mix.betweenDays))
                        .add(FloatVector.fromArray(Lanes.FLOATS, parts, i + WITHIN_DAY)
                                .mul(mix.withinDay))
                        .add(own.level);
                FloatVector size =
                        straight.reinterpretAsInts().and(Integer.MAX_VALUE).reinterpretAsFloats();
                FloatVector price = straight.mul(LINEAR).add(size.mul(BENT)).add(KNEE);
                price.intoArray(into, at + hour);
                price.add(FloatVector.fromArray(Lanes.FLOATS, sums, hour)).intoArray(sums, hour);
            }
        }
    }
}
