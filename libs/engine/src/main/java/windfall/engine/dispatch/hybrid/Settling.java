package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.rows.Tally;
import windfall.engine.dispatch.stores.Flows;

/** Works out all flows from what a draft has settled for the stores, with the electrolyser at its best beside that. */
final class Settling {
    final Flows flows;

    /** The margin, less what no choice changes. It is far below 0 if the stores' needs cannot be met. */
    final double margin;

    /** By hour, the discharge that neither the line nor the electrolyser takes. */
    final float[] unused;

    final boolean wastes;

    /** What matching costs by hour, where there is any. */
    float[] matchingPrice = Draft.NONE;

    private final Draft draft;
    private final Window window;
    private final Tally gains = new Tally();
    private final Tally waste = new Tally();
    private final List<float[]> targets = new ArrayList<>();

    Settling(Draft draft) {
        this.draft = draft;
        window = draft.window;
        flows = new Flows(draft.year, window.hours);
        unused = window.row();
        targets.addAll(List.of(flows.exported));
        targets.addAll(List.of(flows.supplied));
        targets.addAll(List.of(
                flows.imported,
                flows.dischargedToLine,
                flows.dischargedToLoad,
                flows.load,
                flows.made,
                flows.sold,
                flows.nonRenewable,
                flows.direct));
        boolean passes = draft.year.matching().isEmpty() ? settleFreely() : settleMatched();
        copy(draft.charge, flows.charged);
        for (int tank : draft.tanks) {
            copy(draft.intake[tank], flows.intake[tank]);
            copy(draft.drawn[tank], flows.drawn[tank]);
            copy(draft.fuelCell[tank], flows.fuelCell[tank]);
        }
        System.arraycopy(draft.openingMwh, 0, flows.openingMwh, 0, draft.openingMwh.length);
        margin = passes ? gains.total() : Production.IMPOSSIBLE;
        wastes = waste.total() > 0;
    }

    boolean isFeasible() {
        return margin > Production.IMPOSSIBLE / 1e6;
    }

    private static void copy(float[] hours, float[] into) {
        System.arraycopy(hours, 0, into, 0, hours.length);
    }

    private Outlets outlets(Site site) {
        return new Outlets(
                site, draft.takers(site, draft.quotaLeft(site, draft.tanks), draft.fullValue(site), List.of()));
    }

    private boolean settleFreely() {
        window.each(site -> {
            PowerOffer offer = new PowerOffer(site, draft.terms(site, draft.tanks, List.of(), site.zero));
            Outlets outlets = outlets(site);
            Row needed = Draft.total(site, draft.intake, draft.tanks);
            Row charge = site.ofAny(draft.charge);
            Production.Choice best = new Production(site, offer, charge, outlets, draft.limits(site, false), site.zero)
                    .best(needed, site.zero);
            Row spare = best.made().minus(needed).positivePart();
            write(
                    site,
                    offer,
                    best.gain(),
                    rows(
                            offer.routes(best.load().plus(charge)),
                            best.load(),
                            best.made(),
                            outlets.sold(spare, spare),
                            site.zero,
                            spare));
        });
        return true;
    }

    /** The flows of two choices are mixed, and not their loads, so that the tests hold for the mix too. */
    private boolean settleMatched() {
        MatchingStep matching = new MatchingStep(draft);
        Function<Site, MatchingStep.Hours> hoursOf = site -> matching
        .new Hours(
                site,
                draft.terms(site, draft.tanks, List.of(), site.ofAny(draft.matchingPrice)),
                outlets(site),
                Draft.total(site, draft.intake, draft.tanks));
        Budget first = matching.budget(hoursOf, false);
        Budget budget = first.feasible && matching.lendEmissions(first.picks) ? matching.budget(hoursOf, false) : first;
        matchingPrice = matching.prices(budget.picks);
        window.each(site -> {
            MatchingStep.Hours hours = hoursOf.apply(site);
            Row[] low = budget.picks.low(site.block, matching.menu, Menu.GAIN, Menu.FIRST, Menu.SECOND);
            Row[] high = budget.picks.high(site.block, matching.menu, Menu.GAIN, Menu.FIRST, Menu.SECOND);
            List<Row> lows = rows(site, hours, low[1], low[2]);
            List<Row> highs = rows(site, hours, high[1], high[2]);
            write(
                    site,
                    hours.offer,
                    budget.picks.mix(site.block, low[0], high[0]),
                    IntStream.range(0, lows.size())
                            .mapToObj(i -> budget.picks.mix(site.block, lows.get(i), highs.get(i)))
                            .toList());
        });
        return budget.feasible;
    }

    private static List<Row> rows(Site site, MatchingStep.Hours hours, Row load, Row unmatched) {
        Row made = site.conversion.hydrogen(site.block, load);
        Row other = hours.nonRenewable(load, made, unmatched);
        Row spare = made.minus(hours.needed).minus(other).positivePart();
        return rows(
                hours.offer.routes(load.plus(hours.charge)),
                load,
                made,
                hours.outlets.sold(spare, hours.saleable(other)),
                other,
                spare);
    }

    /** They are in the order of the targets. */
    private static List<Row> rows(PowerOffer.Routes routes, Row load, Row made, Row sold, Row nonRenewable, Row spare) {
        List<Row> rows = new ArrayList<>(routes.exported());
        rows.addAll(routes.supplied());
        rows.addAll(List.of(
                routes.imported(),
                routes.dischargedToLine(),
                routes.dischargedToLoad(),
                load,
                made,
                sold,
                nonRenewable,
                spare.minus(sold)));
        return rows;
    }

    private void write(Site site, PowerOffer offer, Row gain, List<Row> rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).isZero()) {
                rows.get(i).into(targets.get(i));
            }
        }
        gains.add(gain.plusProduct(Draft.total(site, draft.drawn, draft.tanks), draft.fullValue(site)));
        if (!offer.dischargeOffLine().isZero()) {
            Row over = offer.dischargeOffLine().minus(site.of(flows.load));
            over = over.ifBelow(
                    site.of(1e-5 * draft.year.battery().orElseThrow().powerMw()), site.zero, over);
            over.into(unused);
            waste.add(over);
        }
    }
}
