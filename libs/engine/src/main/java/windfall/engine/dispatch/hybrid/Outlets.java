package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import windfall.engine.dispatch.rows.Curve;
import windfall.engine.dispatch.rows.Row;

/** Where hydrogen can go, as steps from the highest value down: the buyer, sales at once, and any others. */
final class Outlets {
    private static final int BUYER = 0;
    private static final int SALE = 1;

    /** Its ranks are the values with their signs turned. */
    final Curve curve;

    final Row total;
    private final Site site;
    private final List<Outlet> all;

    /** What a MWh is worth there, and how much it takes. */
    record Outlet(Row value, Row amount) {}

    /** @param all the buyer, sales at once, and any others */
    Outlets(Site site, List<Outlet> all) {
        this.site = site;
        this.all = all;
        List<Curve.Step> steps = new ArrayList<>();
        all.forEach(outlet -> steps.add(
                new Curve.Step(outlet.amount.isZero() ? site.zero : site.zero.minus(outlet.value), outlet.amount)));
        curve = new Curve(site.block, steps);
        total = curve.total();
    }

    Row valueOf(int step) {
        return all.get(step).value;
    }

    /** How much is worth more than a cost. */
    Row above(Row cost) {
        Row sum = site.zero;
        for (Outlet outlet : all) {
            sum = sum.plusIfBelow(cost, outlet.value, outlet.amount);
        }
        return sum;
    }

    /** What some hydrogen earns, of which no more than {@code saleable} may be sold at once. */
    Row value(Row hydrogen, Row saleable) {
        Row sum = site.zero;
        for (int i = 0; i < all.size(); i++) {
            sum = all.get(i).value.isZero() ? sum : sum.plusProduct(curve.part(i, hydrogen), all.get(i).value);
        }
        return sellsFirst()
                ? sum.plusProduct(
                        curve.part(SALE, hydrogen).minus(saleable).positivePart(),
                        valueOf(BUYER).minus(valueOf(SALE)))
                : sum;
    }

    /** The part that the open market would take. */
    Row atOnce(Row hydrogen) {
        return curve.part(SALE, hydrogen);
    }

    /** The part that is sold at once. With no other outlets, the buyer takes the rest. */
    Row sold(Row hydrogen, Row saleable) {
        if (curve.isEmpty(BUYER)) {
            return hydrogen;
        }
        return sellsFirst() ? curve.part(SALE, hydrogen).min(saleable) : hydrogen.minus(curve.part(BUYER, hydrogen));
    }

    private boolean sellsFirst() {
        return !curve.isEmpty(BUYER)
                && site.year.sale().price() > site.year.buyer().orElseThrow().value();
    }
}
