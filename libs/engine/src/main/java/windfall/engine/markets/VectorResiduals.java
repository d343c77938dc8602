package windfall.engine.markets;

import static jdk.incubator.vector.VectorOperators.*;
import static windfall.engine.markets.VectorNormals.BLOCK_HOURS;
import static windfall.engine.markets.VectorNormals.WORDS_PER_HOUR;
import static windfall.engine.series.Lanes.*;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/** The jump-diffusion of a wide group, one path in each lane. An antithetic panel reuses its partner's shocks. */
final class VectorResiduals implements JumpDiffusionPaths.Residuals {
    private static final int PANELS = PathGroup.WIDE_SLOTS / COUNT;
    private static final int ONE_BITS = Float.floatToRawIntBits(1);

    private final HourStep step;
    private final boolean antithetic;
    private final int[][] states = new int[PANELS][];
    private final float[][] residuals = new float[PANELS][2 * COUNT];
    private final VectorNormals random = new VectorNormals();
    private final float[] priceMean = new float[BLOCK_HOURS * COUNT];
    private final float[] windMean = new float[BLOCK_HOURS * COUNT];

    VectorResiduals(HourStep step, PathGroup group) {
        this.step = step;
        antithetic = group.antithetic();
        Arrays.setAll(states, panel -> VectorNormals.states(group, panel));
    }

    @Override
    public void advance(float[] priceCurve, float[] windCurve, float windScale, PathYear into) {
        for (int panel = 0; panel < (antithetic ? PANELS / 2 : PANELS); panel++) {
            for (int hour = 0; hour < priceCurve.length; hour += BLOCK_HOURS) {
                int hours = Math.min(BLOCK_HOURS, priceCurve.length - hour);
                random.next(states[panel], hours);
                meansInLanes(hours);
                noiseInLanes(hours);
                for (int target = panel; target < PANELS; target += antithetic ? PANELS / 2 : PANELS) {
                    recurInLanes(
                            residuals[target],
                            target == panel ? 1 : -1,
                            priceCurve,
                            windCurve,
                            windScale,
                            hour,
                            hours,
                            into.panels(Series.PRICE)[target],
                            into.panels(Series.WIND)[target]);
                }
            }
        }
    }

    /** Turns the jump words into masks of all ones or zeros, and picks each hour's mean step with them. */
    private void meansInLanes(int hours) {
        int calmPrice = bits(step.priceMean()[0]);
        int priceChange = calmPrice ^ bits(step.priceMean()[1]);
        int calmWind = bits(step.windMean()[0]);
        int windChange = calmWind ^ bits(step.windMean()[1]);
        int priceOdds = step.priceOdds();
        int windOdds = step.windOdds();
        int[] words = random.words;
        for (int at = 0; at < hours * COUNT; at += COUNT) {
            int word = WORDS_PER_HOUR * at + 2 * COUNT;
            IntVector priceJump = IntVector.fromArray(INTS, words, word)
                    .lanewise(LSHR, 1)
                    .sub(priceOdds)
                    .lanewise(ASHR, 31);
            IntVector windJump = IntVector.fromArray(INTS, words, word + COUNT)
                    .lanewise(LSHR, 1)
                    .sub(windOdds)
                    .lanewise(ASHR, 31);
            priceJump.intoArray(words, word);
            windJump.intoArray(words, word + COUNT);
            priceJump
                    .and(priceChange)
                    .lanewise(XOR, calmPrice)
                    .reinterpretAsFloats()
                    .intoArray(priceMean, at);
            windJump.and(windChange)
                    .lanewise(XOR, calmWind)
                    .reinterpretAsFloats()
                    .intoArray(windMean, at);
        }
    }

    /** Replaces the two normals by the wind's noise and the price's. (mask and (a xor b)) xor a picks a or b. */
    private void noiseInLanes(int hours) {
        int windSd = bits(step.windSd()[0]);
        int windSdChange = windSd ^ bits(step.windSd()[1]);
        int loading = bits(step.loading()[0]);
        int loadingChange = loading ^ bits(step.loading()[1]);
        int sd = bits(step.priceSd()[0]);
        int byWind = sd ^ bits(step.priceSd()[1]);
        int byPrice = sd ^ bits(step.priceSd()[2]);
        int byBoth = sd ^ byWind ^ byPrice ^ bits(step.priceSd()[3]);
        for (int at = 0; at < hours * COUNT; at += COUNT) {
            IntVector priceJump = IntVector.fromArray(INTS, random.words, WORDS_PER_HOUR * at + 2 * COUNT);
            IntVector windJump = IntVector.fromArray(INTS, random.words, WORDS_PER_HOUR * at + 3 * COUNT);
            FloatVector n1 = FloatVector.fromArray(FLOATS, random.first, at);
            FloatVector n2 = FloatVector.fromArray(FLOATS, random.second, at);
            IntVector priceSd = windJump.and(byBoth)
                    .lanewise(XOR, byPrice)
                    .and(priceJump)
                    .lanewise(XOR, windJump.and(byWind))
                    .lanewise(XOR, sd);
            windJump.and(windSdChange)
                    .lanewise(XOR, windSd)
                    .reinterpretAsFloats()
                    .mul(n1)
                    .intoArray(random.first, at);
            windJump.and(loadingChange)
                    .lanewise(XOR, loading)
                    .reinterpretAsFloats()
                    .mul(n1)
                    .add(priceSd.reinterpretAsFloats().mul(n2))
                    .intoArray(random.second, at);
        }
    }

    /** Floats at or above 0 order as their bits do, and the integer minimum and maximum are one instruction each. */
    private void recurInLanes(
            float[] state,
            float sign,
            float[] priceCurve,
            float[] windCurve,
            float windScale,
            int firstHour,
            int hours,
            float[] toPrice,
            float[] toWind) {
        FloatVector price = FloatVector.fromArray(FLOATS, state, 0);
        FloatVector wind = FloatVector.fromArray(FLOATS, state, COUNT);
        float priceKeep = step.priceKeep();
        float windKeep = step.windKeep();
        float windEffect = step.windEffect();
        for (int i = 0; i < hours; i++) {
            int at = i * COUNT;
            int hour = firstHour + i;
            price = price.mul(priceKeep)
                    .add(FloatVector.fromArray(FLOATS, random.second, at)
                            .mul(sign)
                            .add(FloatVector.fromArray(FLOATS, priceMean, at)));
            wind = wind.mul(windKeep)
                    .add(FloatVector.fromArray(FLOATS, random.first, at)
                            .mul(sign)
                            .add(FloatVector.fromArray(FLOATS, windMean, at)));
            price.add(priceCurve[hour]).add(wind.mul(windEffect)).intoArray(toPrice, hour * COUNT);
            wind.add(windCurve[hour])
                    .mul(windScale)
                    .reinterpretAsInts()
                    .max(0)
                    .min(ONE_BITS)
                    .reinterpretAsFloats()
                    .intoArray(toWind, hour * COUNT);
        }
        price.intoArray(state, 0);
        wind.intoArray(state, COUNT);
    }

    private static int bits(float value) {
        return Float.floatToRawIntBits(value);
    }
}
