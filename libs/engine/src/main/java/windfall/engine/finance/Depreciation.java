package windfall.engine.finance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import windfall.engine.checks.Require;
import windfall.engine.statistics.Sums;

/** How a project writes off what it buys. Whatever a schedule leaves when the life ends is written off in the last year. */
public final class Depreciation {
    private final List<AssetClass> classes;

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

    private Depreciation(List<AssetClass> classes, int life, IntFunction<double[]> paidIn) {
        this.classes = classes;
        later = IntStream.range(0, life).mapToObj(paidIn).toArray(double[][]::new);
    }

    /** Everything is written off in a straight line, and a later purchase from the year after it is paid, over what is left of the life if that is less.
     * A term beyond the life is never shortened. */
    public static Depreciation straight(int years, int life) {
        Require.positive("finance.depreciation_years", years);
        IntFunction<double[]> from = first -> first == life
                ? new double[life]
                : within(
                        life,
                        first,
                        WriteOffs.straightLine(years > life ? years : Math.min(life - first, years), false));
        return new Depreciation(List.of(new AssetClass(1, from.apply(0))), life, paid -> from.apply(paid + 1));
    }

    /** A later purchase follows the first class's schedule, without its bonus, from the year in which it is paid. */
    public static Depreciation inClasses(List<Rule> rules, int life) {
        List<AssetClass> classes = new ArrayList<>();
        for (Rule rule : rules) {
            double[] byYear = Sums.times(within(life, 0, rule.schedule), 1 - rule.bonus);
            byYear[0] += rule.bonus;
            classes.add(new AssetClass(rule.share, byYear));
        }
        return new Depreciation(classes, life, paid -> within(life, paid, rules.get(0).schedule));
    }

    private static double[] within(int life, int first, double[] schedule) {
        double[] byYear = new double[life];
        for (int age = 0; age < schedule.length; age++) {
            byYear[Math.min(life - 1, first + age)] += schedule[age];
        }
        return byYear;
    }

    public List<AssetClass> classes() {
        return classes;
    }

    /** The share of a stack, new cells or an overhaul that is written off in a year. */
    public double later(int yearPaid, int year) {
        return later[yearPaid][year];
    }

    /** A credit's reduction comes off the first class, and what that cannot bear comes off the next. */
    double[] ofFirstInvestment(double investment, double reduction) {
        double[] writeOff = new double[later.length];
        double left = reduction;
        for (AssetClass own : classes) {
            double cut = Math.min(left, own.share * investment);
            left -= cut;
            for (int year = 0; year < writeOff.length; year++) {
                writeOff[year] += (own.share * investment - cut) * own.byYear[year];
            }
        }
        return writeOff;
    }
}
