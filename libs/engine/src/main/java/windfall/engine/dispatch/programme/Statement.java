package windfall.engine.dispatch.programme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.Supply;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.series.Period;
import windfall.engine.series.Stepwise;

/**
 * A plant's year as a {@link Programme}, with each asset's flows by name. An asset adds its flows to the line, the power bus and
 * the hydrogen bus, and adds any rows and links of its own.
 */
public final class Statement {

    /**
     * Each MWh is charged a hair, so that of two plans of equal margin the one wins that makes the least hydrogen, then cycles the
     * least, and then trades the least. Each charge is large enough to show in a float of some hundreds.
     */
    private static final double PER_HYDROGEN = 2e-3;

    private static final double PER_CYCLE = 4e-4;
    private static final double PER_TRADE = 1e-4;

    /** Generators that cost and earn the same, by their places in the supply. What the grid curtails can feed the electrolyser alone. */
    public record Pool(
            List<Integer> sources, Stepwise salePrice, Flow exported, Flow supplied, Optional<Flow> curtailed) {}

    /** The battery's flows. */
    public record BatteryFlows(Flow charged, Flow toLine, Flow toLoad, Link.Store link) {}

    /** A tank's flows: the hydrogen into its compressor, its fuel cell's power without the reserve, and what reaches the buyer. */
    public record TankFlows(Tank tank, Flow intake, Optional<Flow> fuelCell, Optional<Flow> drawn, Link.Store link) {}

    /** The power that the electrolyser takes within one piece of its curve. */
    public record Load(Piece piece, Flow flow) {}

    private final PlantYear year;
    private final double sizeMw;
    private final double lineMw;
    private final List<Flow> flows = new ArrayList<>();
    private final List<Programme.Row> rows = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    /** The terms of the shared rows. On the two buses, supply counts above 0 and demand below. */
    private final List<Flow.Term> line = new ArrayList<>();

    private final List<Flow.Term> power = new ArrayList<>();
    private final List<Flow.Term> hydrogen = new ArrayList<>();

    /** What only the electrolyser can take, what the buyer takes, and the exports less the imports that count in matching. */
    private final List<Flow.Term> forLoadAlone = new ArrayList<>();

    private final List<Flow.Term> delivered = new ArrayList<>();
    private final List<Flow.Term> matched = new ArrayList<>();

    private final List<Pool> pools = new ArrayList<>();
    private final List<Load> loads = new ArrayList<>();
    private final List<TankFlows> tanks = new ArrayList<>();
    private Optional<Flow> imported = Optional.empty();
    private Optional<Flow> unmatched = Optional.empty();
    private Optional<BatteryFlows> battery = Optional.empty();
    private Optional<Flow> standby = Optional.empty();
    private Optional<Flow> standbyImports = Optional.empty();
    private Optional<Flow> started = Optional.empty();
    private Optional<Flow> sold = Optional.empty();
    private Optional<Flow> direct = Optional.empty();
    private Optional<Link.Quota> contract = Optional.empty();

    private Statement(PlantYear year) {
        this.year = year;
        sizeMw = year.sizeMw();
        lineMw = year.lineMw();
    }

    /** The electrolyser's output follows the given pieces. */
    public static Statement of(PlantYear year, List<Piece> pieces) {
        Statement all = new Statement(year);
        year.supply().pools().forEach(all::addPool);
        all.addImports();
        year.electrolyser().starts().ifPresent(all::addStarts);
        year.battery().ifPresent(all::addBattery);
        if (!pieces.isEmpty()) {
            all.addElectrolyser(pieces);
            year.buyer().ifPresent(all::addBuyer);
            year.tanks().forEach(all::addTank);
            year.buyer().ifPresent(all::addContract);
            all.addUnmatchedPower();
            year.matching().ifPresent(all::addMatching);
        }
        all.addSharedRows();
        return all;
    }

    /** A minimum load and any part of the curve that is not concave are relaxed. */
    public static Statement relaxed(PlantYear year) {
        return of(year, Piece.hull(year.electrolyser()));
    }

