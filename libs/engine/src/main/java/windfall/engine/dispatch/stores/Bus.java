package windfall.engine.dispatch.stores;

import static windfall.engine.dispatch.stores.Columns.ZERO;

import java.util.ArrayList;
import java.util.List;

/**
 * The merit order of one bus over a block of steps. A demand counts as a need together with an offer to do without, so the bus clears
 * by taking its cheapest offers up to its need. Positions in that order are counted from the need: below 0 lies what is taken, which
 * more supply would displace, and above it what more demand would call on.
 */
final class Bus {

    /** Beyond any position. */
    private static final double FAR = 1e30;

    /** Some MW at a price, and where they start in the order once the bus is ranked. */
    record Offer(float[] price, float[] mw, float[] start) {}

    /** A way from one bus to another, which may carry between two amounts. Amounts and the gain are for what leaves the first. */
    record Arc(double efficiency, double gain, float[] leastMw, float[] mostMw) {}

    /** A neighbour whose order stands in this one's as some offers. Each MW that is taken of them moves the arc's flow by {@code rate}. */
    private record Neighbour(Bus bus, List<Offer> offers, float[] baseMw, double rate, double demandPerMw) {}

    private final Columns columns;
    private final List<Offer> offers = new ArrayList<>();
    private final List<Neighbour> neighbours = new ArrayList<>();
    private int ranked;
    private float[] surplus = ZERO;
    private float[] position = ZERO;
    private float[] arcMw = ZERO;

    Bus(Columns columns) {
        this.columns = columns;
    }

    Offer supply(float[] price, float[] mw) {
        Offer offer = new Offer(price, mw, mw == ZERO ? ZERO : columns.next());
        if (mw != ZERO) {
            offers.add(offer);
        }
        return offer;
    }

    Offer demand(float[] price, float[] mw) {
        require(mw, 1);
        return supply(price, mw);
    }

    /** Adds a demand that must be met, or with a factor below 0 a supply that must be taken. */
    void require(float[] mw, double factor) {
        surplus = columns.plus(surplus, mw, -factor);
    }

    /** Puts the offers in order. None may be added afterwards. */
    List<Offer> ranked() {
        for (; ranked < offers.size(); ranked++) {
            int i = ranked;
            columns.write(surplus(), offers.get(i).start, 0);
            for (int j = 0; j < i; j++) {
                columns.rankInLanes(offers.get(j), offers.get(i));
            }
        }
        return offers;
    }

    float[] between(Offer offer, float[] from, float[] to) {
        return columns.overlap(offer.start, offer.mw, from, to);
    }

    /** The least that more demand must take, since the bus has more than it can get rid of. Below 0, it is the most that more supply may give. */
    float[] surplus() {
        return surplus;
    }

    /** Takes in the order of a bus that supplies this one. */
    void takeFrom(Bus supplier, Arc arc) {
        List<Offer> passed = new ArrayList<>();
        for (Offer offer : supplier.ranked()) {
            passed.add(supply(
                    columns.scaled(offer.price, 1 / arc.efficiency, -arc.gain / arc.efficiency),
                    columns.times(supplier.between(offer, arc.leastMw, arc.mostMw), arc.efficiency)));
        }
        float[] forced = columns.max(arc.leastMw, supplier.surplus());
        require(forced, -arc.efficiency);
        neighbours.add(new Neighbour(supplier, passed, forced, 1 / arc.efficiency, 1));
    }

    /** Takes in the order of a bus that this one supplies. */
    void giveTo(Bus consumer, Arc arc) {
        float[] from = columns.times(arc.mostMw, -arc.efficiency);
        float[] to = columns.times(arc.leastMw, -arc.efficiency);
        List<Offer> passed = new ArrayList<>();
        for (Offer offer : consumer.ranked()) {
            passed.add(supply(
                    columns.scaled(offer.price, arc.efficiency, arc.gain),
                    columns.times(consumer.between(offer, from, to), 1 / arc.efficiency)));
        }
        float[] wanted = columns.min(arc.mostMw, columns.times(consumer.surplus, -1 / arc.efficiency));
        require(wanted, 1);
        neighbours.add(new Neighbour(consumer, passed, wanted, -1, -arc.efficiency));
    }

    /** Clears this bus, which must be ranked, with some more demand on it, and then the buses that it has taken in. */
    void clear(float[] demandMw) {
        position = demandMw;
        for (Neighbour next : neighbours) {
            float[] mw = next.baseMw;
            for (Offer offer : next.offers) {
                mw = columns.plus(mw, taken(offer), next.rate);
            }
            next.bus.arcMw = columns.max(mw, ZERO);
            next.bus.clear(columns.times(next.bus.arcMw, next.demandPerMw));
        }
    }

    /** What a cleared bus takes of a supply. */
    float[] taken(Offer offer) {
        return between(offer, columns.of(-FAR), position);
    }

    /** What a cleared bus gives to a demand. */
    float[] given(Offer offer) {
        return between(offer, position, columns.of(FAR));
    }

    /** The flow on the arc by which a cleared neighbour has taken this bus in. */
    float[] arcMw() {
        return arcMw;
    }
}
