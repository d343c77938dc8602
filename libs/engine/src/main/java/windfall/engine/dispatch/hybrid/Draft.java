package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.FastScheduler;
import windfall.engine.dispatch.stores.Store;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.series.Period;

/**
 * What the rounds so far have settled for a window, and what they have found hydrogen and matching to be worth. An
 * array of no hours stands for 0, or for no limit.
 */
final class Draft {
    static final float[] NONE = new float[0];

    final Window window;
    final StoreYear year;

    /** The tanks in the order in which they are planned. */
    final List<Integer> tanks;

    /** Whether its matching links hours, and how many parts in all do so. A fuel cell counts apart from its tank. */
    final boolean matches;

    final int parts;

    /** Whether its parts depend on each other in more ways than through the value of hydrogen, which takes finer grids and more rounds. */
    final boolean tangled;

    float[] charge = NONE;
    float[] discharge = NONE;

    /** By tank: the hydrogen into its compressor, what it gives to the buyer, and its fuel cell's power. */
    final float[][] intake;

    final float[][] drawn;
    final float[][] fuelCell;

    /** By tank, with the battery last. */
    final double[] openingMwh;

    final double[] balancingValue;

    /** What the buyer takes in each hour, where a longer period has been shared out. Until then it takes the same in all. */
    float[] quota = NONE;

    /** The load that matching leaves for renewable hydrogen. */
    float[] matchedLoad = NONE;

    /** Where it is given, the electrolyser is on in the hours in which this is 1, and off in the others. */
    float[] running = NONE;

    /** By tank, what a MWh in it is worth. */
    final float[][] tankValue;

    /** What a MWh to the buyer is worth, where that is less than its price because other hours could take its place. */
    float[] buyerValue = NONE;

    float[] matchingPrice = NONE;

    Draft(Window window) {
        this.window = window;
        year = window.year;
        tanks = FastScheduler.order(year);
        matches = year.matching()
                .filter(tests -> tests.period() != Period.HOUR || Double.isFinite(tests.cheapPrice()))
                .isPresent();
        parts = tanks.size()
                + (int) Stream.of(
                                year.battery().isPresent(),
                                hasLongContract(),
                                matches,
                                year.stores().stream().anyMatch(store -> store.freeMw() > 0))
                        .filter(present -> present)
                        .count();
        tangled = parts > 1 && (matches || parts > (hasLongContract() ? 3 : 2) || tanks.size() > 1);
        intake = none();
        drawn = none();
        fuelCell = none();
        tankValue = none();
        openingMwh = window.past.map(past -> past.levelMwh().clone()).orElseGet(() -> new double[tanks.size() + 1]);
        balancingValue = new double[tanks.size() + 1];
    }

    private float[][] none() {
        return Stream.generate(() -> NONE).limit(tanks.size()).toArray(float[][]::new);
    }

    boolean hasLongContract() {
        return year.buyer().filter(buyer -> buyer.settled() != Period.HOUR).isPresent();
    }

    /** The sum of a figure over some tanks. */
    static Row total(Site site, float[][] byTank, List<Integer> some) {
        Row sum = site.zero;
        for (int tank : some) {
            sum = sum.plus(site.ofAny(byTank[tank]));
        }
        return sum;
    }

    /** The power side, with the battery as it is planned, some fuel cells as they are planned, and others as rivals. */
    PowerOffer.Terms terms(Site site, List<Integer> fixed, List<Integer> open, Row priceOfMatching) {
        Row out = site.ofAny(discharge);
        List<Site.Seller> rivals = new ArrayList<>();
        for (int tank : open) {
            Store store = year.stores().get(tank);
            if (store.freeMw() > 0 && tankValue[tank].length > 0) {
                rivals.add(new Site.Seller(
                        site.of(store.freeMw()),
                        site.zero,
                        site.price,
                        site.of(tankValue[tank]).times(store.drawPerMwh()),
                        1));
            }
        }
        return new PowerOffer.Terms(
                out,
                keepable(site, site.ofAny(charge), out),
                total(site, fuelCell, fixed),
                rivals,
                priceOfMatching,
                false);
    }

    /** A battery never charges from itself, so while it charges it keeps nothing back from the line. */
    static Row keepable(Site site, Row charge, Row discharge) {
        return site.zero.ifBelow(charge, site.zero, discharge);
    }

    Row quota(Site site) {
        return quota.length > 0
                ? site.of(quota)
                : site.of(year.buyer().map(StoreYear.Buyer::mw).orElse(0.0));
    }

    /** What the buyer still takes after some tanks' draws. */
    Row quotaLeft(Site site, List<Integer> some) {
        return year.buyer().isEmpty()
                ? site.zero
                : quota(site).minus(total(site, drawn, some)).positivePart();
    }

    /** The outlets where the buyer takes an amount at its value, and some tanks take and give at theirs. */
    List<Outlets.Outlet> takers(Site site, Row buyerTakes, Row valueToBuyer, List<Integer> open) {
        Row value = valueToBuyer;
        List<Outlets.Outlet> all =
                new ArrayList<>(List.of(new Outlets.Outlet(site.of(year.sale().price()), site.of(window.all.saleMw))));
        for (int tank : open) {
            if (tankValue[tank].length > 0) {
                Store store = year.stores().get(tank);
                Row own = site.of(tankValue[tank]);
                all.add(new Outlets.Outlet(
                        own.times(store.compressorEfficiency()),
                        site.of(store.compressorMw() / store.compressorEfficiency())));
                value = buyerTakes.isZero()
                        ? value
                        : value.min(own.times(1 / store.asset().tank().efficiency()));
            }
        }
        all.add(0, new Outlets.Outlet(value, buyerTakes));
        return all;
    }

    /** The outlets where all that holds hydrogen takes it at its present value. */
    List<Outlets.Outlet> openTakers(Site site) {
        return hasLongContract()
                ? takers(
                        site,
                        site.of(site.conversion.mostHydrogen()),
                        buyerValue.length == 0 ? fullValue(site) : site.of(buyerValue),
                        tanks)
                : takers(site, quota(site), fullValue(site), tanks);
    }

    /** What one more MWh of hydrogen is worth to the buyer or, without one, to the first tank. */
    float[] hydrogenValue() {
        float[] value = window.row();
        window.each(site -> (year.buyer().isPresent()
                        ? openTakers(site).get(0).value()
                        : tanks.isEmpty() ? site.zero : site.ofAny(tankValue[tanks.get(0)]))
                .into(value));
        return value;
    }

    Row fullValue(Site site) {
        return site.of(year.buyer().map(StoreYear.Buyer::value).orElse(0.0));
    }

    /** @param matched whether it keeps to the load that matching leaves */
    Production.Limits limits(Site site, boolean matched) {
        Row most = matched && matchedLoad.length > 0 ? site.of(matchedLoad) : site.of(site.conversion.capacityMw);
        Row on = site.ofAny(running);
        return running.length == 0
                ? new Production.Limits(site.zero, most)
                : new Production.Limits(on.times(site.conversion.minimumMw), on.times(most));
    }

    /** A new price goes halfway from the old one, since two parts that answer each other's prices in full would swing. */
    static float[] damped(float[] old, float[] found) {
        for (int hour = 0; hour < old.length; hour++) {
            found[hour] = (found[hour] + old[hour]) / 2;
        }
        return found;
    }
}
