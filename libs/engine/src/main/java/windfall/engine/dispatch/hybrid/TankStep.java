package windfall.engine.dispatch.hybrid;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.Store;

/** Plans one tank. The tanks before it stand as they are planned, and those after it take and give at their present values. */
final class TankStep {
    /** With limited foresight, a tank holds what its firm draws would need over this many hours without any generator. */
    private static final int RESERVE_HOURS = 336;

    private final Draft draft;
    private final Window window;
    private final int tank;
    private final Store store;
    private final List<Integer> before;
    private final List<Integer> after;
    private final Menu menu = Responses.get().menu;
    private final Menu fuelCellMenu = Responses.get().second;
    private final boolean switches;

    /** The range of hydrogen that it can take in each hour, which is below 0 for what it gives. */
    private final float[] least;

    private final float[] most;

    private TankStep(Draft draft, int turn) {
        this.draft = draft;
        window = draft.window;
        tank = draft.tanks.get(turn);
        store = draft.year.stores().get(tank);
        before = draft.tanks.subList(0, turn);
        after = draft.tanks.subList(turn + 1, draft.tanks.size());
        switches = window.all.conversion.minimumMw > 0;
        least = window.row();
        most = window.row();
    }

    /** With a minimum load, a first plan settles the hours in which the electrolyser runs, and a second one the rest. */
    static boolean plan(Draft draft, int turn) {
        TankStep step = new TankStep(draft, turn);
        StorePlan plan = step.plan(step.switches);
        boolean feasible = plan.feasible;
        if (step.switches) {
            for (float[] running : List.of(step.running(false), step.running(true))) {
                draft.running = running;
                feasible = step.plan(false).feasible;
                draft.running = Draft.NONE;
                if (feasible) {
                    break;
                }
            }
        }
        draft.tankValue[step.tank] = Draft.damped(draft.tankValue[step.tank], plan.picks.values());
        return feasible;
    }

    /** An hour in which the tank wants less than the minimum load makes, with nowhere for the rest, is rounded up or down. */
    private float[] running(boolean roundsUp) {
        float[] running = window.row();
        window.each(site -> {
            Hours hours = new Hours(site);
            Production production = hours.production();
            Production.Choice choice =
                    production.best(hours.needed.plus(site.of(draft.intake[tank])), site.of(draft.drawn[tank]));
            Row on = site.zero.ifBelow(choice.load(), site.of(1), site.zero);
            Row possible = site.of(site.conversion.hydrogen(site.conversion.minimumMw))
                    .ifBelow(production.outlets.total.plus(hours.needed).plus(mostIntakeMw()), on, site.zero);
            choice.gain()
                    .ifBelow(
                            site.of(Production.IMPOSSIBLE / 2),
                            roundsUp ? possible : site.zero.ifBelow(hours.needed, on, site.zero),
                            on)
                    .into(running);
        });
        return running;
    }

    private double mostIntakeMw() {
        return store.compressorMw() / store.compressorEfficiency();
    }

    private StorePlan plan(boolean wholeChoices) {
        boolean burns = store.freeMw() > 0;
        menu.begin(window);
        fuelCellMenu.begin(window);
        window.each(site -> {
            Hours hours = new Hours(site);
            if (Bus.fits(site)) {
                hours.addBids();
            } else {
                hours.addChoices();
            }
            if (burns) {
                hours.addFuelCellChoices();
            }
        });
        StorePlan plan = new StorePlan(
                window,
                burns ? List.of(menu, fuelCellMenu) : List.of(menu),
                vessel(),
                draft.year.buyer().isPresent() && !draft.tangled ? PriceGrid.COARSE : PriceGrid.FINE,
                wholeChoices);
        draft.openingMwh[tank] = plan.openingMwh;
        draft.balancingValue[tank] = plan.balancingValue;
        draft.intake[tank] = window.row();
        draft.drawn[tank] = window.row();
        draft.fuelCell[tank] = burns ? window.row() : Draft.NONE;
        Block.each(window.hours, block -> {
            Row burnt = burns ? plan.picks.mixed(block, fuelCellMenu, Menu.NET) : block.zero;
            Row net = block.of(plan.picks.net)
                    .minus(burnt)
                    .plus(store.hasFirmDraws() ? block.of(window.all.firmDraw[tank], window.from) : block.zero);
            Row taken = net.times(net.ifBelow(
                            block.zero,
                            block.of(store.asset().tank().efficiency()),
                            block.of(1 / store.compressorEfficiency())))
                    .within(block.of(least), block.of(most));
            Row in = taken.positivePart();
            in.into(draft.intake[tank]);
            in.minus(taken).into(draft.drawn[tank]);
            if (burns) {
                burnt.times(-1 / store.drawPerMwh()).positivePart().into(draft.fuelCell[tank]);
            }
        });
        return plan;
    }

    private StorePlan.Vessel vessel() {
        float[] loss = window.all.firmDraw[tank];
        double efficiency = store.asset().tank().efficiency();
        double out = store.freeMw() * store.drawPerMwh()
                + draft.year.buyer().map(buyer -> buyer.mw() / efficiency).orElse(0.0)
                + store.meanFirmDrawMwh();
        return new StorePlan.Vessel(
                tank,
                store.tankMwh(),
                store.hasFirmDraws() ? loss : Draft.NONE,
                store.compressorMw(),
                out,
                store.hasFirmDraws() ? reserveMwh(loss) : 0,
                draft.year
                        .buyer()
                        .map(buyer -> 0.9 * buyer.value() * efficiency)
                        .orElse(Double.NaN));
    }