    private void addPool(List<Integer> places) {
        List<Supply.Source> sources =
                places.stream().map(year.supply().sources()::get).toList();
        Supply.Source first = sources.get(0);
        Stepwise output = sum(sources.stream().map(source -> source.outputMw(year.market())));
        Stepwise salePrice = first.sale().of(year.market());
        Flow exported = flow(salePrice.plus(-first.costPerMwh() - PER_TRADE), output);
        Flow supplied = flow(Stepwise.constant(-first.costPerMwh() - first.feePerMwh()), output);
        rows.add(new Programme.Row(List.of(exported.times(1), supplied.times(1)), output, false));
        line.add(exported.times(1));
        power.add(supplied.times(1));
        matched.add(exported.times(1 - first.sale().fixedShare()));
        Optional<Flow> curtailed = Optional.empty();
        if (sources.stream().anyMatch(source -> source.output().curtailedShare() > 0)) {
            curtailed = Optional.of(flow(
                    supplied.gain(),
                    sum(sources.stream()
                            .map(source -> source.outputMw(year.market())
                                    .times(source.output().curtailedShare())))));
            power.add(curtailed.get().times(1));
            forLoadAlone.add(curtailed.get().times(1));
        }
        pools.add(new Pool(places, salePrice, exported, supplied, curtailed));
    }

    /** Without matching, all imports count as making hydrogen that is not renewable, and bear what that loses. */
    private void addImports() {
        Supply supply = year.supply();
        if (supply.importLimitMw() > 0) {
            double loss = year.matching().isPresent() || sparesCharging() ? 0 : lossPerUnmatchedMwh();
            Flow flow = flow(
                    year.price().times(-1).plus(-supply.importFeePerMwh() - loss - PER_TRADE),
                    Stepwise.constant(supply.importLimitMw()));
            power.add(flow.times(1));
            matched.add(flow.times(-1));
            imported = Optional.of(flow);
        }
    }

    /**
     * No linear plan would start or stand by, so these flows are 0 until modes are chosen. Standby makes no hydrogen, so its imports
     * need no matching and lose no support.
     */
    private void addStarts(PlantYear.Starts terms) {
        started = Optional.of(flow(-terms.cost() / year.market().stepHours(), 1));
        terms.standbyMw().ifPresent(mw -> {
            Flow drawn = flow(0, mw);
            power.add(drawn.times(-1));
            forLoadAlone.add(drawn.times(-1));
            standby = Optional.of(drawn);
            if (imported.isPresent()
                    && (lossPerUnmatchedMwh() != 0
                            || year.matching().isPresent()
                            || year.sale().hasSecondPrice())) {
                Flow spared = flow(year.matching().isPresent() || sparesCharging() ? 0 : lossPerUnmatchedMwh(), mw);
                Stream.of(drawn, imported.get())
                        .forEach(limit -> rows.add(
                                new Programme.Row(List.of(spared.times(1), limit.times(-1)), Stepwise.ZERO, false)));
                matched.add(spared.times(1));
                standbyImports = Optional.of(spared);
            }
        });
    }

    /** The terms of a row that counts imports, with those for standby taken out. */
    private List<Flow.Term> besideStandby(Flow.Term... terms) {
        return Stream.concat(Stream.of(terms), standbyImports.stream().map(flow -> flow.times(-1)))
                .toList();
    }

    private boolean sparesCharging() {
        return year.sale().sparesCharging() && year.battery().isPresent();
    }

    /** What a plan charges for a MWh of power that is not renewable. */
    private double lossPerUnmatchedMwh() {
        return year.sale().nonRenewableLoss() * year.electrolyser().efficiency();
    }

    private void addBattery(PlantYear.Battery own) {
        Flow charged = flow(Stepwise.constant(-PER_CYCLE), own.powerMw(), own.available());
        Flow toLine = flow(year.price().plus(-own.variableCost() - PER_TRADE / 2), own.powerMw(), own.available());
        Flow toLoad = flow(
                Stepwise.constant(-own.variableCost() - (sparesCharging() ? lossPerUnmatchedMwh() : 0)),
                own.powerMw(),
                own.available());
        if (sparesCharging()) {
            Flow beyondCharge = flow(-lossPerUnmatchedMwh(), year.supply().importLimitMw());
            rows.add(new Programme.Row(
                    besideStandby(imported.orElseThrow().times(1), charged.times(-1), beyondCharge.times(-1)),
                    Stepwise.ZERO,
                    false));
        }
        rows.add(new Programme.Row(
                List.of(charged.times(1), toLine.times(1), toLoad.times(1)), Stepwise.constant(own.powerMw()), false));
        line.add(toLine.times(1));
        matched.add(toLine.times(1));
        power.addAll(List.of(charged.times(-1), toLoad.times(1)));
        forLoadAlone.add(toLoad.times(1));
        double out = -1 / own.efficiency();
        Link.Store link = new Link.Store(
                List.of(charged.times(own.efficiency()), toLine.times(out), toLoad.times(out)),
                own.capacityMwh(),
                Stepwise.ZERO,
                false);
        links.add(link);
        battery = Optional.of(new BatteryFlows(charged, toLine, toLoad, link));
    }

