package windfall.engine.ledger;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import windfall.engine.statistics.Sums;

/**
 * Lines of figures, each with the same columns: the slots of a group in one year, the hours of one path, or the years
 * of a life. A line that was never booked reads as 0.
 */
public record Ledger(int columns, List<Line> lines) {

    /** One measure of one account. */
    public record Line(Account account, Measure measure, double[] values) {}

    public Ledger(int columns) {
        this(columns, new ArrayList<>());
    }

    /** The values of a line to book into, which is opened if it is new. */
    public double[] open(Account account, Measure measure) {
        for (Line line : lines) {
            if (line.measure == measure && line.account.equals(account)) {
                return line.values;
            }
        }
        Line line = new Line(account, measure, new double[columns]);
        lines.add(line);
        return line.values;
    }

    public double[] of(Account account, Measure measure) {
        return sum(line -> line.measure == measure && line.account.equals(account) ? 1 : 0);
    }

    /** One measure over all accounts of a kind. */
    public double[] of(Account.Kind kind, Measure measure) {
        return sum(line -> line.measure == measure && line.account.kind() == kind ? 1 : 0);
    }

    /** One measure over some accounts. */
    public double[] of(Collection<Account> accounts, Measure measure) {
        return sum(line -> line.measure == measure && accounts.contains(line.account) ? 1 : 0);
    }

    /** One measure over all accounts. */
    public double[] of(Measure measure) {
        return sum(line -> line.measure == measure ? 1 : 0);
    }

    /** All revenues, less power bought and variable costs. */
    public double[] margin() {
        return sum(line -> line.measure.sign());
    }

    /** The margin with what the credits are worth and less any wear that is counted, which is what dispatch seeks. */
    public double[] gain() {
        return Sums.minus(Sums.plus(margin(), of(Measure.CREDITS_WORTH)), of(Measure.WEAR_COUNTED));
    }

    /**
     * What the hydrogen plant sells: hydrogen, less what a shortfall costs, power and reserve from its fuel cells, and the gain on power that it
     * resells. A cost of hydrogen counts what making it costs, so none of this is netted off one.
     */
    public double[] hydrogenPlantSales() {
        return sum(line -> switch (line.account.kind()) {
            case HYDROGEN_SALE, DELIVERIES, RESERVE, STORE -> line.measure.sign() > 0 ? 1 : 0;
            case OFFTAKE -> line.measure.sign();
            case PURCHASED_GENERATOR -> line.measure == Measure.RESALE_GAIN ? 1 : 0;
            case PLANT, OWN_GENERATOR, BATTERY, GRID, ELECTROLYSER -> 0;
        });
    }

    /** The sum of two ledgers with the same columns. */
    public Ledger plus(Ledger other) {
        Ledger both = new Ledger(columns);
        for (Ledger part : List.of(this, other)) {
            part.lines.forEach(line -> addTimes(1, line.values, both.open(line.account, line.measure)));
        }
        return both;
    }

    /** Books another ledger into one column, with each of its lines reduced to one figure. */
    public void book(int column, Ledger other, ToDoubleFunction<double[]> figure) {
        other.lines.forEach(line -> open(line.account, line.measure)[column] += figure.applyAsDouble(line.values));
    }

    private double[] sum(ToIntFunction<Line> weight) {
        double[] sum = new double[columns];
        for (Line line : lines) {
            int factor = weight.applyAsInt(line);
            if (factor != 0) {
                addTimes(factor, line.values, sum);
            }
        }
        return sum;
    }

    private static void addTimes(double factor, double[] values, double[] into) {
        for (int column = 0; column < into.length; column++) {
            into[column] += factor * values[column];
        }
    }
}