    /** Beyond a window, only imports that no matching limits are sure. */
    private double reserveMwh(float[] loss) {
        if (window.hoursBeyond() == 0) {
            return 0;
        }
        Conversion conversion = window.all.conversion;
        double load = draft.year.matching().isPresent()
                ? 0
                : Math.min(conversion.capacityMw, draft.year.supply().importLimitMw());
        double sure = load < conversion.minimumMw
                ? 0
                : Math.min(
                        store.compressorMw(),
                        conversion.hydrogen(load) * store.compressorEfficiency() / draft.tanks.size());
        double level = window.hoursBeyond() <= RESERVE_HOURS
                ? window.past.orElseThrow().yearStartMwh()[tank]
                : 0;
        int first = window.from + window.hours;
        for (int hour = first + Math.min(RESERVE_HOURS, window.hoursBeyond()) - 1; hour >= first; hour--) {
            level = Math.max(0, level - sure + loss[hour]);
        }
        return level;
    }

    /** One block of hours. */
    private final class Hours {
        final Row needed;
        private final List<Outlets.Outlet> takers;

        private final Site site;
        private final Row quota;
        private final PowerOffer.Terms terms;
        private final PowerOffer offer;

        /** Only real outlets may take what a minimum load makes beyond the need. */
        Hours(Site site) {
            this.site = site;
            needed = Draft.total(site, draft.intake, before);
            quota = draft.quotaLeft(site, before);
            takers = draft.takers(site, quota, draft.fullValue(site), switches ? List.of() : after);
            terms = draft.terms(site, before, after, site.zero);
            offer = new PowerOffer(site, terms);
        }

        Production production() {
            return new Production(
                    site,
                    offer,
                    site.ofAny(draft.charge),
                    new Outlets(site, takers),
                    draft.limits(site, true),
                    site.zero);
        }

        void addBids() {
            Row charge = site.ofAny(draft.charge);
            Row mostLoad =
                    offer.curve.total().partIn(charge, draft.limits(site, true).mostMw());
            Row highest = site.conversion.hydrogen(site.block, mostLoad).partIn(needed, site.of(mostIntakeMw()));
            site.zero.minus(quota).into(least);
            highest.into(most);
            Bus.ofHydrogen(site, offer, charge, mostLoad, needed, takers)
                    .bid(
                            menu,
                            new Bus.Passage(
                                    store.compressorEfficiency(),
                                    store.asset().tank().efficiency(),
                                    0),
                            quota,
                            highest,
                            takers.get(0).value());
        }

        /** The choices are what supply leaves over demand, at a price just above each step of either. */
        void addChoices() {
            menu.beginChoices(site.block);
            Production production = production();
            Outlets outlets = production.outlets;
            Row highest = production.most.partIn(needed, site.of(mostIntakeMw()));
            Row lowest = production.least.isZero()
                    ? site.zero.minus(quota)
                    : production
                            .least
                            .max(needed)
                            .minus(needed)
                            .minus(outlets.total)
                            .within(site.zero.minus(quota), highest);
            lowest.into(least);
            highest.into(most);
            Consumer<Row> add = wanted -> site.block.briefly(() -> add(production, wanted.within(lowest, highest)));
            add.accept(site.zero);
            if (!lowest.isZero()) {
                add.accept(lowest);
            }
            add.accept(highest);
            Stream.concat(production.corners.stream(), production.cornersOfOutlets().stream())
                    .forEach(corner -> add.accept(corner.supply().minus(needed).minus(corner.demand())));
            if (switches) {
                Row minimum = site.of(site.conversion.hydrogen(site.conversion.minimumMw))
                        .minus(needed);
                add.accept(minimum);
                IntStream.range(0, outlets.curve.size())
                        .filter(step -> !outlets.curve.isEmpty(step))
                        .forEach(step -> add.accept(minimum.minus(outlets.curve.end(step))));
            }
        }

        private void add(Production production, Row taken) {
            Row in = quota.isZero() ? taken : taken.positivePart();
            Row out = in.minus(taken);
            menu.add(
                    production.best(needed.plus(in), out).gain().plusProduct(in, site.of(-window.tieBreak)),
                    in.times(store.compressorEfficiency())
                            .plusProduct(out, site.of(-1 / store.asset().tank().efficiency())));
        }

        /** It stays off, or takes the line that is free at some load of the electrolyser, or all that it can. */
        void addFuelCellChoices() {
            fuelCellMenu.beginChoices(site.block);
            Production production = production();
            Row line = site.of(window.all.lineMw).minus(terms.fuelCells());
            Row highest = line.partIn(terms.discharge(), site.of(store.freeMw()));
            Row taken = needed.plus(site.ofAny(draft.intake[tank])).min(production.most);
            Row charge = site.ofAny(draft.charge);
            Row free = offer.room;
            PowerOffer.Routes routes =
                    offer.routes(production.best(taken, site.zero).load().plus(charge));
            Row afterLoad = line.minus(routes.dischargedToLine());
            for (Row exported : routes.exported()) {
                afterLoad = afterLoad.minus(exported);
            }
            Row matchingPrice = site.ofAny(draft.matchingPrice);
            for (Row wanted : List.of(site.zero, free, afterLoad, highest)) {
                site.block.briefly(() -> {
                    Row power = wanted.within(site.zero, highest);
                    PowerOffer own = new PowerOffer(site, terms.withMoreFuelCells(power));
                    Row gain = new Production(
                                    site, own, charge, production.outlets, draft.limits(site, true), site.zero)
                            .best(taken, site.zero)
                            .gain();
                    fuelCellMenu.add(
                            gain.max(site.of(Production.IMPOSSIBLE))
                                    .plusProduct(power, matchingPrice.plus(-window.tieBreak)),
                            power.times(-store.drawPerMwh()));
                });
            }
        }
    }
}
