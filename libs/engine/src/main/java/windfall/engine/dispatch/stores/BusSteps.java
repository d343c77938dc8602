package windfall.engine.dispatch.stores;

import static windfall.engine.dispatch.stores.Columns.BLOCK;
import static windfall.engine.dispatch.stores.Columns.ZERO;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Programme;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.series.Stepwise;

/**
 * Solves a plain plant's steps by merit order, many at a time. Such a plant is a chain of four buses: the line, power, hydrogen and
 * the buyer. This is an accelerator, and learns no new feature: {@link StepSimplex} takes every other plant, and the steps in which
 * power is so cheap that it pays to burn it in a store's losses.
 */
final class BusSteps implements Steps {

    private static final int LINE = 0;
    private static final int POWER = 1;
    private static final int HYDROGEN = 2;
    private static final int BUYER = 3;

    /** Where a store takes or gives: a bus, a flow, and the store's inflow for each MW of it. */
    private record Port(int bus, Flow flow, double weight) {}

    /** Takes a bid for each step of a block, and may write over its amounts. */
    private interface Bidder {
        void add(float[] price, float[] mw);
    }

    private record Store(int link, Port in, Optional<Port> out) {}

    private final Statement statement;
    private final Programme programme;
    private final StepSimplex simplex;
    private final Columns columns;
    private final List<Store> stores = new ArrayList<>();
    private final int contract;
    private final double mostDeliveredMw;

    /** The steps of the year that are left to the simplex method. */
    private final BitSet burning = new BitSet();

    BusSteps(Statement statement, StepSimplex simplex, Columns columns) {
        this.statement = statement;
        this.simplex = simplex;
        this.columns = columns;
        programme = statement.programme();
        statement
                .battery()
                .ifPresent(own -> addStore(own.link(), POWER, own.charged(), POWER, Optional.of(own.toLoad())));
        statement
                .tanks()
                .forEach(own -> addStore(
                        own.link(),
                        HYDROGEN,
                        own.intake(),
                        own.drawn().isPresent() ? BUYER : LINE,
                        own.drawn().or(own::fuelCell)));
        contract = statement.contract().map(programme::indexOf).orElse(-1);
        mostDeliveredMw = Stream.concat(
                        statement.direct().stream(), statement.tanks().stream().flatMap(own -> own.drawn().stream()))
                .mapToDouble(Flow::ratedMw)
                .sum();
        double burnsBelow = burnsBelow(statement.year());
        statement.imported().ifPresent(flow -> {
            for (int step = 0; step < programme.steps(); step++) {
                if (-flow.gain().at(step) < burnsBelow) {
                    burning.set(step);
                }
            }
        });
    }

    /** Whether all power sells at one price, the electrolyser is a straight line, and each tank has one way out. */
    static boolean suit(Statement statement) {
        PlantYear year = statement.year();
        return year.matching().isEmpty()
                && statement.unmatched().isEmpty()
                && !year.sale().sparesCharging()
                && !statement.sparesStandby()
                && statement.loads().size() <= 1
                && year.supply().sources().stream()
                        .allMatch(source -> source.sale().fixedShare() == 0
                                && source.feePerMwh() == 0
                                && source.output().curtailedShare() == 0
                                && source.costPerMwh() >= burnsBelow(year))
                && statement.tanks().stream()
                        .noneMatch(
                                own -> own.drawn().isPresent() && own.fuelCell().isPresent());
    }

    /** The price of power below which charging and discharging at once can pay. */
    private static double burnsBelow(PlantYear year) {
        return year.battery()
                .filter(battery -> year.tanks().isEmpty())
                .map(own -> -own.variableCost() / (1 / (own.efficiency() * own.efficiency()) - 1 + 1e-9))
                .orElse(0.0);
    }

    private void addStore(Link.Store link, int inBus, Flow in, int outBus, Optional<Flow> out) {
        stores.add(new Store(
                programme.indexOf(link),
                new Port(inBus, in, link.weightOf(in)),
                out.map(flow -> new Port(outBus, flow, link.weightOf(flow)))));
    }

    @Override
    public void bid(Situation situation, int link, Bids into) {
        into.clear(situation.steps());
        for (int place = 0; place < into.places(); place += BLOCK) {
            int first = place;
            columns.begin(
                    first,
                    into.places(),
                    (values, offset, column) -> into.gather(values, offset, first, columns.steps(), column));
            Bidder bidder = (price, mw) -> into.add(first, columns.steps(), price, mw);
            float[] least = link == contract ? contractBids(situation, bidder) : storeBids(situation, link, bidder);
            columns.write(least, into.leastMw(), first);
        }
        eachBurningStep(situation, step -> simplex.bid(situation, step, link, into));
    }

    private void eachBurningStep(Situation situation, IntConsumer action) {
        for (int step = burning.nextSetBit(situation.from());
                step >= 0 && step < situation.from() + situation.steps();
                step = burning.nextSetBit(step + 1)) {
            action.accept(step - situation.from());
        }
    }