    private void addElectrolyser(List<Piece> pieces) {
        for (Piece piece : pieces) {
            Flow load = flow(
                    Stepwise.constant(-(year.electrolyser().variableCost() + PER_HYDROGEN) * piece.efficiency()),
                    piece.toMw() - piece.fromMw(),
                    year.electrolyser().available());
            power.add(load.times(-1));
            hydrogen.add(load.times(piece.efficiency()));
            loads.add(new Load(piece, load));
        }
        sold = Optional.of(flow(year.sale().value(), Math.min(year.sale().limitMw(), mostHydrogenMw())));
        hydrogen.add(sold.get().times(-1));
    }

    private double mostHydrogenMw() {
        return year.electrolyser().hydrogenMw(year.electrolyser().capacityMw());
    }

    private void addBuyer(PlantYear.Buyer buyer) {
        direct = Optional.of(delivery(buyer, mostHydrogenMw()));
        hydrogen.add(direct.get().times(-1));
    }

    private Flow delivery(PlantYear.Buyer buyer, double mostMw) {
        int longest = IntStream.of(0, year.market().steps() - 1)
                .map(step ->
                        year.market().end(buyer.settled(), step) - year.market().start(buyer.settled(), step))
                .max()
                .orElseThrow();
        Flow flow = flow(buyer.value(), Math.min(mostMw, longest * buyer.mw()));
        delivered.add(flow.times(-1));
        return flow;
    }

    private void addTank(Tank tank) {
        HydrogenStore asset = tank.asset();
        HydrogenStore.Part compressor = asset.compressor();
        Flow intake = flow(-PER_CYCLE, compressor.capacity() / compressor.efficiency());
        hydrogen.add(intake.times(-1));
        List<Flow.Term> terms = new ArrayList<>(List.of(intake.times(compressor.efficiency())));
        Optional<Flow> fuelCell = Optional.empty();
        if (tank.freeMw() > 0) {
            fuelCell = Optional.of(flow(exportGain(), Stepwise.constant(tank.freeMw())));
            line.add(fuelCell.get().times(1));
            matched.add(fuelCell.get().times(1));
            terms.add(fuelCell.get().times(-asset.drawPerMwh()));
        }
        double emptiedMw = asset.tank().capacity() * year.market().stepsPerHour() + compressor.capacity();
        Optional<Flow> drawn = year.buyer().map(buyer -> delivery(buyer, emptiedMw));
        drawn.ifPresent(flow -> terms.add(flow.times(-1 / asset.tank().efficiency())));
        Link.Store link =
                new Link.Store(terms, asset.tank().capacity(), tank.firmDrawMw(year.market()), tank.hasFirmDraws());
        links.add(link);
        tanks.add(new TankFlows(tank, intake, fuelCell, drawn, link));
    }

    private void addContract(PlantYear.Buyer buyer) {
        contract = addQuota(new Link.Quota(delivered, buyer.settled(), buyer.mw(), Stepwise.constant(1)));
    }

    /** Hydrogen that has a second price is sold at once, so tanks and the buyer get only what the rest of the load makes. */
    private void addUnmatchedPower() {
        if (!year.sale().hasSecondPrice()) {
            return;
        }
        Flow flow = year.matching().isEmpty()
                ? imported.orElseThrow()
                : flow(-lossPerUnmatchedMwh() - PER_TRADE, year.electrolyser().capacityMw());
        double best =
                year.electrolyser().efficiency() / year.electrolyser().curve().leastUse();
        List<Flow.Term> terms =
                new ArrayList<>(year.matching().isEmpty() ? besideStandby(flow.times(1)) : List.of(flow.times(1)));
        loads.forEach(load -> terms.add(load.flow.times(-1)));
        Stream.concat(direct.stream(), tanks.stream().map(TankFlows::intake))
                .forEach(firm -> terms.add(firm.times(1 / best)));
        rows.add(new Programme.Row(terms, Stepwise.ZERO, false));
        unmatched = Optional.of(flow);
    }

