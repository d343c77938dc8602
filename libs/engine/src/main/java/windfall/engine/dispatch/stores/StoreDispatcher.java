package windfall.engine.dispatch.stores;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Plant;

/** Runs the plants with tanks that release 1.0.0 could, as it did, so that their files keep their numbers. */
public final class StoreDispatcher implements Dispatcher {
    private static final int KEPT_YEARS = 60;

    /** What the linear programme handles. Part load, a minimum load and two prices of hydrogen are not linear. */
    private static final Set<Feature> LINEAR = Set.of(
            Feature.GENERATOR,
            Feature.SEVERAL_GENERATORS,
            Feature.CURTAILMENT,
            Feature.OUTPUT_LIMIT,
            Feature.EXPORT_LIMIT,
            Feature.IMPORTS,
            Feature.POWER_SALE,
            Feature.POWER_PURCHASE,
            Feature.ELECTROLYSER,
            Feature.CHANGING_EFFICIENCY,
            Feature.OFFTAKE_LIMIT,
            Feature.PRICE_SUPPORT,
            Feature.POWER_CREDIT,
            Feature.HYDROGEN_CREDIT,
            Feature.HYDROGEN_STORE,
            Feature.DELIVERIES,
            Feature.RESERVE);

    private final Method method;
    private final YearSolver solver;
    private final Map<StoreYear, Plan> solved = new HashMap<>();
    private final int keptYears;

    /** How the stores are planned. */
    public enum Method {
        LINEAR_PROGRAMME,

        /** The fast scheduler, and the programme only where that finds no way. */
        FAST
    }

    /** A schedule is {@code foreseen} if it needed the whole year's foresight, although the plant's is limited. */
    private record Plan(Schedule schedule, boolean foreseen) {}

    /** Where years {@code repeat}, because nothing is random, each is planned once. */
    public StoreDispatcher(Method method, YearSolver solver, boolean repeat) {
        this.method = method;
        this.solver = solver;
        keptYears = repeat ? KEPT_YEARS : 0;
    }

    @Override
    public Set<Feature> supported() {
        Set<Feature> supported = EnumSet.copyOf(LINEAR);
        if (method == Method.FAST) {
            supported.add(Feature.LIMITED_FORESIGHT);
        }
        return supported;
    }

    @Override
    public boolean supports(Plant plant) {
        return plant.policy().chainsInTurn() && plant.electrolyser().isPresent() && Dispatcher.super.supports(plant);
    }

    @Override
    public List<Ledger> run(Conditions conditions, List<RunningPlant> plants) {
        List<Ledger> ledgers =
                plants.stream().map(running -> new Ledger(conditions.slots())).toList();
        for (int slot = 0; slot < conditions.slots(); slot++) {
            for (Map.Entry<StoreYear, List<Integer>> year :
                    StoreYear.ofAll(conditions, plants, slot).entrySet()) {
                Plan plan = plan(
                        year.getKey(),
                        conditions,
                        plants.get(year.getValue().get(0)).plant());
                for (int i : year.getValue()) {
                    settlement(conditions, plants.get(i), slot, year.getKey(), plan)
                            .bookYear(ledgers.get(i), slot);
                    ledgers.get(i).open(Account.PLANT, Measure.FORESEEN_YEARS)[slot] = plan.foreseen() ? 1 : 0;
                }
            }
        }
        return ledgers;
    }

    @Override
    public Ledger trace(Conditions conditions, RunningPlant running) {
        StoreYear year = StoreYear.of(conditions, running, 0);
        return settlement(conditions, running, 0, year, plan(year, conditions, running.plant()))
                .hourByHour();
    }

    private static Settlement settlement(
            Conditions conditions, RunningPlant running, int slot, StoreYear year, Plan plan) {
        return new Settlement(
                running.plants().in(slot),
                conditions.year(),
                year,
                plan.schedule(),
                conditions.hydrogenFactor()[slot]);
    }

    private Plan plan(StoreYear year, Conditions conditions, Plant plant) {
        Plan plan = solved.isEmpty() ? null : solved.get(year);
        if (plan == null) {
            OptionalInt foresight = plant.policy().foresightHours();
            Optional<Schedule> fast =
                    method == Method.FAST ? FastScheduler.schedule(year, foresight) : Optional.empty();
            plan = new Plan(
                    fast.orElseGet(() -> solver.solveOrRefuse(year, conditions.calendarYear())
                            .schedule()),
                    fast.isEmpty() && foresight.isPresent());
            if (solved.size() < keptYears) {
                solved.put(year, plan);
            }
        }
        return plan;
    }
}
