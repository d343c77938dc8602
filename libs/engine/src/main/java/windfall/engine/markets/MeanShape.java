package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Sums;

/** The mean over paths of the shape that some multiples give: estimated quickly, or measured closely. All arrays are in the order of the history's figures. */
final class MeanShape {
    /** The estimate takes this many even draws of the wander, all on one sample of this many days. */
    private static final int DRAWS = 32;

    private static final int SAMPLE_DAYS = 240;

    /** The measurement makes this many years as the paths do, each with an even draw of its own. */
    private static final int YEARS = 512;

    private final Reshaper reshaper;
    private final ShapeMeter history;
    private final ShapeMeter sample;
    private final List<int[]> years = new ArrayList<>();

    /** The days of all those years together. */
    private final ShapeMeter pooled;

    private final List<double[]> scores = new ArrayList<>();

    /** A capture rate is weighted by the site's own output. */
    MeanShape(DayWalk walk, Reshaper reshaper, List<float[]> siteOutputs) {
        this.reshaper = reshaper;
        history = ShapeMeter.of(walk.shares(0), siteOutputs);
        sample = history.thinned(SAMPLE_DAYS, reshaper.dailyMeans);
        double[] counts = new double[reshaper.dailyMeans.length];
        for (int path = 0; path < YEARS; path++) {
            PathGroup group = group(path);
            DayWalk.Walkers walker = walk.new Walkers(group);
            int[] days = new int[walk.days(0)];
            int[] source = new int[group.slots()];
            for (int day = 0; day < days.length; day++) {
                walker.next(0, day, source);
                days[day] = source[0];
                counts[days[day]]++;
            }
            years.add(days);
            scores.add(IntStream.range(0, siteOutputs.size() + 2)
                    .mapToDouble(figure -> EvenDraws.normal(group, 0, 1 + figure))
                    .toArray());
        }
        pooled = ShapeMeter.of(counts, siteOutputs);
        spreadOverDraws();
    }

    /** Years are ranked by the age of their days and dealt out by one more even draw, so that no kind of year gets mostly large draws. */
    private void spreadOverDraws() {
        List<int[]> byAge = years.stream()
                .map(days -> Map.entry(Arrays.stream(days).sum(), days))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        double[] extra = IntStream.range(0, YEARS)
                .mapToDouble(path -> EvenDraws.normal(group(path), 0, 0))
                .toArray();
        List<Integer> order = IntStream.range(0, YEARS)
                .boxed()
                .sorted(Comparator.comparingDouble(path -> extra[path]))
                .toList();
        for (int rank = 0; rank < YEARS; rank++) {
            years.set(order.get(rank), byAge.get(rank));
        }
    }

    private static PathGroup group(int path) {
        return new PathGroup(0, false, path, 1, PathGroup.Width.NARROW, OptionalInt.of(YEARS));
    }

    /** The weighted history's own shape. */
    double[] recent() {
        return figures(history, reshaper.unchanged());
    }

    /** The shape of the sample. */
    double[] sampled(double[] multiples) {
        return figures(sample, multiples);
    }

    /** The shape of the sample, as the mean over a wander. */
    double[] estimated(double[] centre, Wander wander) {
        return wander.isOn() ? mean(centre, wander, DRAWS, draw -> sample) : sampled(centre);
    }

    /** The mean of whole years' own figures. Their days are a little unlike the history's, and that is divided out. */
    double[] measured(double[] centre, Wander wander) {
        return MathArrays.ebeMultiply(
                mean(centre, wander, YEARS, year -> history.evenlyOver(years.get(year))),
                MathArrays.ebeDivide(figures(history, centre), figures(pooled, centre)));
    }

    /** The draws' scales are brought to a mean of exactly 1, which takes out most of their noise. */
    private double[] mean(double[] centre, Wander wander, int draws, IntFunction<ShapeMeter> meters) {
        double meanScale = scores.stream()
                .limit(draws)
                .mapToDouble(wander::scale)
                .average()
                .orElseThrow();
        double[] sum = new double[centre.length];
        for (int draw = 0; draw < draws; draw++) {
            double[] own = scores.get(draw);
            sum = Sums.plus(
                    sum,
                    figures(meters.apply(draw), Sums.times(wander.turned(centre, own), wander.scale(own) / meanScale)));
        }
        return Sums.times(sum, 1.0 / draws);
    }

    /** A figure is kept above 0, so that it can be divided by. */
    private double[] figures(ShapeMeter meter, double[] multiples) {
        Reshaper.Mix mix = reshaper.mix(multiples);
        return Arrays.stream(meter.measure((day, into, at) -> reshaper.day(mix, day, into, at)))
                .map(figure -> Math.max(1e-6, figure))
                .toArray();
    }
}
