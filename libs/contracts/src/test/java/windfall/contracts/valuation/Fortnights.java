package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.programme.LinearProgramme;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Programme;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.dispatch.stores.PlanDispatcher;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;

/** Holds every dispatcher that supports a project's plant against the linear programme, on the first two weeks of a year. */
final class Fortnights {
    private static final int HOURS = 336;

    private Fortnights() {}

    /** The result names the dispatchers that were compared, and is empty if the programme does not support the plant. */
    static List<String> assertDispatchersAgree(ProjectModel model, Snapshot market, int year) {
        Plant plant = model.plant();
        Plant farSighted = plant.farSighted();
        Dispatcher programme = new PlanDispatcher(PlanMethod.LINEAR_PROGRAMME, YearSolver.PROGRAMME, false);
        if (!programme.supports(plant)
                || !plant.electrolyser().stream().allMatch(own -> own.curve().linear())) {
            return List.of();
        }
        Conditions narrow = fortnight(model, market, year, PathGroup.Width.NARROW);
        Ledger exact = run(programme, narrow, farSighted);
        double optimum = gain(exact);
        double turnover = exact.of(Measure.POWER_REVENUE)[0] + exact.of(Measure.HYDROGEN_REVENUE)[0] + 1;
        // The programme's objective shares no code with the books. It leaves out what no choice changes.
        PlantYear stated = PlantYear.of(
                narrow,
                RunningPlant.fresh(farSighted, 1),
                0,
                narrow.hours()
                        .stored(
                                0,
                                plant.generators().stream()
                                        .map(Generator::series)
                                        .toList()));
        // Where imports lose support, a plan charges one loss for every outlet, and the books give each its own.
        if (!plant.plansAhead()
                || stated.supply().importLimitMw() == 0
                || stated.sale().nonRenewableLoss() == 0) {
            assertThat(optimum)
                    .as("the programme's books")
                    .isCloseTo(
                            objective(stated)
                                    + tieBreakers(exact)
                                    + stated.firmMargin()
                                    - paidAsProduced(exact, stated),
                            within(1e-6 * turnover));
        }
        List<String> compared = new ArrayList<>();
        for (PathGroup.Width width : PathGroup.Width.values()) {
            Dispatcher merit = width == PathGroup.Width.WIDE
                    ? MeritDispatcher.vector(plant, Optional.empty())
                    : MeritDispatcher.plain(plant);
            if (merit.supports(plant)) {
                compared.add(width == PathGroup.Width.WIDE ? "vector" : "plain");
                assertThat(gain(run(merit, fortnight(model, market, year, width), plant)))
                        .as("%s", width)
                        .isCloseTo(optimum, within(1e-5 * turnover));
            }
        }
        Plant bare = plant.withoutHydrogen().without(Battery.class::isInstance);
        double added =
                Math.abs(optimum + unmetCost(plant, year) - gain(run(MeritDispatcher.plain(bare), narrow, bare)));
        double gap = plant.plansAhead() ? 0.005 * added : 0;
        Dispatcher fast = new PlanDispatcher(PlanMethod.FAST, YearSolver.PROGRAMME, false);
        double rounding = 1e-5 * turnover;
        assertThat(gain(run(fast, narrow, farSighted)))
                .as("fast")
                .isBetween(optimum - gap - rounding, optimum + rounding);
        assertThat(gain(run(fast, narrow, plant)))
                .as("fast, with its foresight")
                .isLessThan(optimum + rounding);
        compared.add("fast");
        return compared;
    }

    /** What a contract would cost if nothing were delivered. */
    private static double unmetCost(Plant plant, int year) {
        return plant.contracts(Contract.Offtake.class).stream()
                .filter(contract -> year < contract.years())
                .mapToDouble(contract -> HOURS
                        * contract.kgPerHour()
                        * contract.shortfallCostPerKg().at(year))
                .sum();
    }

    /** What dispatch makes the most of. */
    private static double gain(Ledger ledger) {
        return ledger.gain()[0];
    }

    private static Ledger run(Dispatcher dispatcher, Conditions conditions, Plant plant) {
        return dispatcher
                .run(conditions, List.of(RunningPlant.fresh(plant, conditions.slots())))
                .get(0);
    }

    /** Hydrogen is 10 % dearer than expected, so that a floor or a cap is not met by chance alone. */
    private static Conditions fortnight(ProjectModel model, Snapshot market, int year, PathGroup.Width width) {
        PathGroup group = model.sampling().group(0, 1, width);
        PathYear hours = new PathYear(group);
        PathSource.Years years = PathSource.of(model.market(), market).open(group);
        IntStream.rangeClosed(0, year).forEach(each -> years.fill(each, hours));
        Arrays.setAll(hours.hours, slot -> Math.min(HOURS, hours.hours[slot]));
        return new Conditions(
                year,
                model.market().startYear() + year,
                group,
                hours,
                DoubleStream.generate(() -> 1.1).limit(group.slots()).toArray());
    }

    private static double objective(PlantYear year) {
        Programme programme = Statement.relaxed(year).programme();
        Plan plan = LinearProgramme.solve(programme).orElseThrow();
        return programme.flows().stream()
                .mapToDouble(flow -> IntStream.range(0, programme.steps())
                        .mapToDouble(step -> flow.gain().at(step) * plan.of(flow)[step])
                        .sum())
                .sum();
    }

    /** What the statement charges for each MWh to choose among equal plans. */
    private static double tieBreakers(Ledger plan) {
        return 2e-3 * 0.03333 * plan.of(Measure.MADE_KG)[0]
                + 4e-4 * (plan.of(Measure.CHARGED_MWH)[0] + plan.of(Measure.INTAKE_MWH)[0])
                + 1e-4 * (plan.of(Measure.EXPORTED_MWH)[0] + plan.of(Measure.IMPORTED_MWH)[0]);
    }

    /** A fee on use is in the objective, and the price of what is produced is not. */
    private static double paidAsProduced(Ledger plan, PlantYear year) {
        return plan.of(Measure.PURCHASE_COST)[0]
                - year.supply().sources().stream()
                        .mapToDouble(source -> source.feePerMwh() * plan.of(source.account(), Measure.SUPPLIED_MWH)[0])
                        .sum();
    }
}
