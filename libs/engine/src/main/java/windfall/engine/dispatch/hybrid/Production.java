package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import windfall.engine.dispatch.rows.Row;

/** The best load of the electrolyser, given the power on offer, what the battery takes of it, and the outlets. */
final class Production {
    /** The gain of a choice that cannot be made. */
    static final double IMPOSSIBLE = -1e30;

    /** The most hydrogen that it can make, and the least. */
    final Row most;

    final Row least;

    /** The corners of its supply, each with the demand at that corner's cost. */
    final List<Corner> corners = new ArrayList<>();

    final Outlets outlets;
    private final Site site;
    private final Conversion conversion;
    private final PowerOffer offer;
    private final Row charge;

    private final Row matchingPrice;
    private final Row mostLoad;
    private final double hydrogenCost;
    private final double slack;

    /** In a strict hour, what an imported MWh gains as non-renewable hydrogen, and how many the emissions allow for each matched one. */
    private final Row topUpGain;

    private final double topUpShare;

    record Corner(Row supply, Row demand) {}

    /** The loads between which it must stay. */
    record Limits(Row leastMw, Row mostMw) {}

    record Choice(Row load, Row made, Row gain) {}

    /** Its gains count net imports at the matching price. */
    Production(Site site, PowerOffer offer, Row charge, Outlets outlets, Limits limits, Row matchingPrice) {
        this.site = site;
        this.offer = offer;
        this.charge = charge;
        this.outlets = outlets;
        this.matchingPrice = matchingPrice;
        conversion = site.conversion;
        hydrogenCost = site.hydrogenCost();
        slack = 2e-5 * conversion.capacityMw;
        OptionalDouble otherPrice = site.year.sale().nonRenewablePrice();
        topUpGain = site.strict.isZero() || otherPrice.isEmpty() || site.window.all.saleMw == 0
                ? site.zero
                : site.of((otherPrice.getAsDouble() - hydrogenCost) * conversion.efficiency
                                - site.year.supply().importFeePerMwh())
                        .minus(site.price)
                        .positivePart()
                        .times(site.strict);
        double unmatched = site.year
                .matching()
                .map(tests -> tests.unmatchedPerMwh() * conversion.efficiency)
                .orElse(0.0);
        topUpShare = unmatched < 1 ? unmatched / (1 - unmatched) : 1e6;
        Row room = limits.mostMw.isZero() ? site.zero : offer.curve.total().partIn(charge, limits.mostMw);
        mostLoad = conversion.minimumMw > 0
                ? room.ifBelow(site.of(conversion.minimumMw * (1 - 1e-6)), site.zero, room)
                : room;
        most = conversion.hydrogen(site.block, mostLoad);
        least = conversion.hydrogen(site.block, limits.leastMw);
        for (int step = 0; step < offer.curve.size() && !most.isZero(); step++) {
            for (Conversion.Piece piece : conversion.pieces) {
                corners.add(new Corner(
                        hydrogenFrom(offer.curve.end(step), piece),
                        outlets.above(offer.curve
                                .rank(step)
                                .times(1 / piece.marginalEfficiency())
                                .plus(hydrogenCost))));
            }
        }
    }

    private Row hydrogenFrom(Row power, Conversion.Piece piece) {
        return conversion.hydrogen(
                site.block,
                power.partIn(charge, piece.endMw() < conversion.capacityMw ? mostLoad.min(piece.endMw()) : mostLoad));
    }

    /** The same corners at the value of each outlet, each with the demand that is worth more. */
    List<Corner> cornersOfOutlets() {
        List<Corner> own = new ArrayList<>();
        for (int step = 0; step < outlets.curve.size(); step++) {
            for (int i = 0; !outlets.curve.isEmpty(step) && i < conversion.pieces.size(); i++) {
                Conversion.Piece piece = conversion.pieces.get(i);
                own.add(new Corner(
                        hydrogenFrom(offer.curve.below(powerValue(step, piece.marginalEfficiency())), piece),
                        outlets.curve.start(step)));
            }
        }
        return own;
    }

    /** The loads at which its gain has a corner that no step of supply or demand makes. */
    List<Double> cornerLoads() {
        Stream<Double> ofCurve = conversion.isLinear()
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(0.0, conversion.minimumMw),
                        conversion.pieces.stream().map(Conversion.Piece::endMw));
        Stream<Double> ofTopUp = topUpGain.isZero()
                ? Stream.empty()
                : Stream.of(
                        Math.max(
                                conversion.capacityMw / (1 + topUpShare),
                                conversion.capacityMw - site.year.supply().importLimitMw()),
                        Math.min(conversion.capacityMw, site.year.supply().importLimitMw() / topUpShare));
        return Stream.concat(ofCurve, ofTopUp).distinct().toList();
    }

    /** What a MWh of power is worth to an outlet. */
    Row powerValue(int outlet, double efficiency) {
        return outlets.valueOf(outlet).plus(-hydrogenCost).times(efficiency);
    }

    /**
     * @param needed what the stores take, whatever it costs
     * @param drawn what a tank gives to the buyer
     */
    Choice best(Row needed, Row drawn) {
        Row net = needed.minus(drawn);
        Row floor = needed.max(least);
        Row ceiling = most.isZero() ? most : most.min(outlets.total.plus(net));
        Row paying = floor;
        for (Corner corner : corners) {
            paying = paying.max(corner.supply.min(corner.demand.plus(net)));
        }
        if (conversion.isLinear()) {
            return at(paying.min(ceiling), needed, drawn, floor, ceiling);
        }
        Row minimum = site.of(conversion.hydrogen(conversion.minimumMw));
        Row running = floor.max(minimum);
        Choice on = at(paying.max(minimum).min(ceiling), needed, drawn, running, ceiling);
        Row lowest = floor.ifBelow(site.of(slack), site.zero, running);
        Choice low = at(lowest.min(ceiling).positivePart(), needed, drawn, lowest, ceiling);
        return new Choice(
                low.gain.ifBelow(on.gain, on.load, low.load),
                low.gain.ifBelow(on.gain, on.made, low.made),
                low.gain.max(on.gain));
    }

    private Choice at(Row made, Row needed, Row drawn, Row floor, Row ceiling) {
        Row load = conversion.load(site.block, made);
        Row taken = load.plus(charge);
        Row spare = made.minus(needed);
        Row gain = offer.margin(taken)
                .plus(outlets.value(spare.plus(drawn), spare))
                .plusProduct(made, site.of(-hydrogenCost));
        if (!topUpGain.isZero()) {
            Row unsold = site.of(site.window.all.saleMw)
                    .minus(outlets.atOnce(spare.plus(drawn)))
                    .times(1 / conversion.efficiency);
            Row topUp = site.of(conversion.capacityMw)
                    .minus(load)
                    .min(unsold)
                    .min(site.year.supply().importLimitMw());
            gain = gain.plusProduct(topUpShare < 1e6 ? topUp.min(load.times(topUpShare)) : topUp, topUpGain);
        }
        if (!matchingPrice.isZero()) {
            gain = gain.minus(offer.netImports(taken).times(matchingPrice));
        }
        return new Choice(
                load, made, floor.isZero() ? gain : ceiling.plus(slack).ifBelow(floor, site.of(IMPOSSIBLE), gain));
    }
}