    /** The store gives in place of the offers below a bus's need, and takes those above it. The result is its least inflow. */
    private float[] storeBids(Situation situation, int link, Bidder bidder) {
        Store store =
                stores.stream().filter(own -> own.link == link).findFirst().orElseThrow();
        Bus bus = new Block(situation, link).around(store.in.bus);
        float[] forced = columns.max(bus.surplus(), ZERO);
        float[] least = columns.times(forced, store.in.weight);
        addBids(bus, store.in, ZERO, columns.of(store.in.flow.mostMw(), situation.from()), bidder);
        if (store.out.isEmpty()) {
            return least;
        }
        Port out = store.out.get();
        Bus outlet = out.bus == store.in.bus ? bus : new Block(situation, link).around(out.bus);
        float[] from = columns.min(
                ZERO,
                columns.max(outlet.surplus(), columns.times(columns.of(out.flow.mostMw(), situation.from()), -1)));
        // Where it must take something, it gives nothing.
        from = columns.ifBelow(columns.of(statement.roundingMw()), forced, ZERO, from);
        addBids(outlet, out, from, ZERO, bidder);
        return columns.plus(least, from, -out.weight);
    }

    private void addBids(Bus bus, Port port, float[] from, float[] to, Bidder bidder) {
        double weight = Math.abs(port.weight);
        for (Bus.Offer offer : bus.ranked()) {
            bidder.add(
                    columns.scaled(offer.price(), 1 / weight, -gainBesidePrice(port) / port.weight),
                    columns.times(bus.between(offer, from, to), weight));
        }
    }

    /** What a flow gains beside the price of its bus. The line and the buyer pay that price. */
    private static double gainBesidePrice(Port port) {
        return port.bus == LINE || port.bus == BUYER ? 0 : port.flow.gain().at(0);
    }

    /** The buyer takes all that the step can give, and each bid is to do without some of it. */
    private float[] contractBids(Situation situation, Bidder bidder) {
        Bus bus = new Block(situation, contract).around(BUYER);
        float[] least = columns.min(columns.times(bus.surplus(), -1), ZERO);
        for (Bus.Offer offer : bus.ranked()) {
            float[] mw = bus.between(offer, ZERO, columns.of(mostDeliveredMw));
            least = columns.minus(least, mw);
            bidder.add(
                    columns.scaled(
                            offer.price(),
                            -1,
                            statement.year().buyer().orElseThrow().value()),
                    mw);
        }
        return least;
    }

    @Override
    public float[][] flows(Situation situation) {
        float[][] mw = new float[programme.flows().size()][situation.steps()];
        for (int first = 0; first < situation.steps(); first += BLOCK) {
            columns.begin(first, situation.steps());
            new Block(situation, -1).settle(mw, first);
        }
        eachBurningStep(situation, step -> simplex.settle(situation, step, mw));
        return mw;
    }

    /** The four buses over one block, with every asset on them but the link that is being planned. */
    private final class Block {

        private final Situation situation;

        private final Bus[] buses = {new Bus(columns), new Bus(columns), new Bus(columns), new Bus(columns)};

        /** How each flow is read once the buses are cleared. */
        private final IdentityHashMap<Flow, Supplier<float[]>> readings = new IdentityHashMap<>();

        Block(Situation situation, int planned) {
            this.situation = situation;

            buses[LINE].demand(read(statement.exportGain()), columns.of(statement.mostExportedMw()));
            statement.pools().forEach(pool -> supply(POWER, pool.supplied()));
            statement.imported().ifPresent(flow -> supply(POWER, flow));
            statement
                    .standby()
                    .ifPresent(flow -> situation.loads().ifPresent(loads -> {
                        float[] mw = columns.of(loads.standbyMw());
                        buses[POWER].require(mw, 1);
                        readings.put(flow, () -> mw);
                    }));
            statement.sold().ifPresent(flow -> {
                Bus.Offer offer = buses[HYDROGEN].demand(read(flow.gain()), read(flow.mostMw()));
                readings.put(flow, () -> buses[HYDROGEN].given(offer));
            });
            if (planned < 0 || planned != contract) {
                statement.year().buyer().ifPresent(this::addBuyer);
            }
            stores.stream().filter(store -> store.link != planned).forEach(this::addStore);
        }

        private float[] read(Stepwise figure) {
            return columns.of(figure, situation.from());
        }

        private void supply(int bus, Flow flow) {
            Bus.Offer offer = buses[bus].supply(read(flow.gain().times(-1)), read(flow.mostMw()));
            readings.put(flow, () -> buses[bus].taken(offer));
        }

        private void addBuyer(PlantYear.Buyer buyer) {
            Stance quota = contract < 0 ? null : situation.links().get(contract);
            if (quota == null) {
                buses[BUYER].demand(columns.of(buyer.value()), columns.of(buyer.mw()));
            } else if (quota.isHeld()) {
                buses[BUYER].demand(
                        columns.of(buyer.value()), columns.max(columns.times(columns.of(quota.inflowMw()), -1), ZERO));
            } else {
                buses[BUYER].demand(
                        columns.scaled(columns.of(quota.value()), -1, buyer.value()), columns.of(mostDeliveredMw));
            }
        }

