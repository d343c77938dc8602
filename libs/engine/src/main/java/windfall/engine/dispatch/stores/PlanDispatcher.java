package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.PlanMethod;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Generator;
import windfall.engine.series.MarketYear;
import windfall.engine.series.PathYear;
import windfall.engine.series.SeriesKey;

/** Runs any plant by a plan for each year of each path. It is the dispatcher for plants whose steps depend on each other. */
public final class PlanDispatcher implements Dispatcher {

    /** A year takes up to a megabyte, and a sweep has many plants. */
    private static final int KEPT_YEARS = 30;

    /** Its statement knows every feature but the rules that reproduce a study. */
    private static final Set<Feature> SUPPORTED = Collections.unmodifiableSet(EnumSet.complementOf(
            EnumSet.of(Feature.YEARLY_RULE, Feature.SEPARATE_CURTAILMENT, Feature.UNSOLD_SURPLUS)));

    private final PlanMethod method;
    private final YearSolver solver;
    private final int keptYears;
    private final Map<Request, Planned> kept = new HashMap<>();
    private final LinkPlanner links = new LinkPlanner();
    private final Columns columns = new Columns();

    private record Request(PlantYear year, OptionalInt foresightHours) {}

    /**
     * A year's plan.
     *
     * @param bound how much more the best plan can earn at most, or NaN
     * @param added the size of what the links add, where there is a bound above 0
     * @param foreseen whether it needed the whole year's foresight, although the plant's is limited
     */
    private record Planned(Statement statement, Plan plan, double bound, double added, boolean foreseen) {}

    private record Summed(Planned planned, PlanSums sums) {}

    /** Where years {@code repeat}, because nothing is random, each is planned once. */
    public PlanDispatcher(PlanMethod method, YearSolver solver, boolean repeat) {
        this.method = method;
        this.solver = solver;
        keptYears = repeat ? KEPT_YEARS : 0;
    }

    @Override
    public Set<Feature> supported() {
        return SUPPORTED;
    }

    /** Plants that have the same year share its plan. */
    @Override
    public List<Ledger> run(Conditions conditions, List<RunningPlant> plants) {
        List<Ledger> ledgers =
                plants.stream().map(running -> new Ledger(conditions.slots())).toList();
        for (int slot = 0; slot < conditions.slots(); slot++) {
            Map<List<SeriesKey>, MarketYear> markets = new HashMap<>();
            Map<Request, List<Integer>> alike = new LinkedHashMap<>();
            for (int i = 0; i < plants.size(); i++) {
                alike.computeIfAbsent(request(conditions, plants.get(i), slot, markets), own -> new ArrayList<>())
                        .add(i);
            }
            for (Map.Entry<Request, List<Integer>> request : alike.entrySet()) {
                List<Summed> plans = plans(request.getKey(), conditions.calendarYear());
                for (int i : request.getValue()) {
                    Summed best = best(plans, conditions, plants.get(i), slot);
                    Planned planned = best.planned;
                    Ledger ledger = ledgers.get(i);
                    new PlanBooks(best.sums, conditions, plants.get(i), slot).book(ledger, slot);
                    ledger.open(Account.PLANT, Measure.FORESEEN_YEARS)[slot] = planned.foreseen ? 1 : 0;
                    ledger.open(Account.PLANT, Measure.MARGIN_MISSED_AT_MOST)[slot] = planned.bound;
                    ledger.open(Account.PLANT, Measure.MARGIN_OF_LINKS)[slot] = planned.added;
                }
            }
        }
        return ledgers;
    }

    @Override
    public Ledger trace(Conditions conditions, RunningPlant running) {
        Planned planned = best(
                        plans(request(conditions, running, 0, new HashMap<>()), conditions.calendarYear()),
                        conditions,
                        running,
                        0)
                .planned;
        Ledger ledger = new Ledger(planned.statement.programme().steps());
        new PlanBooks(PlanSums.ofEachStep(planned.statement, planned.plan, columns), conditions, running, 0)
                .book(ledger, 0);
        return ledger;
    }

    private static Request request(
            Conditions conditions, RunningPlant running, int slot, Map<List<SeriesKey>, MarketYear> markets) {
        PathYear stored = conditions.hours();
        MarketYear market = markets.computeIfAbsent(
                running.plant().generators().stream().map(Generator::series).toList(),
                outputs -> stored.stored(slot, outputs).repeated(stored.weight()));
        OptionalInt foresight = running.plant().policy().foresightHours();
        return new Request(
                PlantYear.of(conditions, running, slot, market),
                foresight.orElse(Integer.MAX_VALUE) < market.steps() * market.stepHours()
                        ? foresight
                        : OptionalInt.empty());
    }

    private List<Summed> plans(Request request, int calendarYear) {
        return request.year.readings().stream()
                .map(year -> planned(new Request(year, request.foresightHours), calendarYear))
                .map(planned -> new Summed(planned, PlanSums.ofYear(planned.statement, planned.plan, columns)))
                .toList();
    }

    /** The plan whose books show the most, with credits. */
    private static Summed best(List<Summed> plans, Conditions conditions, RunningPlant running, int slot) {
        return plans.size() == 1
                ? plans.get(0)
                : plans.stream()
                        .max(Comparator.comparingDouble(plan -> {
                            Ledger books = new Ledger(1);
                            new PlanBooks(plan.sums, conditions, running, slot).book(books, 0);
                            return books.gain()[0];
                        }))
                        .orElseThrow();
    }

    private Planned planned(Request request, int calendarYear) {
        Planned planned = kept.get(request);
        if (planned == null) {
            planned = plan(request, calendarYear);
            if (kept.size() < keptYears) {
                kept.put(request, planned);
            }
        }
        return planned;
    }

    /** What finds no plan gives way to the next: limited foresight, then a whole year's, and then the linear programme. */
    private Planned plan(Request request, int calendarYear) {
        PlantYear year = request.year;
        Solvers solvers = new Solvers(Statement.relaxed(year), links, columns);
        boolean limited = request.foresightHours.isPresent();
        Optional<Commitment> commitment =
                year.electrolyser().curve().linear() ? Optional.empty() : Optional.of(new Commitment(solvers));
        if (method == PlanMethod.FAST || commitment.isPresent() || limited) {
            Statement statement = commitment.map(Commitment::statement).orElse(solvers.statement());
            Function<Window, Optional<Outcome>> planner = window -> commitment.isPresent()
                    ? commitment.get().plan(window)
                    : new Rounds(solvers, window, Optional.empty()).plan();
            Optional<Plan> rolled = limited
                    ? Foresight.plan(statement.programme(), request.foresightHours.getAsInt(), planner)
                    : Optional.empty();
            if (rolled.isPresent()) {
                return new Planned(statement, rolled.get(), 0, 0, false);
            }
            Optional<Outcome> whole = planner.apply(new Window(0, year.market().steps(), Optional.empty()));
            if (whole.isPresent()) {
                Outcome own = whole.get();
                double added = own.bound() > 0
                        ? solvers.added(new Valuer(statement.programme(), columns)
                                .margin(own.plan().mw()))
                        : 0;
                return new Planned(statement, own.plan(), own.bound(), added, limited);
            }
        }
        Shortage.refuseIfCertain(year, calendarYear);
        Plan exact = solver.solve(year).orElseThrow(() -> Undeliverable.in(year, calendarYear));
        if (commitment.isPresent()) {
            throw Undeliverable.notFound(calendarYear);
        }
        return new Planned(solvers.statement(), exact, 0, 0, limited);
    }
}
