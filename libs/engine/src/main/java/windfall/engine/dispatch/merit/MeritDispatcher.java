package windfall.engine.dispatch.merit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import windfall.engine.dispatch.Bookkeeper;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Dispatcher;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Intake;
import windfall.engine.dispatch.MeritOrder;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.Supply;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Feature;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;
import windfall.engine.plant.Policy;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathYear;

/** The rules for a plant without stores. Each sets a threshold for the year, and takes the power below it. */
public final class MeritDispatcher implements Dispatcher {
    /** A new feature goes to the planner, unless these loops are taught it. */
    public static final Set<Feature> SUPPORTED = Set.of(
            Feature.GENERATOR,
            Feature.SEVERAL_GENERATORS,
            Feature.CURTAILMENT,
            Feature.OWN_YEARS,
            Feature.OUTPUT_LIMIT,
            Feature.EXPORT_LIMIT,
            Feature.IMPORTS,
            Feature.POWER_SALE,
            Feature.POWER_PURCHASE,
            Feature.ELECTROLYSER,
            Feature.PART_LOAD,
            Feature.MINIMUM_LOAD,
            Feature.CHANGING_EFFICIENCY,
            Feature.WEAR_IN_DISPATCH,
            Feature.OFFTAKE_LIMIT,
            Feature.NON_RENEWABLE_PRICE,
            Feature.PRICE_SUPPORT,
            Feature.POWER_CREDIT,
            Feature.HYDROGEN_CREDIT,
            Feature.YEARLY_RULE,
            Feature.SEPARATE_CURTAILMENT,
            Feature.UNSOLD_SURPLUS);

    private final Policy policy;
    private final PlainLoop plain;
    private final HourLoop loop;
    private final Optional<SweepBins> bins;

    private MeritDispatcher(Plant family, Optional<SweepBins> bins, Function<PlainLoop, HourLoop> loop) {
        this.bins = bins;
        policy = family.policy();
        // Without an electrolyser nothing is taken, so any curve will do.
        LoadCurve curve = family.electrolyser().map(Electrolyser::curve).orElseGet(() -> LoadCurve.flat(0, 1));
        // The rule fixed_hours takes the cheapest energy, whatever hydrogen that makes.
        LoadCurve ranked = policy.rule() instanceof Policy.FixedHours ? curve.flattened() : curve;
        plain = new PlainLoop(curve, ranked.segments(), policy.separateCurtailment());
        this.loop = loop.apply(plain);
    }

    /** It runs plants that differ from {@code family} in size and prices alone, or have no hydrogen plant. */
    public static MeritDispatcher plain(Plant family) {
        return new MeritDispatcher(family, Optional.empty(), plain -> plain);
    }

    /** It runs the same plants on a wide group. Each year's run also fills the bins, where there are any. */
    public static MeritDispatcher vector(Plant family, Optional<SweepBins> bins) {
        return new MeritDispatcher(family, bins, plain -> new VectorLoop(plain, bins));
    }

    @Override
    public Set<Feature> supported() {
        return SUPPORTED;
    }

    /** Plants whose generators make and earn the same share one pass over the hours. They must have one grid, and their electrolysers one uptime. */
    @Override
    public List<Ledger> run(Conditions conditions, List<RunningPlant> plants) {
        Map<List<Supply.Source>, List<Integer>> byGenerators = new LinkedHashMap<>();
        for (int i = 0; i < plants.size(); i++) {
            byGenerators
                    .computeIfAbsent(
                            Supply.of(plants.get(i).plant(), conditions.year()).sources(), sources -> new ArrayList<>())
                    .add(i);
        }
        Ledger[] ledgers = new Ledger[plants.size()];
        for (List<Integer> members : byGenerators.values()) {
            Pass pass = new Pass(conditions, members.stream().map(plants::get).toList());
            members.forEach(i -> ledgers[i] = pass.ledger(plants.get(i)));
        }
        return List.of(ledgers);
    }

