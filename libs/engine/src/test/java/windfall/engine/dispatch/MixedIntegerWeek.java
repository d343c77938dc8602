package windfall.engine.dispatch;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Tank;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Feature;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathYear;
import windfall.engine.series.Period;
import windfall.engine.series.Series;

/**
 * Some hours of a plant with a minimum load or a part-load curve, as a mixed-integer programme. It has no matching. The
 * curve is cut into straight pieces, of which at most one is in use in an hour.
 */
final class MixedIntegerWeek {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final double KG = 0.03333;
    private static final double[] SHARES = {0, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1};

    private final Plant plant;
    private final PathYear market;
    private final PlantYear year;
    private final int hours;
    private final MPSolver solver;
    private final Map<String, MPVariable[]> levels = new HashMap<>();
    private MPConstraint quota;
    private double fixed;
    private List<MPVariable> notOffBefore = List.of();

    private MixedIntegerWeek(Plant plant, Conditions conditions, MPSolver solver) {
        this.plant = plant;
        this.solver = solver;
        market = conditions.hours();
        hours = market.hours[0];
        year = Gaps.year(plant, conditions);
    }

    /** The result is the solver's bound, which no plan can beat, or empty if the plant cannot deliver. */
    static OptionalDouble bestMargin(Plant plant, Conditions conditions) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("SCIP");
        try {
            MixedIntegerWeek week = new MixedIntegerWeek(plant, conditions, solver);
            IntStream.range(0, week.hours).forEach(week::addHour);
            solver.objective().setMaximization();
            // With starts the first node's bound is too loose to test against.
            boolean starts = plant.features().contains(Feature.STARTS);
            solver.setSolverSpecificParametersAsString(
                    "limits/nodes = " + (starts ? 2000 : 1) + "\nseparating/maxroundsroot = 5\nlimits/gap = "
                            + (!plant.unlinked().features().equals(plant.features()) ? 1e-3 : 0));
            MPSolverParameters exact = new MPSolverParameters();
            exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            MPSolver.ResultStatus status = solver.solve(exact);
            exact.delete();
            return status == MPSolver.ResultStatus.INFEASIBLE
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(solver.objective().bestBound() + week.fixed);
        } finally {
            solver.delete();
        }
    }

    private MPVariable flow(double most, double earns, MPConstraint row, double weight) {
        MPVariable flow = solver.makeNumVar(0, most, "");
        solver.objective().setCoefficient(flow, earns);
        row.setCoefficient(flow, weight);
        return flow;
    }

    private MPConstraint atMost(double limit) {
        return solver.makeConstraint(-ANY, limit);
    }

    private MPConstraint level(String store, double capacity, int hour, double loss) {
        MPVariable[] own = levels.computeIfAbsent(store, key -> solver.makeNumVarArray(hours, 0, capacity));
        MPConstraint row = solver.makeConstraint(loss, loss);
        row.setCoefficient(own[hour], 1);
        row.setCoefficient(own[(hour + 1) % hours], -1);
        return row;
    }

    private void addHour(int hour) {
        double price = market.value(Series.PRICE, 0, hour);
        MPConstraint line = atMost(plant.grid().exportLimitMw()
                - year.tanks().stream().mapToDouble(Tank::activatedMw).sum());
        MPConstraint power = solver.makeConstraint(0, 0);
        MPConstraint hydrogen = solver.makeConstraint(0, 0);
        MPConstraint toLoad = atMost(0);
        for (Supply.Source source : Supply.of(plant, 0).sources()) {
            double output = Math.min(
                    source.output().outputLimitMw(), source.capacityMw() * market.value(source.series(), 0, hour));
            double all = output * (1 + source.output().curtailedShare());
            MPConstraint shared = atMost(output);
            toLoad.setCoefficient(flow(all - output, -source.costPerMwh(), power, 1), 1);
            shared.setCoefficient(flow(output, source.sale().at(price) - source.costPerMwh(), line, 1), 1);
            shared.setCoefficient(flow(ANY, -source.costPerMwh(), power, 1), 1);
            fixed -= all * source.purchasePricePerMwh();
        }
        flow(
                plant.grid().importLimitMw(),
                -price - plant.grid().importFeePerMwh().at(0),
                power,
                1);
        addElectrolyser(power, hydrogen, toLoad);
        Contract.HydrogenSale sale =
                plant.contracts(Contract.HydrogenSale.class).get(0);
        flow(sale.limitKgPerHour(), sale.pricePerKg().at(0), hydrogen, -1);
        Optional<Contract.Offtake> contract =
                plant.contracts(Contract.Offtake.class).stream().findFirst();
        double value = contract.map(
                        own -> own.pricePerKg().at(0) + own.shortfallCostPerKg().at(0))
                .orElse(0.0);
        contract.ifPresent(own -> {
            int length = own.settled() == Period.HOUR ? 1 : own.settled() == Period.DAY ? 24 : hours;
            quota = hour % length == 0 ? atMost(own.kgPerHour() * length) : quota;
            quota.setCoefficient(flow(ANY, value, hydrogen, -1), 1);
            fixed -= own.kgPerHour() * own.shortfallCostPerKg().at(0);
        });
        for (Tank store : year.tanks()) {
            MPConstraint tank = level(
                    store.asset().name(),
                    store.asset().tank().capacity(),
                    hour,
                    store.firmDrawMw(year.market()).at(hour));
            HydrogenStore.Part compressor = store.asset().compressor();
            tank.setCoefficient(
                    flow(compressor.capacity() / compressor.efficiency() / KG, 0, hydrogen, -1),
                    KG * compressor.efficiency());
            tank.setCoefficient(
                    flow(store.freeMw(), price, line, 1), -store.asset().drawPerMwh());
            contract.ifPresent(own -> tank.setCoefficient(
                    flow(ANY, value, quota, 1), -KG / store.asset().tank().efficiency()));
            plant.deliveriesOf(store.asset())
                    .forEach(
                            own -> fixed += own.order().kgPerHour(year.market()).at(hour)
                                    * own.pricePerKg().at(0));
        }
        plant.battery().ifPresent(battery -> {
            double each = Math.sqrt(battery.roundTripEfficiency());
            double cost = battery.costs().variablePerMwh().at(0);
            MPConstraint cells = level("battery", battery.capacityMwh(), hour, 0);
            MPConstraint limit = atMost(battery.powerMw());
            MPVariable in = flow(ANY, 0, power, -1);
            MPVariable kept = flow(ANY, -cost, power, 1);
            MPVariable out = flow(ANY, price - cost, line, 1);
            toLoad.setCoefficient(kept, 1);
            Stream.of(in, kept, out).forEach(own -> limit.setCoefficient(own, 1));
            Stream.of(in, kept, out).forEach(own -> cells.setCoefficient(own, own.equals(in) ? each : -1 / each));
        });
    }

    /** Each piece in use mixes its two ends. */
    private void addElectrolyser(MPConstraint power, MPConstraint hydrogen, MPConstraint toLoad) {
        Electrolyser electrolyser = plant.electrolyser().orElseThrow();
        LoadCurve curve = electrolyser.curve();
        double[] shares = DoubleStream.concat(
                        DoubleStream.of(curve.minimumShare()),
                        Arrays.stream(curve.hasPartLoad() ? SHARES : new double[] {1})
                                .filter(share -> share > curve.minimumShare()))
                .toArray();
        MPConstraint onePiece = atMost(1);
        List<MPVariable> notOff = new ArrayList<>();
        for (int piece = 1; piece < shares.length; piece++) {
            MPVariable used = solver.makeBoolVar("");
            MPConstraint ends = solver.makeConstraint(0, 0);
            onePiece.setCoefficient(used, 1);
            notOff.add(used);
            ends.setCoefficient(used, -1);
            for (double share : List.of(shares[piece - 1], shares[piece])) {
                double load = share * electrolyser.capacityMw();
                double kg = 1000 * load / curve.ratedKwhPerKg() / curve.use(share);
                MPVariable weight =
                        flow(1, -kg * electrolyser.costs().variablePerKg().at(0), ends, 1);
                power.setCoefficient(weight, -load);
                toLoad.setCoefficient(weight, -load);
                hydrogen.setCoefficient(weight, kg);
            }
        }
        electrolyser.running().starts().ifPresent(starts -> {
            starts.standbyShare().ifPresent(share -> {
                MPVariable standby = solver.makeBoolVar("");
                onePiece.setCoefficient(standby, 1);
                Stream.of(power, toLoad)
                        .forEach(row -> row.setCoefficient(standby, -share * electrolyser.capacityMw()));
                notOff.add(standby);
            });
            if (!notOffBefore.isEmpty()) {
                MPConstraint rise = atMost(0);
                flow(1, -electrolyser.capacityMw() * starts.costPerMw().at(0), rise, -1);
                notOff.forEach(state -> rise.setCoefficient(state, 1));
                notOffBefore.forEach(state -> rise.setCoefficient(state, -1));
            }
            notOffBefore = notOff;
        });
    }
}
