package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.FloatVector;
import windfall.engine.checks.Require;
import windfall.engine.checks.Words;
import windfall.engine.series.Lanes;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** Another source's paths, with each site's own output on the same days of history as the weather. */
final class SitePaths implements PathSource {

    private final PathSource source;
    private final PathRequest request;
    private final Levels levels;
    private final FilledSites filled;
    private final List<Output> outputs = new ArrayList<>();

    /**
     * One site at its mean.
     *
     * @param hours with a day of nothing after the last
     */
    private record Output(Site site, float[] hours, Odds odds) {}

    SitePaths(PathSource source, PathRequest request, Snapshot snapshot) {
        this.source = source;
        this.request = request;
        levels = request.levelsOn(snapshot);
        List<Site> sites = request.outputs().sites();
        filled = FilledSites.of(sites, request.historyOf(snapshot), snapshot);
        double[] shares = source.dayShares();
        for (Site site : sites) {
            int place = outputs.size();
            double[] own = filled.hours.get(place);
            Odds natural = new Odds(own, hour -> shares[hour / 24]);
            // Whole years of history keep their real hours, unless a mean is asked for.
            double mean = site.mean()
                    .orElse(
                            request.drawsDays() || site.data().isEmpty()
                                    ? filled.longRunMeans.get(place)
                                    : natural.mean());
            double factor = natural.factorFor(mean);
            double[] moved =
                    Arrays.stream(own).map(value -> Odds.times(value, factor)).toArray();
            Odds odds = new Odds(moved, hour -> shares[hour / 24]);
            Require.that(
                    Math.abs(odds.mean() - mean) < 1e-3 && (site.data().isEmpty() || mean < 2 * natural.mean()),
                    site.key() + ".mean_capacity_factor",
                    "is " + Words.number(mean) + ", which its hours cannot be brought to: their own mean is "
                            + String.format(Locale.ROOT, "%.3f", natural.mean()) + ". Check both.");
            float[] hours = new float[own.length + 24];
            IntStream.range(0, own.length).forEach(hour -> hours[hour] = (float) moved[hour]);
            outputs.add(new Output(site, hours, odds));
        }
    }

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        Set<SeriesKey> skipped = new HashSet<>(reuse.kept());
        if (group.wide() && group.firstPath() >= PATHS_WITH_FLEETS) {
            Series.OUTPUTS.stream()
                    .filter(kind -> !request.outputs().followed().contains(kind))
                    .forEach(skipped::add);
        }
        Years inner = source.open(group, factors, new Reuse(reuse.days(), skipped));
        List<double[][]> yearly = outputs.stream()
                .map(own ->
                        YearlyFactors.reverting(group, own.site.kind(), levels.of(own.site.kind()), request.years()))
                .toList();
        return (year, into) -> {
            inner.fill(year, into);
            int[][] days = reuse.days().latest();
            for (int i = 0; i < outputs.size(); i++) {
                Output own = outputs.get(i);
                SeriesKey series = own.site.series();
                into.scale(series, 1);
                if (reuse.fills(series)) {
                    for (int day = 0, end = into.longest() / 24; day < end; day++) {
                        into.copyDay(series, day, own.hours, days[day]);
                    }
                    double[] level = yearly.get(i)[year];
                    move(own, group, into, slot -> level[slot] * factors.of(series, slot));
                }
            }
        };
    }

    /** Multiplies each slot's expected mean by a factor. */
    private static void move(Output own, PathGroup group, PathYear into, IntToDoubleFunction factor) {
        float[][] panels = into.panels(own.site.series());
        for (int panel = 0; panel < panels.length; panel++) {
            float[] odds = new float[into.lanes];
            boolean moves = false;
            for (int lane = 0; lane < odds.length; lane++) {
                odds[lane] =
                        (float) own.odds.factorFor(own.odds.mean() * factor.applyAsDouble(panel * odds.length + lane));
                moves |= odds[lane] != 1;
            }
            if (moves && group.wide()) {
                Wide.moveInLanes(panels[panel], into.longest() * odds.length, odds);
            } else if (moves) {
                float[] values = panels[panel];
                for (int at = 0, end = into.longest(); at < end; at++) {
                    values[at] = values[at] * odds[0] / (values[at] * (odds[0] - 1) + 1);
                }
            }
        }
    }

    /** A class of its own, so that a service without the vector module never loads it. */
    private static final class Wide {
        static void moveInLanes(float[] values, int length, float[] odds) {
            FloatVector factor = FloatVector.fromArray(Lanes.FLOATS, odds, 0);
            FloatVector gain = factor.sub(1);
            for (int at = 0; at < length; at += Lanes.COUNT) {
                FloatVector value = FloatVector.fromArray(Lanes.FLOATS, values, at);
                value.mul(factor).div(value.mul(gain).add(1)).intoArray(values, at);
            }
        }
    }

    @Override
    public List<Series> outputs() {
        return source.outputs();
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(source.warnings().stream(), filled.warnings.stream())
                .toList();
    }

    @Override
    public List<Shape> shape() {
        return source.shape();
    }

    @Override
    public List<Integer> historyYears() {
        return source.historyYears();
    }

    @Override
    public List<Site.Facts> sites() {
        return filled.facts;
    }
}
