package windfall.engine.markets;

import windfall.engine.series.Draws;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/** The jump-diffusion of one path in scalar code: the reference for {@link VectorResiduals}, and the same bits. */
final class PlainResiduals implements JumpDiffusionPaths.Residuals {
    private final HourStep step;
    private final Normals random;
    private final float sign;
    private final int slot;
    private float price;
    private float wind;

    PlainResiduals(HourStep step, PathGroup group, int slot) {
        this.step = step;
        this.slot = slot;
        random = new Normals(Draws.of(group, slot, Draws.Purpose.HOURS));
        sign = group.reversed(slot) ? -1 : 1;
    }

    @Override
    public void advance(float[] priceCurve, float[] windCurve, float windScale, PathYear into) {
        for (int hour = 0; hour < priceCurve.length; hour++) {
            float radius = Normals.radius(random.word());
            int angle = random.word();
            int priceJump = random.word() >>> 1 < step.priceOdds() ? 1 : 0;
            int windJump = random.word() >>> 1 < step.windOdds() ? 1 : 0;
            float n1 = radius * Normals.sine(angle);
            float n2 = radius * Normals.cosine(angle);
            float priceNoise = step.loading()[windJump] * n1 + step.priceSd()[2 * priceJump + windJump] * n2;
            price = price * step.priceKeep() + (step.priceMean()[priceJump] + priceNoise * sign);
            wind = wind * step.windKeep() + (step.windMean()[windJump] + step.windSd()[windJump] * n1 * sign);
            into.set(Series.PRICE, slot, hour, price + priceCurve[hour] + wind * step.windEffect());
            into.set(Series.WIND, slot, hour, Math.max(0, Math.min(1, (wind + windCurve[hour]) * windScale)));
        }
    }
}
