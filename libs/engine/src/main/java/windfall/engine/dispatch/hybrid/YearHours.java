package windfall.engine.dispatch.hybrid;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.stores.Store;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.series.Series;

/** A year's prices and outputs as the planner reads them, with generators that cost and earn the same as one. */
final class YearHours {
    final StoreYear year;
    final float[] price;

    /** By generator: what it can export, and all that it could make. */
    final float[][] exportable;

    final float[][] gross;

    /** By tank: what deliveries and the reserve draw. */
    final float[][] firmDraw;

    /** The limits of the line and of sales at once, which are finite here, since no hour could use more. */
    final double lineMw;

    final double saleMw;
    final Conversion conversion;

    private @Nullable Window whole;

    YearHours(StoreYear year) {
        this.year = year;
        price = floats(year.market().of(Series.PRICE), 1, Double.POSITIVE_INFINITY);
        List<Supply.Source> sources = year.supply().sources();
        gross = new float[sources.size()][];
        exportable = new float[sources.size()][];
        for (int i = 0; i < sources.size(); i++) {
            Supply.Source source = sources.get(i);
            double[] factors = year.market().of(source.series());
            gross[i] = floats(factors, source.capacityMw(), Double.POSITIVE_INFINITY);
            exportable[i] = Double.isFinite(source.output().outputLimitMw())
                    ? floats(factors, source.capacityMw(), source.output().outputLimitMw())
                    : gross[i];
        }
        firmDraw = new float[year.stores().size()][price.length];
        for (int tank = 0; tank < firmDraw.length; tank++) {
            Store store = year.stores().get(tank);
            for (int hour = 0; store.hasFirmDraws() && hour < price.length; hour++) {
                firmDraw[tank][hour] = (float) store.firmDrawMwh(hour);
            }
        }
        conversion = new Conversion(year.electrolyser());
        lineMw = Math.min(
                year.lineMw(),
                2
                        * (sources.stream()
                                        .mapToDouble(Supply.Source::capacityMw)
                                        .sum()
                                + year.stores().stream()
                                        .mapToDouble(Store::freeMw)
                                        .sum()
                                + year.battery().map(StoreYear.Cells::powerMw).orElse(0.0)));
        saleMw = Math.min(year.sale().limitMw(), conversion.mostHydrogen());
    }

    /** The whole year as one window, which its plan and its books share. */
    Window whole() {
        if (whole == null) {
            whole = new Window(this, 0, year.hours(), Optional.empty());
        }
        return whole;
    }

    private static float[] floats(double[] values, double factor, double most) {
        float[] scaled = new float[values.length];
        for (int hour = 0; hour < scaled.length; hour++) {
            double value = values[hour] * factor;
            scaled[hour] = (float) (value < most ? value : most);
        }
        return scaled;
    }
}
