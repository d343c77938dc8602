package windfall.engine.dispatch.stores;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.InvalidInput;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.Series;

/**
 * A year as a linear programme, solved by OR-Tools' CLP. Each hour has a row for the line, one for the electrolyser's
 * power and one for the balance of hydrogen, and each asset and contract adds its own variables and rows to those.
 */
public final class LinearProgramme {
    /** A year usually takes some seconds. */
    public static final Duration TIME_LIMIT = Duration.ofMinutes(3);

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

    private final MPVariable[] batteryLevel;
    private final Flows flows;

    /** Where each variable's value goes in the flows. */
    private final List<Runnable> readings = new ArrayList<>();

    /**
     * What a MWh into a compressor is charged, so that of two plans of equal margin the one that makes and cycles less
     * wins. It is a millionth of the mean price, which is well above the solver's tolerance.
     */
    private final double tieBreak;

    /** The same for all hydrogen that is made, in a plant that has more than tanks. */
    private final double hydrogenTieBreak;

    /** The rows of the present periods, where the plant has them. */
    private Optional<MPConstraint> quota = Optional.empty();

    private Optional<MPConstraint> periodTest = Optional.empty();
    private Optional<MPConstraint> emissions = Optional.empty();
    private final Optional<MPConstraint> yearTest;

    private LinearProgramme(StoreYear year, MPSolver solver) {
        this.year = year;
        tieBreak = 1e-6
                * (1
                        + Arrays.stream(year.market().of(Series.PRICE))
                                .map(Math::abs)
                                .average()
                                .orElse(0));
        hydrogenTieBreak = year.battery().isPresent()
                        || year.buyer().isPresent()
                        || year.matching().isPresent()
                ? tieBreak
                : 0;
        this.solver = solver;
        intake = variables(store -> store.compressorMw() / store.compressorEfficiency());
        fuelCell = variables(Store::freeMw);
        level = variables(store -> store.tankMwh());
        batteryLevel = year.battery()
                .map(own -> solver.makeNumVarArray(year.hours(), 0, own.capacityMwh()))
                .orElse(new MPVariable[0]);
        yearTest = year.matching().map(present -> atMost(0));
        flows = new Flows(year, year.hours());
    }

    /** The margin leaves out what no choice changes: deliveries, the reserve, the price of purchased power and the cost of meeting none of a contract. */
    public record Solution(Schedule schedule, Flows flows, double margin) {}

    /** Empty if the firm draws cannot be met. */
    public static Optional<Solution> solve(StoreYear year) {
        return solve(year, TIME_LIMIT);
    }

    public static Optional<Solution> solve(StoreYear year, Duration limit) {
        MPSolver solver = MPSolver.createSolver("CLP");
        try {
            return new LinearProgramme(year, solver).solve(limit);
        } finally {
            // The model lives outside the heap, where the collector feels no pressure to free it.
            solver.delete();
        }
    }

