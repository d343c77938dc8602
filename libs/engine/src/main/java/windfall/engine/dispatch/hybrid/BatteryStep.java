package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.StoreYear;

/** Plans the battery, with hydrogen at its present values. */
final class BatteryStep {
    private final Draft draft;
    private final Window window;
    private final StoreYear.Cells battery;
    private final Menu menu = Responses.get().menu;

    /** Power that the grid curtails, or that a contract covers, can earn the market's price by passing through the battery. */
    private final boolean passesThrough;

    private BatteryStep(Draft draft) {
        this.draft = draft;
        window = draft.window;
        battery = draft.year.battery().orElseThrow();
        passesThrough = draft.year.supply().sources().stream()
                .anyMatch(source ->
                        source.sale().fixedShare() > 0 || source.output().curtailedShare() > 0);
    }

    /** With a minimum load, a first plan settles the hours in which the electrolyser runs, and a second one the rest. */
    static void plan(Draft draft) {
        BatteryStep step = new BatteryStep(draft);
        boolean switches = draft.window.all.conversion.minimumMw > 0;
        step.plan(switches);
        if (switches) {
            float[] charge = draft.charge;
            float[] discharge = draft.discharge;
            int place = draft.tanks.size();
            double opening = draft.openingMwh[place];
            float[] running = draft.window.row();
            draft.window.each(site -> site.zero
                    .ifBelow(
                            step.new Hours(site)
                                    .choice(site.of(charge), site.of(discharge))
                                    .load(),
                            site.of(1),
                            site.zero)
                    .into(running));
            draft.running = running;
            if (!step.plan(false)) {
                draft.charge = charge;
                draft.discharge = discharge;
                draft.openingMwh[place] = opening;
            }
            draft.running = Draft.NONE;
        }
    }

    private boolean plan(boolean wholeChoices) {
        menu.begin(window);
        window.each(site -> {
            if (Bus.fits(site)
                    && !bothWaysCanPay(site)
                    && draft.year.stores().stream().noneMatch(store -> store.freeMw() > 0)) {
                Row power = site.of(battery.powerMw());
                Bus.ofPower(site, new Outlets(site, draft.openTakers(site)), site.ofAny(draft.matchingPrice))
                        .bid(
                                menu,
                                new Bus.Passage(battery.efficiency(), battery.efficiency(), battery.variableCost()),
                                power,
                                power,
                                site.of(Menu.NEVER));
            } else {
                new Hours(site).addChoices();
            }
        });
        int place = draft.tanks.size();
        double sure = Math.min(battery.powerMw(), window.all.lineMw + window.all.conversion.capacityMw);
        StorePlan plan = new StorePlan(
                window,
                List.of(menu),
                new StorePlan.Vessel(
                        place,
                        battery.capacityMwh(),
                        Draft.NONE,
                        battery.powerMw(),
                        sure / battery.efficiency(),
                        0,
                        Double.NaN),
                draft.year.buyer().isPresent() && !draft.tangled
                        ? PriceGrid.COARSE
                        : battery.capacityMwh() < 2 * battery.powerMw() ? PriceGrid.FINEST : PriceGrid.FINE,
                wholeChoices);
        draft.openingMwh[place] = plan.openingMwh;
        draft.balancingValue[place] = plan.balancingValue;
        float[] charge = window.row();
        float[] discharge = window.row();
        window.each(site -> follow(site, plan.picks, charge, discharge));
        draft.charge = charge;
        draft.discharge = discharge;
        return plan.feasible;
    }

    /** Whether it can pay to charge and discharge at once, which it also does where the losses burn imports at a negative price. */
    private boolean bothWaysCanPay(Site site) {
        Supply supply = draft.year.supply();
        double lost = 1 - battery.efficiency() * battery.efficiency();
        return passesThrough
                || (supply.importLimitMw() > 0
                        && site.price.least() * lost < -battery.variableCost() - supply.importFeePerMwh());
    }

    /** A mix of two choices may charge and discharge at once. That stays only where it pays. */
    private void follow(Site site, Picks picks, float[] charge, float[] discharge) {
        Row net = site.of(picks.net);
        Row in = net.positivePart().times(1 / battery.efficiency());
        Row out = site.zero.minus(net).positivePart().times(battery.efficiency());
        if (bothWaysCanPay(site)) {
            Row bothIn = picks.mixed(site.block, menu, Menu.FIRST);
            Row bothOut =
                    bothIn.times(battery.efficiency()).minus(net).positivePart().times(battery.efficiency());
            Hours hours = new Hours(site);
            Row plain = hours.gain(in, out).plus(window.tieBreak * battery.powerMw());
            Row both = hours.gain(bothIn, bothOut);
            in = plain.ifBelow(both, bothIn, in);
            out = plain.ifBelow(both, bothOut, out);
        }
        in.into(charge);
        out.into(discharge);
    }

    /** One block of hours. */
    private final class Hours {
        private final Site site;
        private final Row matchingPrice;
        private final PowerOffer.Terms terms;
        private final PowerOffer idle;
        private final Outlets outlets;
        private final Production.Limits limits;

        Hours(Site site) {
            this.site = site;
            matchingPrice = site.ofAny(draft.matchingPrice);
            terms = draft.terms(site, List.of(), draft.tanks, matchingPrice).with(site.zero, site.zero);
            idle = new PowerOffer(site, terms);
            outlets = new Outlets(site, draft.openTakers(site));
            limits = draft.limits(site, false);
        }