    @Override
    public Ledger trace(Conditions conditions, RunningPlant running) {
        Pass pass = new Pass(conditions, List.of(running));
        Demand demand = pass.demandOf(running);
        Supply supply = pass.supplies.in(0);
        MeritOrder order = plain.order(conditions.hours(), supply, 0);
        Ledger ledger = new Ledger(conditions.hours().hours[0]);
        Bookkeeper books = new Bookkeeper(ledger, running.plant(), supply);
        Optional<ByPath<HydrogenPrices>> prices = pass.prices(running);
        for (int hour = 0; hour < ledger.columns(); hour++) {
            Generation[] generation = Generation.blank(supply);
            Intake intake = new Intake(generation.length);
            order.offer(hour, supply.exportLimitMw());
            order.addOffer(1, generation);
            boolean out = pass.outages.in(0).get(hour);
            if (!out) {
                plain.take(order, demand, 0, demand.threshold[0], 1 - demand.tiedShare[0], intake);
                plain.take(order, demand, 0, demand.tiedThreshold[0], demand.tiedShare[0], intake);
            } else if (demand.sizeMw > 0) {
                books.outage(hour, Account.ELECTROLYSER, 1);
            }
            books.power(hour, supply, 1, generation, intake);
            pass.close(books, hour, running, 0, intake, prices);
        }
        return ledger;
    }

    /** One year of the plants that have the same generators. */
    private final class Pass {
        final ByPath<Supply> supplies;
        final Outages outages;
        private final Conditions conditions;
        private final IdentityHashMap<RunningPlant, Demand> demands = new IdentityHashMap<>();
        private final IdentityHashMap<RunningPlant, Optional<ByPath<HydrogenPrices>>> hydrogenPrices =
                new IdentityHashMap<>();
        private final Generation[][] generation;

        Pass(Conditions conditions, List<RunningPlant> plants) {
            this.conditions = conditions;
            supplies = plants.get(0).plants().map(plant -> Supply.of(plant, conditions.year()));
            outages = plants.stream()
                    .map(RunningPlant::plants)
                    .filter(own -> own.written().electrolyser().isPresent())
                    .findFirst()
                    .or(() -> bins.map(SweepBins::plants))
                    .map(own -> Outages.ofElectrolyser(conditions, own))
                    .orElse(Outages.NONE);
            // A rule that ignores the price of hydrogen runs all plants of one size alike.
            Map<Double, Demand> bySize = new HashMap<>();
            Map<DoublePoint, Demand> byTerms = new HashMap<>();
            List<Demand> distinct = new ArrayList<>();
            List<RunningPlant> leaders = new ArrayList<>();
            for (RunningPlant running : plants) {
                double size = running.plant().electrolyserMwIn(conditions.year());
                Demand demand = policy.byMargin() ? null : bySize.get(size);
                if (demand == null) {
                    Demand own = demand(running);
                    demand = byTerms.computeIfAbsent(own.terms(), terms -> own);
                    bySize.put(size, demand);
                    if (size > 0 && demand.equals(own)) {
                        distinct.add(demand);
                        leaders.add(running);
                    }
                }
                demands.put(running, demand);
            }
            generation = take(leaders, distinct);
        }

        Demand demandOf(RunningPlant running) {
            return Objects.requireNonNull(demands.get(running));
        }

        Optional<ByPath<HydrogenPrices>> prices(RunningPlant running) {
            return hydrogenPrices.computeIfAbsent(
                    running,
                    own -> own.plant()
                            .electrolyser()
                            .map(present -> own.plants().map(plant -> HydrogenPrices.of(plant, conditions.year()))));
        }

        private Demand demand(RunningPlant running) {
            double size = running.plant().electrolyserMwIn(conditions.year());
            Demand demand = new Demand(size, conditions.slots());
            Arrays.fill(demand.taken, new Intake(supplies.written().sources().size()));
            prices(running).ifPresent(bySlot -> {
                double offtake = running.plant()
                        .contracts(Contract.HydrogenSale.class)
                        .get(0)
                        .limitKgPerHour();
                for (int slot = 0; slot < conditions.slots(); slot++) {
                    HydrogenPrices prices = bySlot.in(slot);
                    double kgPerMwh = running.kgPerMwh(conditions.year(), slot);
                    demand.limitMw[slot] = size == 0 ? 0 : size * plain.curve().shareFor(offtake / (size * kgPerMwh));
                    if (policy.byMargin()) {
                        double factor = conditions.hydrogenFactor()[slot];
                        demand.threshold[slot] = prices.threshold(
                                        prices.earned(factor) + prices.creditWorth(), kgPerMwh)
                                - running.wearPerMwh(conditions.year(), slot);
                        demand.importPenalty[slot] = prices.nonRenewableLoss(factor) * kgPerMwh;
                    } else {
                        demand.importPenalty[slot] = prices.creditWorth() * kgPerMwh;
                    }
                }
            });
            return demand;
        }

