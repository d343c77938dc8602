package windfall.engine.dispatch.hybrid;

import static windfall.engine.series.Lanes.COUNT;
import static windfall.engine.series.Lanes.FLOATS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import windfall.engine.dispatch.rows.Curve;
import windfall.engine.dispatch.rows.Row;

/**
 * A linear plant's power or hydrogen as a market of its own. As its price rises past each step, a supplier comes in or a
 * taker drops out, so what is left for a store rises. That gives a store's bids at once, with no gain to work out.
 */
final class Bus {
    private final Site site;
    private final Curve steps;

    /** What is left below all steps: the whole demand, with its sign turned. */
    private final Row first;

    /** How a store turns what it takes and gives into its level, and what each MWh that it gives costs. */
    record Passage(double inEfficiency, double outEfficiency, double outCost) {}

    private Bus(Site site, List<Curve.Step> supply, List<Curve.Step> demand) {
        this.site = site;
        List<Curve.Step> all = new ArrayList<>(supply);
        all.addAll(demand);
        all.removeIf(step -> step.amount().isZero());
        steps = new Curve(site.block, all);
        Row left = site.zero;
        for (Curve.Step step : demand) {
            left = left.minus(step.amount());
        }
        first = left;
    }

    /** Whether a plant's margin in an hour is linear in its load, between the steps of power and of hydrogen. */
    static boolean fits(Site site) {
        return site.conversion.isLinear()
                && (site.strict.isZero() || site.year.sale().nonRenewablePrice().isEmpty());
    }

    /** Power, where all of it earns the market's price on the line. */
    static Bus ofPower(Site site, Outlets outlets, Row matchingPrice) {
        List<Curve.Step> supply = new ArrayList<>();
        site.generators.forEach(own -> supply.add(new Curve.Step(own.cost(), own.available())));
        Row sale = site.price.plus(matchingPrice);
        Row imports = site.of(1).minus(site.strict).times(site.year.supply().importLimitMw());
        if (!imports.isZero()) {
            supply.add(new Curve.Step(sale.plus(site.year.supply().importFeePerMwh()), imports));
        }
        List<Curve.Step> demand = new ArrayList<>(List.of(new Curve.Step(sale, site.of(site.window.all.lineMw))));
        double efficiency = site.conversion.efficiency;
        for (int outlet = 0; outlet < outlets.curve.size(); outlet++) {
            demand.add(new Curve.Step(
                    outlets.valueOf(outlet).plus(-site.hydrogenCost()).times(efficiency),
                    outlets.curve
                            .part(outlet, site.of(site.conversion.mostHydrogen()))
                            .times(1 / efficiency)));
        }
        return new Bus(site, supply, demand);
    }

    /** Hydrogen, from the power that the battery's charge leaves, beyond what is needed at any price. */
    static Bus ofHydrogen(
            Site site, PowerOffer offer, Row charge, Row mostLoad, Row needed, List<Outlets.Outlet> takers) {
        double efficiency = site.conversion.efficiency;
        Row from = charge.plus(needed.times(1 / efficiency));
        Row to = charge.plus(mostLoad);
        // Steps of one cost become one, since each step costs time.
        Map<Row, Row> powerByCost = new LinkedHashMap<>();
        for (int step = 0; step < offer.curve.size(); step++) {
            powerByCost.merge(
                    offer.cost(step),
                    offer.curve.end(step).min(to).partIn(offer.curve.start(step).max(from), mostLoad),
                    Row::plus);
        }
        List<Curve.Step> supply = new ArrayList<>();
        powerByCost.forEach((cost, power) -> supply.add(new Curve.Step(
                site.of(site.hydrogenCost()).plusProduct(cost, site.of(1 / efficiency)), power.times(efficiency))));
        List<Curve.Step> demand = new ArrayList<>();
        takers.forEach(taker -> demand.add(new Curve.Step(taker.value(), taker.amount())));
        return new Bus(site, supply, demand);
    }

    /**
     * Adds a store's bids.
     *
     * @param highestSale above this price it gives nothing
     */
    void bid(Menu menu, Passage passage, Row mostOut, Row mostIn, Row highestSale) {
        Row least = first.max(site.zero.minus(mostOut));
        Row leastNet = least.times(1 / passage.outEfficiency);
        menu.beginBids(site.block, leastNet);
        int from = site.block.from();
        // One bid is for giving nothing. The steps bring its threshold down to the price at which the bus balances.
        int idle = least.isZero()
                ? -1
                : menu.addBid(highestSale.plus(-passage.outCost).times(passage.outEfficiency), site.zero);
        for (int step = 0; step < steps.size(); step++) {
            float[] left = first.plus(steps.end(step)).values();
            bidInLanes(passage, steps.rank(step).values(), left, least.values(), mostIn.values(), menu, menu.add());
            if (idle > 0) {
                lowerInLanes(passage, steps.rank(step).values(), left, menu.table, menu.place(idle, Menu.GAIN) + from);
            }
        }
    }

    private void bidInLanes(
            Passage passage, float[] prices, float[] left, float[] least, float[] most, Menu menu, int bid) {
        float[] table = menu.table;
        int thresholds = menu.place(bid, Menu.GAIN) + site.block.from();
        int nets = menu.place(bid, Menu.NET) + site.block.from();
        float tieBreak = (float) site.window.tieBreak;
        float in = (float) passage.inEfficiency;
        float perIn = (float) (1 / passage.inEfficiency);
        float out = (float) passage.outEfficiency;
        float perOut = (float) (1 / passage.outEfficiency);
        float cost = (float) passage.outCost;
        for (int at = 0, length = site.block.length(); at < length; at += COUNT) {
            FloatVector price = FloatVector.fromArray(FLOATS, prices, at);
            FloatVector lowest = FloatVector.fromArray(FLOATS, least, at);
            FloatVector highest = FloatVector.fromArray(FLOATS, most, at);
            FloatVector taken = FloatVector.fromArray(FLOATS, left, at);
            taken = taken.blend(lowest, taken.lt(lowest)).blend(highest, highest.lt(taken));
            VectorMask<Float> takes = FloatVector.zero(FLOATS).lt(taken);
            price.sub(cost)
                    .mul(out)
                    .blend(price.add(tieBreak).mul(perIn), takes)
                    .intoArray(table, thresholds + at);
            taken.mul(perOut)
                    .blend(taken.mul(in), takes)
                    .sub(lowest.mul(perOut))
                    .intoArray(table, nets + at);
        }
    }

    private void lowerInLanes(Passage passage, float[] prices, float[] left, float[] table, int place) {
        float out = (float) passage.outEfficiency;
        float cost = (float) passage.outCost;
        for (int at = 0, length = site.block.length(); at < length; at += COUNT) {
            FloatVector old = FloatVector.fromArray(FLOATS, table, place + at);
            FloatVector own =
                    FloatVector.fromArray(FLOATS, prices, at).sub(cost).mul(out);
            old.blend(own, own.lt(old))
                    .blend(old, FloatVector.fromArray(FLOATS, left, at).lt(0))
                    .intoArray(table, place + at);
        }
    }

    /** Adds the bids of a buyer's quota, each MWh of which earns a value. Their nets are what is delivered, with the sign turned. */
    void bidForQuota(Menu menu, double value) {
        Row most = steps.total().plus(first).positivePart();
        menu.beginBids(site.block, site.zero.minus(most));
        for (int step = 0; step < steps.size(); step++) {
            menu.addBid(
                    site.of(value).minus(steps.rank(step)),
                    site.zero.minus(first.plus(steps.start(step)).within(site.zero, most)));
        }
    }
}
