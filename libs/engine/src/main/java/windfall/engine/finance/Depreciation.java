package windfall.engine.finance;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import windfall.engine.checks.Require;
import windfall.engine.plant.Lifespan;
import windfall.engine.statistics.Sums;

/** How a project writes off what it buys. Whatever a schedule leaves when its asset's life ends is written off in that last year. */
public final class Depreciation {
    /** By the operating year in which an asset starts. */
    private final IntFunction<List<AssetClass>> classes;

    /** By the year of a payment and then by the year of the write-off. */
    private final double[][] later;

    /**
     * A part of the first investment.
     *
     * @param byYear the share of its basis that each year of the life writes off
     */
    public record AssetClass(double share, double[] byYear) {}

    /**
     * A class as a file gives it.
     *
     * @param bonus the share that is taken in the first year, before the schedule applies to the rest
     */
    public record Rule(double share, double bonus, double[] schedule) {}

    private Depreciation(IntFunction<List<AssetClass>> classes, int life, IntFunction<double[]> paidIn) {
        Map<Integer, List<AssetClass>> known = new ConcurrentHashMap<>();
        this.classes = first -> known.computeIfAbsent(first, classes::apply);
        later = IntStream.range(0, life).mapToObj(paidIn).toArray(double[][]::new);
    }

    /** Everything is written off in a straight line, and a later purchase from the year after it is paid, over what is left of the life if that is less.
     * A term beyond the life is never shortened, and an asset that starts late keeps any term but the life itself. */
    public static Depreciation straight(int years, int life) {
        Require.positive("finance.depreciation_years", years);
        IntFunction<double[]> from = first -> first == life
                ? new double[life]
                : within(
                        life,
                        first,
                        WriteOffs.straightLine(years > life ? years : Math.min(life - first, years), false));
        return new Depreciation(
                first -> List.of(new AssetClass(
                        1,
                        years == life ? from.apply(first) : within(life, first, WriteOffs.straightLine(years, false)))),
                life,
                paid -> from.apply(paid + 1));
    }

    /** A later purchase follows the first class's schedule, without its bonus, from the year in which it is paid. */
    public static Depreciation inClasses(List<Rule> rules, int life) {
        IntFunction<List<AssetClass>> classes = first -> rules.stream()
                .map(rule -> {
                    double[] byYear = Sums.times(within(life, first, rule.schedule), 1 - rule.bonus);
                    byYear[first] += rule.bonus;
                    return new AssetClass(rule.share, byYear);
                })
                .toList();
        return new Depreciation(classes, life, paid -> within(life, paid, rules.get(0).schedule));
    }

    private static double[] within(int life, int first, double[] schedule) {
        double[] byYear = new double[life];
        for (int age = 0; age < schedule.length; age++) {
            byYear[Math.min(life - 1, first + age)] += schedule[age];
        }
        return byYear;
    }

    /** Those of the investment before time 0. */
    public List<AssetClass> classes() {
        return classes.apply(0);
    }

    /** The share of a stack, new cells or an overhaul that is written off in a year, where its asset lasts the whole life. */
    public double later(int yearPaid, int year) {
        return later[yearPaid][year];
    }

    /** Writes such a purchase off, by the last year of its asset. */
    void addLater(double paid, int yearPaid, Lifespan asset, ObjDoubleConsumer<Integer> inYear) {
        for (int year = yearPaid; year < later.length; year++) {
            inYear.accept(Math.min(year, asset.last()), paid * later[yearPaid][year]);
        }
    }

    /** The write-offs of assets that have one lifespan. A credit's reduction comes off the first class, and what that cannot bear comes off the next. */
    public double[] of(double investment, double reduction, Lifespan assets) {
        double[] writeOff = new double[later.length];
        double left = reduction;
        for (AssetClass own : classes.apply(assets.first())) {
            double cut = Math.min(left, own.share * investment);
            left -= cut;
            for (int year = 0; year < writeOff.length; year++) {
                writeOff[Math.min(year, assets.last())] += (own.share * investment - cut) * own.byYear[year];
            }
        }
        return writeOff;
    }
}
