package windfall.engine.dispatch.stores;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.Series;

/**
 * A year as a linear programme, solved by OR-Tools' CLP. Each hour has a row for the line, one for the electrolyser's
 * power and one for the balance of hydrogen, and each asset adds its own variables and rows to those.
 */
public final class LinearProgramme {
    private static final double ANY = Double.POSITIVE_INFINITY;

    static {
        Loader.loadNativeLibraries();
    }

    private final StoreYear year;
    private final MPSolver solver;
    private final MPVariable[][] intake;
    private final MPVariable[][] fuelCell;

    /** Each tank's state of charge at the start of each hour. */
    private final MPVariable[][] level;

    /**
     * What a MWh into a compressor is charged, so that of two plans of equal margin the one that makes and cycles less
     * wins. It is a millionth of the mean price, which is well above the solver's tolerance.
     */
    private final double tieBreak;

    private LinearProgramme(StoreYear year, MPSolver solver) {
        this.year = year;
        tieBreak = 1e-6
                * (1
                        + Arrays.stream(year.market().of(Series.PRICE))
                                .map(Math::abs)
                                .average()
                                .orElse(0));
        this.solver = solver;
        intake = variables(store -> store.compressorMw() / store.compressorEfficiency());
        fuelCell = variables(Store::freeMw);
        level = variables(store -> store.tankMwh());
    }

    /** The margin leaves out what no choice changes: deliveries, the reserve and the price of purchased power. */
    public record Solution(Schedule schedule, double margin) {}

    /** Empty if the firm draws cannot be met. */
    public static Optional<Solution> solve(StoreYear year) {
        MPSolver solver = MPSolver.createSolver("CLP");
        try {
            return new LinearProgramme(year, solver).solve();
        } finally {
            // The model lives outside the heap, where the collector feels no pressure to free it.
            solver.delete();
        }
    }

    private Optional<Solution> solve() {
        double line = year.lineMw();
        for (int hour = 0; hour < year.hours(); hour++) {
            addHour(hour, line);
        }
        solver.objective().setMaximization();
        MPSolver.ResultStatus status = solver.solve();
        if (status == MPSolver.ResultStatus.INFEASIBLE) {
            return Optional.empty();
        }
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The linear programme ended as " + status + ".");
        }
        Schedule schedule = new Schedule(
                values(intake),
                values(fuelCell),
                Stream.of(level).mapToDouble(hours -> hours[0].solutionValue()).toArray());
        double charged = tieBreak
                * Stream.of(schedule.intake()).mapToDouble(StatUtils::sum).sum();
        return Optional.of(new Solution(schedule, solver.objective().value() + charged));
    }

    private void addHour(int hour, double lineMw) {
        double price = year.market().of(Series.PRICE)[hour];
        MPConstraint line = atMost(lineMw);
        MPConstraint power = atMost(year.electrolyser().capacityMw());
        MPConstraint hydrogen = solver.makeConstraint(0, 0);
        for (Supply.Source source : year.supply().sources()) {
            double output = Math.min(
                    source.capacityMw() * year.market().of(source.series())[hour],
                    source.output().outputLimitMw());
            double earns = source.sale().at(price) - source.costPerMwh();
            MPVariable exported = variable(earns > 0 ? output : 0, earns);
            line.setCoefficient(exported, 1);
            atMost(
                    output * (1 + source.output().curtailedShare()),
                    exported,
                    feed(ANY, source.costPerMwh(), power, hydrogen));
        }
        feed(year.supply().importLimitMw(), price + year.supply().importFeePerMwh(), power, hydrogen);
        hydrogen.setCoefficient(variable(year.sale().limitMw(), year.sale().price()), -1);
        for (int index = 0; index < level.length; index++) {
            solver.objective().setCoefficient(fuelCell[index][hour], price);
            line.setCoefficient(fuelCell[index][hour], 1);
            solver.objective().setCoefficient(intake[index][hour], -tieBreak);
            hydrogen.setCoefficient(intake[index][hour], -1);
            addTank(index, hour);
        }
    }

    /** Adds power that feeds the electrolyser. */
    private MPVariable feed(double mostMw, double costPerMwh, MPConstraint power, MPConstraint hydrogen) {
        StoreYear.Converter electrolyser = year.electrolyser();
        MPVariable fed = variable(mostMw, -costPerMwh - electrolyser.variableCost() * electrolyser.efficiency());
        power.setCoefficient(fed, 1);
        hydrogen.setCoefficient(fed, electrolyser.efficiency());
        return fed;
    }

    /** The last hour leads into the first, so a tank ends the year as it began. */
    private void addTank(int index, int hour) {
        Store store = year.stores().get(index);
        MPConstraint tank = solver.makeConstraint(store.firmDrawMwh(hour), store.firmDrawMwh(hour));
        tank.setCoefficient(level[index][hour], 1);
        tank.setCoefficient(intake[index][hour], store.compressorEfficiency());
        tank.setCoefficient(fuelCell[index][hour], -store.drawPerMwh());
        tank.setCoefficient(level[index][(hour + 1) % year.hours()], -1);
    }

    private MPVariable variable(double most, double earns) {
        MPVariable variable = solver.makeNumVar(0, most, "");
        solver.objective().setCoefficient(variable, earns);
        return variable;
    }

    private MPVariable[][] variables(ToDoubleFunction<Store> most) {
        return year.stores().stream()
                .map(store -> solver.makeNumVarArray(year.hours(), 0, most.applyAsDouble(store)))
                .toArray(MPVariable[][]::new);
    }

    private MPConstraint atMost(double limit, MPVariable... terms) {
        MPConstraint constraint = solver.makeConstraint(-ANY, limit);
        Stream.of(terms).forEach(term -> constraint.setCoefficient(term, 1));
        return constraint;
    }

    private static double[][] values(MPVariable[][] variables) {
        return Stream.of(variables)
                .map(hours -> Stream.of(hours)
                        .mapToDouble(variable -> Math.max(0, variable.solutionValue()))
                        .toArray())
                .toArray(double[][]::new);
    }
}