    private Optional<Solution> solve(Duration limit) {
        double line = year.lineMw();
        for (int hour = 0; hour < year.hours(); hour++) {
            new Hour(hour, line).add();
        }
        solver.objective().setMaximization();
        solver.setTimeLimit(limit.toMillis());
        MPSolver.ResultStatus status = run();
        if (status == MPSolver.ResultStatus.INFEASIBLE) {
            return Optional.empty();
        }
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new InvalidInput(
                    "dispatch",
                    "The linear programme found no best plan for a year within its " + limit.toSeconds()
                            + " seconds. Give dispatch.foresight_hours: 8784, which plans the same year with the fast dispatcher.");
        }
        Schedule schedule = new Schedule(
                values(intake),
                values(fuelCell),
                Stream.of(level).mapToDouble(hours -> hours[0].solutionValue()).toArray());
        readings.forEach(Runnable::run);
        System.arraycopy(schedule.openingMwh(), 0, flows.openingMwh, 0, level.length);
        flows.openingMwh[level.length] = batteryLevel.length == 0 ? 0 : batteryLevel[0].solutionValue();
        double charged = tieBreak
                * Stream.of(schedule.intake()).mapToDouble(StatUtils::sum).sum();
        for (int hour = 0; hour < year.hours(); hour++) {
            flows.load[hour] = Math.max(0, flows.load[hour]);
            flows.made[hour] = (float) (flows.load[hour] * year.electrolyser().efficiency());
            charged += hydrogenTieBreak * flows.made[hour] + tieBreak / 10 * flows.charged[hour];
        }
        return Optional.of(new Solution(schedule, flows, solver.objective().value() + charged));
    }

    /** A contract leaves so many equal plans that the simplex method takes minutes on a year, and the barrier method seconds. */
    private MPSolver.ResultStatus run() {
        if (hydrogenTieBreak == 0) {
            return solver.solve();
        }
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            parameters.setIntegerParam(
                    MPSolverParameters.IntegerParam.LP_ALGORITHM,
                    MPSolverParameters.LpAlgorithmValues.BARRIER.swigValue());
            return solver.solve(parameters);
        } finally {
            parameters.delete();
        }
    }

    /** The variables and rows of one hour. */
    private final class Hour {
        private final int hour;
        private final double price;
        private final MPConstraint line;
        private final MPConstraint power;
        private final MPConstraint hydrogen;

        /** The tests of matching that this hour counts in. Each holds imports, less exports and unmatched power, at or below 0. */
        private final List<MPConstraint> tests = new ArrayList<>();

        /** All that the generators and the grid give to the electrolyser and the battery. */
        private final List<MPVariable> feeds = new ArrayList<>();

        Hour(int hour, double lineMw) {
            this.hour = hour;
            price = year.market().of(Series.PRICE)[hour];
            line = atMost(lineMw);
            power = solver.makeConstraint(
                    year.battery().isPresent() ? 0 : -ANY, year.electrolyser().capacityMw());
            hydrogen = solver.makeConstraint(0, 0);
        }

        void add() {
            year.matching().ifPresent(this::openTests);
            for (int source = 0; source < year.supply().sources().size(); source++) {
                addGenerator(year.supply().sources().get(source), year.supply().poolsGenerators() ? 0 : source);
            }
            MPVariable imported =
                    feed(year.supply().importLimitMw(), price + year.supply().importFeePerMwh(), flows.imported);
            feeds.add(imported);
            count(imported, 1);
            MPVariable sold = read(variable(year.sale().limitMw(), year.sale().price()), flows.sold);
            hydrogen.setCoefficient(sold, -1);
            year.buyer().ifPresent(this::addBuyer);
            for (int index = 0; index < level.length; index++) {
                addTank(index);
            }
            year.battery().ifPresent(this::addBattery);
            if (year.matching().isPresent() && year.sale().nonRenewablePrice().isPresent()) {
                addNonRenewable(sold);
            }
        }

        private void openTests(StoreYear.Tests matching) {
            if (matching.period().start(hour, year.hours()) == hour) {
                periodTest = Optional.of(atMost(0));
                emissions = Double.isFinite(matching.unmatchedPerMwh())
                                && year.sale().nonRenewablePrice().isPresent()
                        ? Optional.of(atMost(0))
                        : Optional.empty();
            }
            tests.add(yearTest.orElseThrow());
            periodTest.filter(test -> price > matching.cheapPrice()).ifPresent(tests::add);
        }

        private void count(MPVariable variable, double weight) {
            tests.forEach(test -> test.setCoefficient(variable, weight));
        }

        /** Without matching, exports that do not pay are ruled out, which settles ties. */
        private void addGenerator(Supply.Source source, int place) {
            double output = Math.min(
                    source.capacityMw() * year.market().of(source.series())[hour],
                    source.output().outputLimitMw());
            double earns = source.sale().at(price) - source.costPerMwh();
            MPVariable exported =
                    read(variable(earns > 0 || !tests.isEmpty() ? output : 0, earns), flows.exported[place]);
            line.setCoefficient(exported, 1);
            count(exported, source.sale().fixedShare() - 1);
            MPVariable fed = feed(ANY, source.costPerMwh(), flows.supplied[place]);
            feeds.add(fed);
            atMost(output * (1 + source.output().curtailedShare()), exported, fed);
        }

        /** Adds power that feeds the electrolyser. */
        private MPVariable feed(double mostMw, double costPerMwh, float[] into) {
            return load(read(variable(mostMw, -costPerMwh), into), 1);
        }

        /** Lets a variable add to the electrolyser's load, or take from it. */
        private MPVariable load(MPVariable variable, int sign) {
            StoreYear.Converter electrolyser = year.electrolyser();
            double made = sign * electrolyser.efficiency();
            solver.objective()
                    .setCoefficient(
                            variable,
                            solver.objective().getCoefficient(variable)
                                    - (electrolyser.variableCost() + hydrogenTieBreak) * made);
            power.setCoefficient(variable, sign);
            hydrogen.setCoefficient(variable, made);
            emissions.ifPresent(row -> row.setCoefficient(
                    variable, -made * year.matching().orElseThrow().unmatchedPerMwh()));
            readings.add(() -> flows.load[hour] += (float) (sign * variable.solutionValue()));
            return variable;
        }

        private void addBuyer(StoreYear.Buyer buyer) {
            if (buyer.settled().start(hour, year.hours()) == hour) {
                quota = Optional.of(atMost(buyer.mw() * (buyer.settled().end(hour, year.hours()) - hour)));
            }
            hydrogen.setCoefficient(delivery(flows.direct), -1);
        }

        private MPVariable delivery(float[] into) {
            MPVariable delivered = read(variable(ANY, year.buyer().orElseThrow().value()), into);
            quota.orElseThrow().setCoefficient(delivered, 1);
            return delivered;
        }

        /** The last hour leads into the first, so a tank ends the year as it began. */
        private void addTank(int index) {
            Store store = year.stores().get(index);
            solver.objective().setCoefficient(read(fuelCell[index][hour], flows.fuelCell[index]), price);
            line.setCoefficient(fuelCell[index][hour], 1);
            count(fuelCell[index][hour], -1);
            solver.objective().setCoefficient(read(intake[index][hour], flows.intake[index]), -tieBreak);
            hydrogen.setCoefficient(intake[index][hour], -1);
            MPConstraint tank = solver.makeConstraint(store.firmDrawMwh(hour), store.firmDrawMwh(hour));
            tank.setCoefficient(level[index][hour], 1);
            tank.setCoefficient(intake[index][hour], store.compressorEfficiency());
            tank.setCoefficient(fuelCell[index][hour], -store.drawPerMwh());
            tank.setCoefficient(level[index][(hour + 1) % year.hours()], -1);
            if (year.buyer().isPresent()) {
                tank.setCoefficient(
                        delivery(flows.drawn[index]), -1 / store.asset().tank().efficiency());
            }
        }

        /** It charges from the generators and the grid alone, never from itself. */
        private void addBattery(StoreYear.Cells battery) {
            MPVariable charged = load(read(variable(battery.powerMw(), -tieBreak / 10), flows.charged), -1);
            MPVariable toLoad = feed(
                    Math.min(battery.powerMw(), year.electrolyser().capacityMw()),
                    battery.variableCost(),
                    flows.dischargedToLoad);
            MPVariable toLine =
                    read(variable(battery.powerMw(), price - battery.variableCost()), flows.dischargedToLine);
            line.setCoefficient(toLine, 1);
            count(toLine, -1);
            atMost(battery.powerMw(), charged, toLoad, toLine);
            MPConstraint sources = atMost(0, charged);
            feeds.forEach(fed -> sources.setCoefficient(fed, -1));
            MPConstraint cells = solver.makeConstraint(0, 0);
            cells.setCoefficient(batteryLevel[hour], 1);
            cells.setCoefficient(charged, battery.efficiency());
            Stream.of(toLoad, toLine).forEach(out -> cells.setCoefficient(out, -1 / battery.efficiency()));
            cells.setCoefficient(batteryLevel[(hour + 1) % year.hours()], -1);
        }

        private void addNonRenewable(MPVariable sold) {
            MPVariable made = read(
                    variable(
                            year.sale().limitMw(),
                            year.sale().nonRenewablePrice().orElseThrow()),
                    flows.nonRenewable);
            double unmatched = 1 / year.electrolyser().efficiency();
            hydrogen.setCoefficient(made, -1);
            count(made, -unmatched);
            emissions.ifPresent(row -> row.setCoefficient(made, unmatched));
            if (Double.isFinite(year.sale().limitMw())) {
                atMost(year.sale().limitMw(), sold, made);
            }
        }

        private MPVariable read(MPVariable variable, float[] into) {
            readings.add(() -> into[hour] += (float) Math.max(0, variable.solutionValue()));
            return variable;
        }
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
