package windfall.engine.finance;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.checks.Require;

/** The factors that take a project's money from first-year prices to money of the day, and from there to time 0. */
public final class Timeline {
    private final double discountRate;
    private final double inflation;
    private final int constructionYears;
    private final double[] index;
    private final double[] marginFactor;
    private final double[] discount;
    private final double carry;

    /** The yearly rates. The discount rate is nominal, and the margin's decay is continuous. */
    public record Rates(double discount, double inflation, double marginDecay) {
        public Rates {
            Require.within("finance.discount_rate", discount, -0.99, Double.MAX_VALUE);
            Require.within("finance.inflation", inflation, -0.99, Double.MAX_VALUE);
            Require.amount("finance.margin_decay_per_year", marginDecay);
        }
    }

    public Timeline(int years, int constructionYears, Rates rates) {
        this.constructionYears = constructionYears;
        discountRate = rates.discount();
        inflation = rates.inflation();
        index = new double[years];
        marginFactor = new double[years];
        discount = new double[years];
        for (int year = 0; year < years; year++) {
            index[year] = StrictMath.pow(1 + inflation, year);
            marginFactor[year] = index[year] * StrictMath.exp(-rates.marginDecay() * (year + 0.5));
            discount[year] = StrictMath.pow(1 + discountRate, -(year + 1));
        }
        carry = IntStream.rangeClosed(1, constructionYears)
                .mapToDouble(k -> StrictMath.pow(1 + discountRate, k))
                .average()
                .orElse(1);
    }

    public int years() {
        return index.length;
    }

    public int constructionYears() {
        return constructionYears;
    }

    public double discountRate() {
        return discountRate;
    }

    /** A nominal rate with inflation taken out. */
    public double real(double rate) {
        return (1 + rate) / (1 + inflation) - 1;
    }

    /** This turns first-year prices into money of the day. */
    public double index(int year) {
        return index[year];
    }

    /** This does the same for revenues, power bought and variable costs, which also decay. */
    public double marginFactor(int year) {
        return marginFactor[year];
    }

    /** This takes money from the end of a year to time 0. */
    public double discount(int year) {
        return discount[year];
    }

    /** The value at time 0 of each unit of investment, which is paid in equal parts at the start of the years of construction. */
    public double carry() {
        return carry;
    }

    /** The present value of a quantity, or of money of the day. */
    public double present(double[] byYear) {
        return weighted(byYear, year -> 1);
    }

    /** The present value of a part of the margin, as a ledger has it. */
    public double presentMargin(double[] byYear) {
        return weighted(byYear, this::marginFactor);
    }

    /** A quantity discounted at the real rate, which weighs it as an indexed price of 1 on it would. */
    public double presentReal(double[] byYear) {
        return weighted(byYear, this::index);
    }

    private double weighted(double[] byYear, IntToDoubleFunction factor) {
        double sum = 0;
        for (int year = 0; year < byYear.length; year++) {
            sum += byYear[year] * factor.applyAsDouble(year) * discount[year];
        }
        return sum;
    }
}
