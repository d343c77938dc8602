package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** New years from blocks of days of history, all series together. */
final class EmpiricalPaths implements PathSource {
    private final DayWalk walk;
    private final List<Series> outputs;
    private final List<float[]> capacityFactors;
    private final List<String> warnings;

    /** By operating year: the mean price, and the expected means of the two parts of a price's share of it. */
    private final double[] target;

    private final double[] base;
    private final double[] slope;

    private final Tilt tilts;

    /** The tilt of an operating year whose mean price is a level. */
    interface Tilt {
        double of(int year, double level);
    }

    /** The method {@code empirical}, to which every year of history is equally likely. */
    static EmpiricalPaths of(PathRequest request, History source) {
        DayWalk walk = RecentWalks.of(request, source, Double.POSITIVE_INFINITY);
        return new EmpiricalPaths(request, source, walk, (year, level) -> walk.history.tilt(level));
    }

    EmpiricalPaths(PathRequest request, History source, DayWalk walk, Tilt tilts) {
        this.walk = walk;
        this.tilts = tilts;
        warnings = new ArrayList<>(walk.history.warnings);
        outputs = source.outputs();
        capacityFactors = walk.siteOutputs(request, outputs, warnings);
        target = Scaling.meanPrices(request, source, warnings);
        double[] dailyBase = DayWalk.dailyMeans(walk.history.base);
        double[] dailySlope = DayWalk.dailyMeans(walk.history.slope);
        base = IntStream.range(0, target.length)
                .mapToDouble(year -> walk.expected(year, dailyBase))
                .toArray();
        slope = IntStream.range(0, target.length)
                .mapToDouble(year -> walk.expected(year, dailySlope))
                .toArray();
    }

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        HistoryDays history = walk.history;
        float[] tilt = new float[group.slots()];
        return (year, into) -> {
            into.begin(outputs, 1);
            Arrays.fill(into.hours, 24 * walk.days(year));
            for (int slot = 0; slot < tilt.length; slot++) {
                double level = target[year] * factors.of(Series.PRICE, slot);
                tilt[slot] = (float) tilts.of(year, level);
                into.priceScale[slot] = level / (base[year] + tilt[slot] * slope[year]);
            }
            int[][] days = reuse.days().in(year, walk, group);
            if (reuse.fills(Series.PRICE)) {
                for (int day = 0; day < walk.days(year); day++) {
                    into.copyPrices(day, history.base, history.slope, tilt, days[day]);
                }
            }
            reuse.fillOutputs(outputs, capacityFactors, days, into);
        };
    }

    @Override
    public List<Series> outputs() {
        return outputs;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public double[] dayShares() {
        return walk.shares(0);
    }
}