    /** Where no hour is cheap, the periods' tests imply the year's. */
    private void addMatching(PlantYear.Matching tests) {
        unmatched.ifPresent(flow -> matched.add(flow.times(1)));
        Stepwise always = Stepwise.constant(1);
        Stepwise price = year.price();
        boolean someAreCheap = Double.isFinite(tests.cheapPrice());
        addQuota(new Link.Quota(
                matched,
                tests.period(),
                0,
                someAreCheap
                        ? Stepwise.of(year.market().steps(), step -> price.at(step) > tests.cheapPrice() ? 1 : 0)
                        : always));
        if (someAreCheap) {
            addQuota(new Link.Quota(matched, Period.YEAR, 0, always));
        }
        if (unmatched.isPresent() && Double.isFinite(tests.unmatchedPerMwh())) {
            List<Flow.Term> allowed = new ArrayList<>(List.of(unmatched.get().times(-1)));
            loads.forEach(load -> allowed.add(load.flow.times(tests.unmatchedPerMwh() * load.piece.efficiency())));
            addQuota(new Link.Quota(allowed, tests.period(), 0, always));
        }
    }

    /** A quota whose period is one step links nothing, and is a row. */
    private Optional<Link.Quota> addQuota(Link.Quota quota) {
        if (year.market().end(quota.period(), 0) > 1) {
            links.add(quota);
            return Optional.of(quota);
        }
        double unbounded = year.supply().importLimitMw() + quota.allowedMw();
        rows.add(new Programme.Row(
                quota.terms().stream()
                        .map(term -> term.flow().times(-term.weight()))
                        .toList(),
                quota.counts().times(quota.allowedMw() - unbounded).plus(unbounded),
                false));
        return Optional.empty();
    }

    private void addSharedRows() {
        if (Double.isFinite(year.lineMw())) {
            rows.add(new Programme.Row(line, Stepwise.constant(year.lineMw()), false));
        }
        if (battery.isPresent()) {
            loads.forEach(load -> forLoadAlone.add(load.flow.times(-1)));
            rows.add(new Programme.Row(forLoadAlone, Stepwise.ZERO, false));
        }
        Stream.of(power, hydrogen)
                .filter(bus -> !bus.isEmpty())
                .forEach(bus -> rows.add(new Programme.Row(bus, Stepwise.ZERO, true)));
    }

    private Flow flow(double gain, double mostMw) {
        return flow(Stepwise.constant(gain), Stepwise.constant(mostMw));
    }

    private Flow flow(Stepwise gain, Stepwise mostMw) {
        return add(new Flow(flows.size(), gain, mostMw, mostMw.at(0)));
    }

    private Flow flow(Stepwise gain, double ratedMw, Stepwise available) {
        return add(new Flow(flows.size(), gain, available.times(ratedMw), ratedMw));
    }

    private Flow add(Flow flow) {
        flows.add(flow);
        return flow;
    }

    private Stepwise sum(Stream<Stepwise> parts) {
        return parts.reduce((one, other) -> one.plus(other, year.market().steps()))
                .orElseThrow();
    }

    public Programme programme() {
        return new Programme(year.market(), flows, rows, links);
    }

    /** What a MWh on the line earns at the market. */
    public Stepwise exportGain() {
        return year.price().plus(-PER_TRADE);
    }

    /** The flows that supply the power bus. */
    public List<Flow> powerSources() {
        return power.stream()
                .filter(term -> term.weight() > 0)
                .map(Flow.Term::flow)
                .toList();
    }

    /** What the sums of a step's flows may be off by, in floats. */
    public double roundingMw() {
        return 1e-6 * sizeMw;
    }

    /** The line, or where that has no limit all that could go on it. */
    public double mostExportedMw() {
        return Math.min(lineMw, 2 * sizeMw);
    }

    public PlantYear year() {
        return year;
    }

    public List<Pool> pools() {
        return pools;
    }

    public Optional<Flow> imported() {
        return imported;
    }

    /** The power whose hydrogen is sold at a second price. */
    public Optional<Flow> unmatched() {
        return unmatched;
    }

    public Optional<BatteryFlows> battery() {
        return battery;
    }

    public List<Load> loads() {
        return loads;
    }

    public Optional<Flow> standby() {
        return standby;
    }

    /** Whether imports for standby are counted apart from the others. */
    public boolean sparesStandby() {
        return standbyImports.isPresent();
    }

    /** This is 1 in each step in which the electrolyser leaves the state off. */
    public Optional<Flow> started() {
        return started;
    }

    public Optional<Flow> sold() {
        return sold;
    }

    /** The hydrogen that goes from the electrolyser straight to the buyer. */
    public Optional<Flow> direct() {
        return direct;
    }

    /** The contract's quota, unless it is settled in every step. */
    public Optional<Link.Quota> contract() {
        return contract;
    }

    public List<TankFlows> tanks() {
        return tanks;
    }
}
