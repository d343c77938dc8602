package windfall.engine.dispatch.hybrid;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.StoreYear;

/**
 * Shares out what a contract's buyer takes in each period among its hours, with the tanks at their present values.
 * What the electrolyser cannot supply is left for a tank, in the period's first hour, since a tank that gives early
 * has the most room to fill.
 */
final class QuotaStep {
    private final Draft draft;
    private final Window window;
    private final StoreYear.Buyer buyer;
    private final Menu menu = Responses.get().menu;

    private QuotaStep(Draft draft) {
        this.draft = draft;
        window = draft.window;
        buyer = draft.year.buyer().orElseThrow();
    }

    static void plan(Draft draft) {
        new QuotaStep(draft).plan();
    }

    private void plan() {
        menu.begin(window);
        window.each(this::addChoices);
        boolean switches = window.all.conversion.minimumMw > 0;
        Budget budget = new Budget(
                draft,
                menu,
                new Budget.Limits(buyer.settled(), Draft.NONE, this::allowance, Double.POSITIVE_INFINITY),
                false,
                switches);
        Picks picks = budget.picks;
        float[] quota = window.row();
        float[] value = picks.values();
        for (int from = 0, to; from < window.hours; from = to) {
            to = Math.min(window.hours, window.endOf(buyer.settled(), from));
            double left = allowance(from, 0);

            for (int hour = from; hour < to; hour++) {
                quota[hour] = -picks.net[hour];
                value[hour] = (float) (buyer.value() - value[hour]);
                left -= quota[hour];
            }
            if (switches) {
                left = topUp(quota, budget.size, from, to, left);
            }
            quota[from] += (float) Math.max(0, left);
        }
        draft.quota = quota;
        draft.buyerValue = Draft.damped(draft.buyerValue, value);
    }

    /** Whole choices leave a little over. It goes to the hours that run anyway and could make more, and the result is what then remains. */
    private double topUp(float[] quota, int size, int from, int to, double left) {
        float[] responses = Responses.get().net;
        double minimum = window.all.conversion.hydrogen(window.all.conversion.minimumMw);
        double rest = left;
        for (int place = size - 1; place >= 0 && rest > 1e-6; place--) {
            for (int hour = from; hour < to && rest > 1e-6; hour++) {
                double more = Math.min(rest, -responses[hour * size + place] - quota[hour]);
                if (more > 0
                        && (quota[hour] + more >= minimum
                                || quota[hour] > 0
                                || window.all.saleMw > 0
                                || !draft.tanks.isEmpty())) {
                    quota[hour] += (float) more;
                    rest -= more;
                }
            }
        }
        return rest;
    }

    /** A period that runs on beyond the window gets its hours' share of what is left, and more the cheaper hydrogen is. */
    private double allowance(int firstHour, double price) {
        int end = window.endOf(buyer.settled(), firstHour);
        int start = buyer.settled().start(window.from + firstHour, window.year.hours()) - window.from;
        double left = Math.max(
                0,
                buyer.mw() * (end - start)
                        - (start < 0 ? window.past.orElseThrow().deliveredMwh() : 0));
        if (end <= window.hours) {
            return left;
        }
        double share = (double) (window.hours - firstHour) / (end - firstHour);
        double cheapness = Math.min(1, price / Math.max(1e-9, buyer.value()));
        return left * Math.min(1, share * (1 + cheapness));
    }

    /** The choices are what supply leaves over the other outlets' demand, at a price just above each step of either. */
    private void addChoices(Site site) {

        List<Outlets.Outlet> takers = draft.takers(site, site.zero, site.zero, draft.tanks);
        PowerOffer offer = new PowerOffer(site, draft.terms(site, List.of(), draft.tanks, site.zero));
        if (Bus.fits(site)) {
            Bus.ofHydrogen(
                            site,
                            offer,
                            site.ofAny(draft.charge),
                            draft.limits(site, true).mostMw(),
                            site.zero,
                            takers)
                    .bidForQuota(menu, buyer.value());
            return;
        }
        menu.beginChoices(site.block);
        Production production = new Production(
                site, offer, site.ofAny(draft.charge), new Outlets(site, takers), draft.limits(site, true), site.zero);
        Consumer<Row> add = wanted -> site.block.briefly(() -> {
            Row delivered = wanted.within(site.zero, production.most);
            menu.add(
                    production.best(delivered, site.zero).gain().plusProduct(delivered, site.of(buyer.value())),
                    site.zero.minus(delivered));
        });
        add.accept(site.zero);
        add.accept(production.most);
        Stream.concat(production.corners.stream(), production.cornersOfOutlets().stream())
                .forEach(corner -> add.accept(corner.supply().minus(corner.demand())));
        if (site.conversion.minimumMw > 0) {
            add.accept(site.of(site.conversion.hydrogen(site.conversion.minimumMw)));
        }
    }
}
