package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/**
 * An outlook that reshapes nothing, which is {@code empirical} with weights on the years. The life as a whole has the
 * recent history's shape, and its dearer and cheaper years differ as the history's do.
 */
final class UnshapedPaths implements PathSource {
    private final DayWalk walk;
    private final EmpiricalPaths days;
    private final List<float[]> siteOutputs;
    private final double[] tilts;

    UnshapedPaths(PathRequest request, Outlook outlook, History source) {
        walk = RecentWalks.of(request, source, outlook.memoryYears());
        double[] logLevels = Arrays.stream(Scaling.meanPrices(request, source, new ArrayList<>()))
                .map(StrictMath::log)
                .toArray();
        double shift = walk.logLevel() - StatUtils.mean(logLevels);
        tilts = Arrays.stream(logLevels)
                .map(level -> walk.history.tilt(StrictMath.exp(level + shift)))
                .toArray();
        days = new EmpiricalPaths(request, source, walk, (year, level) -> tilts[year]);
        siteOutputs = List.copyOf(walk.writtenOutputs(request, source.outputs()).values());
    }

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        return days.open(group, factors, reuse);
    }

    @Override
    public List<Series> outputs() {
        return days.outputs();
    }

    @Override
    public List<String> warnings() {
        return days.warnings();
    }

    @Override
    public List<Shape> shape() {
        ShapeMeter meter = ShapeMeter.of(walk.shares(0), siteOutputs);
        return Arrays.stream(tilts)
                .mapToObj(tilt -> Shape.of(Shape.Figure.of(outputs()), meter.measure((day, into, at) -> {
                    for (int hour = 0; hour < 24; hour++) {
                        into[at + hour] =
                                walk.history.base[24 * day + hour] + (float) tilt * walk.history.slope[24 * day + hour];
                    }
                })))
                .toList();
    }

    @Override
    public double[] dayShares() {
        return walk.shares(0);
    }
}