        private void addStore(Store store) {
            Stance stance = situation.links().get(store.link);
            float[] inflow = columns.of(stance.inflowMw());
            Stream.concat(Stream.of(store.in), store.out.stream()).forEach(port -> addPort(port, stance, inflow));
        }

        /** The port must carry what the near end of the reach asks of it, and offers the rest at the store's value. */
        private void addPort(Port port, Stance stance, float[] inflow) {
            Bus bus = buses[port.bus];
            double reach = stance.reachMw() / Math.abs(port.weight);
            float[] most = read(port.flow.mostMw());
            float[] least = Double.isInfinite(reach)
                    ? ZERO
                    : columns.max(columns.scaled(inflow, 1 / port.weight, -reach), ZERO);
            double sign = Math.signum(port.weight);
            bus.require(least, sign);
            if (stance.isHeld()) {
                readings.put(port.flow, () -> least);
                return;
            }
            float[] free = Double.isInfinite(reach)
                    ? most
                    : columns.overlap(ZERO, most, least, columns.scaled(inflow, 1 / port.weight, reach));
            float[] price =
                    columns.scaled(columns.of(stance.value()), Math.abs(port.weight), sign * gainBesidePrice(port));
            Bus.Offer offer = sign > 0 ? bus.demand(price, free) : bus.supply(price, free);
            readings.put(port.flow, () -> columns.plus(least, sign > 0 ? bus.given(offer) : bus.taken(offer)));
        }

        /** One bus, once it has taken in the others from both ends of the chain. */
        Bus around(int centre) {
            int last =
                    statement.direct().isPresent() ? BUYER : statement.loads().isEmpty() ? POWER : HYDROGEN;
            for (int bus = LINE; bus < centre; bus++) {
                join(bus + 1, bus);
            }
            for (int bus = last; bus > centre; bus--) {
                join(bus - 1, bus);
            }
            return buses[centre];
        }

        /** Power flows outward from its bus, to the line on one side and to the buyer on the other. */
        private void join(int near, int far) {
            Bus.Arc arc = switch (Math.min(near, far)) {
                case LINE -> new Bus.Arc(1, 0, ZERO, columns.of(statement.mostExportedMw()));
                case POWER -> electrolyser(statement.loads().get(0));
                default ->
                    new Bus.Arc(
                            1, 0, ZERO, read(statement.direct().orElseThrow().mostMw()));
            };
            if (Math.abs(far - POWER) > Math.abs(near - POWER)) {
                buses[near].giveTo(buses[far], arc);
            } else {
                buses[near].takeFrom(buses[far], arc);
            }
        }

        private Bus.Arc electrolyser(Statement.Load load) {
            return new Bus.Arc(
                    load.piece().efficiency(),
                    load.flow().gain().at(0),
                    situation.loads().map(own -> columns.of(own.leastMw())).orElse(ZERO),
                    situation
                            .loads()
                            .map(own -> columns.of(own.mostMw()))
                            .orElseGet(() -> read(load.flow().mostMw())));
        }

        /** The battery's discharge goes to the line first, and the generators share the rest of the exports in proportion. */
        void settle(float[][] mw, int first) {
            Bus power = around(POWER);
            power.ranked();
            power.clear(ZERO);
            IdentityHashMap<Flow, float[]> flows = new IdentityHashMap<>();
            readings.forEach((flow, reading) -> flows.put(flow, reading.get()));
            statement.loads().forEach(load -> flows.put(load.flow(), buses[HYDROGEN].arcMw()));
            statement.direct().ifPresent(flow -> flows.put(flow, buses[BUYER].arcMw()));
            float[] exported = buses[LINE].arcMw();
            if (statement.battery().isPresent()) {
                Statement.BatteryFlows battery = statement.battery().get();
                float[] discharged = Objects.requireNonNull(flows.get(battery.toLoad()));
                float[] toLine = columns.min(discharged, exported);
                flows.put(battery.toLine(), toLine);
                flows.put(battery.toLoad(), columns.minus(discharged, toLine));
                exported = columns.minus(exported, toLine);
            }
            float[] running = ZERO;
            for (Statement.Pool pool : statement.pools()) {
                running = columns.plus(running, Objects.requireNonNull(flows.get(pool.supplied())));
            }
            float[] share = columns.share(exported, running);
            for (Statement.Pool pool : statement.pools()) {
                float[] own = Objects.requireNonNull(flows.get(pool.supplied()));
                float[] sold = columns.times(own, share);
                flows.put(pool.exported(), sold);
                flows.put(pool.supplied(), columns.minus(own, sold));
            }
            flows.forEach((flow, column) -> columns.write(column, mw[flow.index()], first));
        }
    }
}