        private Generation[][] take(List<RunningPlant> leaders, List<Demand> distinct) {
            if (policy.byMargin() || distinct.isEmpty()) {
                return loop.run(conditions, supplies, outages, distinct);
            }
            Thresholds search = new Thresholds(loop, conditions, supplies, outages, distinct);
            return policy.rule() instanceof Policy.FixedHours fixed
                    ? search.fixedHours(fixed.perYear())
                    : search.lowestCost(
                            leaders.stream().map(this::standingCosts).toList());
        }

        /** The year's fixed opex plus a straight-line share of the hydrogen plant's capex, on each slot. */
        private double[] standingCosts(RunningPlant running) {
            int year = conditions.year();
            int life = running.plant()
                    .electrolyser()
                    .orElseThrow()
                    .costs()
                    .fixedOpexPerKw()
                    .years();
            double[] standing = new double[conditions.slots()];
            running.plants()
                    .map(PlantCosts::new)
                    .fill(
                            standing,
                            costs -> costs.hydrogenPlant.opex(year) + costs.hydrogenPlant.capexShare(year, life));
            for (int slot = 0; slot < standing.length; slot++) {
                standing[slot] += running.stacks().orElseThrow().extraFixedOpex(year, slot);
            }
            return standing;
        }

        /** Books the hydrogen that an intake makes, all of which is sold at once, and closes the column. */
        void close(
                Bookkeeper books,
                int column,
                RunningPlant running,
                int slot,
                Intake intake,
                Optional<ByPath<HydrogenPrices>> prices) {
            if (prices.isPresent()) {
                double kg = intake.ratedMwh * running.kgPerMwh(conditions.year(), slot);
                double nonRenewableKg = intake.ratedImportedMwh * running.kgPerMwh(conditions.year(), slot);
                books.made(column, kg, nonRenewableKg, prices.get().in(slot));
                books.wear(
                        column,
                        running.wearPerMwh(conditions.year(), slot) / running.kgPerMwh(conditions.year(), slot));
                books.sold(
                        column,
                        kg,
                        nonRenewableKg,
                        prices.get().in(slot),
                        conditions.hydrogenFactor()[slot]);
            }
            books.close(column, running.plants().in(slot), conditions.year());
        }

        Ledger ledger(RunningPlant running) {
            Demand demand = demandOf(running);
            Ledger ledger = new Ledger(conditions.slots());
            Bookkeeper books = new Bookkeeper(ledger, running.plant(), supplies.written());
            PathYear year = conditions.hours();
            Optional<ByPath<HydrogenPrices>> prices = prices(running);
            for (int slot = 0; slot < conditions.slots(); slot++) {
                books.power(
                        slot,
                        supplies.in(slot),
                        (double) year.hours[slot] * year.weight(),
                        generation[slot],
                        demand.taken[slot]);
                close(books, slot, running, slot, demand.taken[slot], prices);
                if (demand.sizeMw > 0 && !outages.areNone()) {
                    books.outage(slot, Account.ELECTROLYSER, outages.in(slot).cardinality());
                }
            }
            System.arraycopy(
                    demand.threshold, 0, ledger.open(Account.PLANT, Measure.THRESHOLD_PER_MWH), 0, conditions.slots());
            if (policy.rule() instanceof Policy.FixedHours fixed) {
                // Sums in floats may fall short of the target by rounding, which is no shortfall.
                double wanted = fixed.perYear() * demand.sizeMw * (1 - 1e-5);
                Arrays.setAll(
                        ledger.open(Account.PLANT, Measure.SHORTFALL_MWH),
                        slot -> Math.max(0, wanted - demand.taken[slot].mwh()));
            }
            return ledger;
        }
    }
}
