package windfall.engine.dispatch.hybrid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.stores.Flows;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.dispatch.stores.YearSolver;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Feature;

/** Runs plants whose hours depend on each other, one path at a time. */
public final class HybridDispatcher implements Dispatcher {
    private static final int KEPT_YEARS = 60;

    private static final Set<Feature> SUPPORTED = Set.of(
            Feature.GENERATOR,
            Feature.SEVERAL_GENERATORS,
            Feature.CURTAILMENT,
            Feature.OUTPUT_LIMIT,
            Feature.EXPORT_LIMIT,
            Feature.IMPORTS,
            Feature.POWER_SALE,
            Feature.POWER_PURCHASE,
            Feature.ELECTROLYSER,
            Feature.PART_LOAD,
            Feature.MINIMUM_LOAD,
            Feature.CHANGING_EFFICIENCY,
            Feature.OFFTAKE_LIMIT,
            Feature.NON_RENEWABLE_PRICE,
            Feature.PRICE_SUPPORT,
            Feature.POWER_CREDIT,
            Feature.HYDROGEN_CREDIT,
            Feature.HYDROGEN_STORE,
            Feature.DELIVERIES,
            Feature.RESERVE,
            Feature.BATTERY,
            Feature.OFFTAKE_CONTRACT,
            Feature.MATCHING,
            Feature.LIMITED_FORESIGHT);

    private final StoreDispatcher.Method method;
    private final YearSolver solver;
    private final Map<StoreYear, Plan> planned = new HashMap<>();
    private final int keptYears;

    /** A plan is {@code foreseen} if it needed the whole year's foresight, although the plant's is limited. */
    private record Plan(YearHours hours, Flows flows, boolean foreseen) {}

    /** Where years {@code repeat}, because nothing is random, each is planned once. */
    public HybridDispatcher(StoreDispatcher.Method method, YearSolver solver, boolean repeat) {
        this.method = method;
        this.solver = solver;
        keptYears = repeat ? KEPT_YEARS : 0;
    }

    @Override
    public Set<Feature> supported() {
        return SUPPORTED;
    }

    @Override
    public List<Ledger> run(Conditions conditions, List<RunningPlant> plants) {
        List<Ledger> ledgers =
                plants.stream().map(running -> new Ledger(conditions.slots())).toList();
        for (int slot = 0; slot < conditions.slots(); slot++) {
            for (Map.Entry<StoreYear, List<Integer>> year :
                    StoreYear.ofAll(conditions, plants, slot).entrySet()) {
                Plan plan = known(
                        year.getKey(), conditions, plants.get(year.getValue().get(0)));
                for (int i : year.getValue()) {
                    book(conditions, plants.get(i), slot, plan, ledgers.get(i), OptionalInt.of(slot));
                    ledgers.get(i).open(Account.PLANT, Measure.FORESEEN_YEARS)[slot] = plan.foreseen ? 1 : 0;
                }
            }
        }
        return ledgers;
    }

    @Override
    public Ledger trace(Conditions conditions, RunningPlant running) {
        Ledger ledger =
                new Ledger(conditions.hours().hours[0] * conditions.hours().weight());
        book(
                conditions,
                running,
                0,
                known(StoreYear.of(conditions, running, 0), conditions, running),
                ledger,
                OptionalInt.empty());
        return ledger;
    }

    private Plan known(StoreYear year, Conditions conditions, RunningPlant running) {
        Plan plan = planned.isEmpty() ? null : planned.get(year);
        if (plan == null) {
            plan = plan(new YearHours(year), running.plant().policy().foresightHours(), conditions.calendarYear());
            // A year takes a megabyte, and a sweep has many plants.
            if (planned.size() < keptYears) {
                planned.put(year, plan);
            }
        }
        return plan;
    }

    private static void book(
            Conditions conditions, RunningPlant running, int slot, Plan plan, Ledger ledger, OptionalInt column) {
        new FlowBooks(running.plants().in(slot), conditions.year(), plan.hours, plan.flows, ledger, column)
                .book(conditions.hydrogenFactor()[slot]);
    }

    /** The programme also takes a linear plant's year in which the fast planner finds no way. */
    private Plan plan(YearHours hours, OptionalInt foresight, int calendarYear) {
        boolean linear = hours.conversion.isLinear();
        boolean limited = foresight.orElse(Integer.MAX_VALUE) < hours.year.hours();
        if (method == StoreDispatcher.Method.FAST || !linear || limited) {
            Optional<Plan> fast = FastPlanner.plan(hours, foresight)
                    .map(flows -> new Plan(hours, flows, false))
                    .or(() -> limited
                            ? FastPlanner.plan(hours, OptionalInt.empty()).map(flows -> new Plan(hours, flows, true))
                            : Optional.empty());
            if (fast.isPresent() || !linear) {
                return fast.orElseThrow(() -> Undeliverable.in(hours.year, calendarYear));
            }
        }
        return new Plan(hours, solver.solveOrRefuse(hours.year, calendarYear).flows(), limited);
    }
}