        Production.Choice choice(Row charge, Row discharge) {
            PowerOffer offer = discharge.isZero()
                    ? idle
                    : new PowerOffer(site, terms.with(discharge, Draft.keepable(site, charge, discharge)));
            Production.Choice best =
                    new Production(site, offer, charge, outlets, limits, matchingPrice).best(site.zero, site.zero);
            Row unused = offer.dischargeOffLine();
            return unused.isZero()
                    ? best
                    : new Production.Choice(
                            best.load(),
                            best.made(),
                            best.load()
                                    .plus(1e-4 * battery.powerMw())
                                    .ifBelow(unused, site.of(Production.IMPOSSIBLE), best.gain()));
        }

        Row gain(Row charge, Row discharge) {
            return choice(charge, discharge).gain().plusProduct(charge, site.of(-window.tieBreak));
        }

        /** The choices are what it would take, net, at a price just above each step of supply and of demand. */
        void addChoices() {
            menu.beginChoices(site.block);
            Production plain = new Production(site, idle, site.zero, outlets, limits, matchingPrice);
            Row power = site.of(battery.powerMw());
            Row wanted = load(outlets.total);
            Row least = site.zero.minus(wanted.plus(window.all.lineMw).min(power));
            Row most = idle.curve.total().minus(limits.leastMw()).within(least, power);
            Consumer<Row> net = taken -> site.block.briefly(() -> {
                Row own = taken.within(least, most);
                Row charge = own.positivePart();
                add(charge, charge.minus(own));
            });
            site.block.briefly(() -> add(site.zero, site.zero));
            site.block.briefly(() -> add(site.zero, site.zero.minus(least)));
            Row sale = site.price.plus(matchingPrice);
            List<Row> charges = new ArrayList<>();
            for (int step = 0; step < idle.curve.size(); step++) {
                Row demand = plain.corners.isEmpty()
                        ? site.zero
                        : load(plain.corners
                                .get((step + 1) * site.conversion.pieces.size() - 1)
                                .demand());
                charges.add(idle.curve.end(step).minus(demand));
                net.accept(charges.get(step).minus(idle.curve.rank(step).ifBelow(sale, idle.room, site.zero)));
            }
            for (int outlet = 0; outlet < outlets.curve.size(); outlet++) {
                if (!outlets.curve.isEmpty(outlet)) {
                    Row value = plain.powerValue(outlet, site.conversion.efficiency);
                    net.accept(idle.curve
                            .below(value)
                            .minus(load(outlets.curve.start(outlet)))
                            .minus(value.ifBelow(sale, idle.room, site.zero)));
                }
            }
            if (site.generators.stream()
                            .noneMatch(own -> own.salePrice().equals(site.price)
                                    && !own.exportable().isZero())
                    || passesThrough) {
                Row demand = load(outlets.above(sale.times(1 / site.conversion.efficiency)
                        .plus(site.year.electrolyser().variableCost())));
                net.accept(idle.curve.below(sale).minus(demand));
            }
            addForLoads(net, plain.cornerLoads());
            if (passesThrough) {
                if (!outlets.total.isZero()) {
                    charges.add(idle.curve.total());
                }
                addPassingThrough(power, charges);
            }
        }

        private void addForLoads(Consumer<Row> net, List<Double> loads) {
            for (double load : loads) {
                net.accept(site.of(-load));
                for (int step = 0; step < idle.curve.size(); step++) {
                    net.accept(idle.curve.end(step).plus(-load));
                }
            }
        }

        /** It charges with what each step of supply leaves, and discharges nothing, or what the line has room for, or all that it can. */
        private void addPassingThrough(Row power, List<Row> charges) {
            Row line = site.of(window.all.lineMw);
            Row supply = idle.curve.total().minus(limits.leastMw()).within(site.zero, power);
            Row spare = idle.spare();
            Row free = idle.room.plus(load(outlets.above(site.price.times(1 / site.conversion.efficiency)))
                    .partIn(spare, line.minus(idle.room)));
            BiConsumer<Row, Row> add = (charge, discharge) ->
                    site.block.briefly(() -> add(charge, discharge.min(line).within(site.zero, power.minus(charge))));
            add.accept(site.zero, free);
            for (Row wanted : charges) {
                Row charge = wanted.within(site.zero, supply);
                add.accept(charge, site.zero);
                add.accept(charge, free.plus(charge.partIn(spare, line)));
                add.accept(charge, line);
            }
            for (Row wanted : List.of(
                    power.minus(line),
                    power.minus(free),
                    power.minus(free).plus(spare).times(0.5))) {
                add.accept(wanted.within(site.zero, supply), line);
            }
        }

        private Row load(Row hydrogen) {
            return site.conversion.load(site.block, hydrogen).within(limits.leastMw(), limits.mostMw());
        }

        private void add(Row charge, Row discharge) {
            menu.add(
                    gain(charge, discharge),
                    charge.times(battery.efficiency()).plusProduct(discharge, site.of(-1 / battery.efficiency())),
                    charge);
        }
    }

    /**
     * Takes out the discharge that found no use, and as much of the charge that follows. That frees power and lowers no
     * level, so the rest of the plan stands.
     */
    static void dropUnused(Draft draft, float[] unused) {
        double efficiency = draft.year.battery().orElseThrow().efficiency();
        double kept = 0;
        for (int lap = 0; lap < (draft.window.past.isEmpty() ? 2 : 1); lap++) {
            draft.openingMwh[draft.tanks.size()] += kept;
            for (int hour = 0; hour < unused.length; hour++) {
                if (lap == 0) {
                    draft.discharge[hour] = Math.max(0, draft.discharge[hour] - unused[hour]);
                    kept += unused[hour] / efficiency;
                }
                double cut = Math.min(kept / efficiency, draft.charge[hour]);
                draft.charge[hour] -= (float) cut;
                kept -= cut * efficiency;
            }
        }
    }
}
