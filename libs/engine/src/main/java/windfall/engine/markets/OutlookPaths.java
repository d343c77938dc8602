package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** Days of history that favour the recent years, reshaped each year to figures that wander around the project's curves. */
final class OutlookPaths implements PathSource {
    private static final int KEPT_PLANS = 32;

    /** A plan takes about a tenth of a second, and a run's variants and trials mostly share theirs. */
    private static final Map<History, Map<PlanKey, ShapePlan>> PLANS = Collections.synchronizedMap(new WeakHashMap<>());

    private final DayWalk walk;
    private final Reshaper reshaper;
    private final ShapePlan plan;
    private final List<Series> outputs;
    private final List<float[]> capacityFactors;
    private final double[] priceScale;
    private final List<String> warnings;

    /** All that a plan depends on, beside the market's history. */
    private record PlanKey(
            Outlook outlook, int startYear, int years, List<Series> outputs, Map<Series, Double> means) {}

    /** The source is the part of the market's history that the project uses. */
    OutlookPaths(PathRequest request, Outlook outlook, History market, History source) {
        walk = RecentWalks.of(request, source, outlook.memoryYears());
        reshaper = walk.reshaper();
        warnings = new ArrayList<>(walk.history.warnings);
        outputs = source.outputs();
        capacityFactors = walk.siteOutputs(request, outputs, warnings);
        double[] target = Scaling.meanPrices(request, source, warnings);
        priceScale = IntStream.range(0, target.length)
                .mapToDouble(year -> target[year] / walk.expected(year, reshaper.dailyMeans))
                .toArray();
        Map<PlanKey, ShapePlan> plans = PLANS.computeIfAbsent(market, unused -> new ConcurrentHashMap<>());
        if (plans.size() > KEPT_PLANS) {
            plans.clear();
        }
        plan = plans.computeIfAbsent(
                new PlanKey(
                        outlook,
                        request.startYear(),
                        request.years(),
                        outputs,
                        request.outputs().means()),
                unused -> new ShapePlanner(request, outlook, walk, reshaper, walk.writtenOutputs(request, outputs))
                        .plan());
        warnings.addAll(plan.warnings());
    }

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        List<List<Reshaper.Mix>> mixes = IntStream.range(0, group.slots())
                .mapToObj(slot -> (factors.shapeRisk() ? plan.multiples(group, slot) : plan.centres())
                        .stream().map(reshaper::mix).toList())
                .toList();
        float[] prices = new float[24 * group.slots() + Reshaper.ROOM];
        int[] inOrder = IntStream.range(0, group.slots()).toArray();
        return (year, into) -> {
            into.begin(outputs, 1);
            Arrays.fill(into.hours, 24 * walk.days(year));
            Reshaper.Mix[] mix = mixes.stream().map(own -> own.get(year)).toArray(Reshaper.Mix[]::new);
            double[] unchangedSum = new double[mix.length];
            float[][] sumsByHour = new float[mix.length][Reshaper.ROOM];
            int[][] days = reuse.days().in(year, walk, group);
            for (int day = 0; day < walk.days(year); day++) {
                int[] sources = days[day];
                for (int slot = 0; slot < mix.length; slot++) {
                    unchangedSum[slot] += 24 * reshaper.dailyMeans[sources[slot]];
                    if (group.wide()) {
                        Reshaper.Wide.dayInLanes(
                                reshaper, mix[slot], sources[slot], prices, 24 * slot, sumsByHour[slot]);
                    } else {
                        reshaper.day(mix[slot], sources[slot], prices, 24 * slot);
                        for (int hour = 0; hour < 24; hour++) {
                            sumsByHour[slot][hour] += prices[24 * slot + hour];
                        }
                    }
                }
                into.copyDay(Series.PRICE, day, prices, inOrder);
            }
            reuse.fillOutputs(outputs, capacityFactors, days, into);
            // Reshaping leaves each year's mean as its days had it, so the expected price is still exact.
            for (int slot = 0; slot < mix.length; slot++) {
                double sum = 0;
                for (int hour = 0; hour < 24; hour++) {
                    sum += sumsByHour[slot][hour];
                }
                into.priceScale[slot] = priceScale[year] * unchangedSum[slot] / Math.max(0.1 * unchangedSum[slot], sum);
            }
            factors.scalePrices(into);
        };
    }

    @Override
    public List<Series> outputs() {
        return outputs;
    }

    @Override
    public List<Shape> shape() {
        return plan.shapes();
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
