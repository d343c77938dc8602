package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.series.Period;

/**
 * Picks each hour's load, and the unmatched part of it, so that the tests of matching hold. The limit on emissions is
 * kept in every hour, which is enough for any period, but cheap hours may lend what they leave of it.
 */
final class MatchingStep {
    final Menu menu = Responses.get().menu;
    private final Draft draft;
    private final Window window;
    private final StoreYear.Tests tests;

    /** The unmatched power that each hour has borrowed, or lent if it is below 0, and the load that a lender must keep. */
    private float[] borrowed = Draft.NONE;

    private float[] pledgedLoad = Draft.NONE;

    MatchingStep(Draft draft) {
        this.draft = draft;
        window = draft.window;
        tests = draft.year.matching().orElseThrow();
    }

    /** Hands out all that the tests allow as a limit on each hour's load, with hydrogen at its present values. */
    void limitLoads() {
        Picks picks = budget(
                        site -> new Hours(
                                site,
                                draft.terms(site, List.of(), draft.tanks, site.ofAny(draft.matchingPrice)),
                                new Outlets(site, draft.openTakers(site)),
                                site.zero),
                        true)
                .picks;
        float[] loads = window.row();
        window.each(site -> {
            Row renewable = picks.mixed(site.block, menu, Menu.FIRST).minus(picks.mixed(site.block, menu, Menu.SECOND));
            site.zero
                    .ifBelow(site.strict, site.of(site.conversion.capacityMw), renewable.positivePart())
                    .into(loads);
        });
        draft.matchedLoad = loads;
        draft.matchingPrice = Draft.damped(draft.matchingPrice, prices(picks));
    }

    /**
     * Cheap hours do not count in the period's test, so unmatched power there is of no use to it. They lend their room
     * for emissions to the period's other hours, by what those make. The result is false if that could gain nothing. A
     * window's later hours are planned again, so only a whole year can lend.
     */
    boolean lendEmissions(Picks picks) {
        if (window.past.isPresent()
                || tests.period() == Period.HOUR
                || !Double.isFinite(tests.cheapPrice())
                || !Double.isFinite(tests.unmatchedPerMwh())
                || draft.year.sale().nonRenewablePrice().isEmpty()
                || !Rounds.isPriced(picks.values())) {
            return false;
        }
        float[] lent = window.row();
        float[] weight = window.row();
        float[] pledged = window.row();
        window.each(site -> {
            Row load = picks.mixed(site.block, menu, Menu.FIRST);
            Row made = site.conversion.hydrogen(site.block, load);
            Row cheap = site.of(1).minus(site.tested);
            made.times(tests.unmatchedPerMwh())
                    .minus(picks.mixed(site.block, menu, Menu.SECOND))
                    .positivePart()
                    .times(cheap)
                    .into(lent);
            made.times(site.tested).into(weight);
            load.times(cheap).into(pledged);
        });
        for (int from = 0, to; from < window.hours; from = to) {
            to = window.endOf(tests.period(), from);
            double pool = 0;
            double weights = 1e-9;
            for (int hour = from; hour < to; hour++) {
                pool += lent[hour];
                weights += weight[hour];
            }
            for (int hour = from; hour < to; hour++) {
                lent[hour] = (float) (pool * weight[hour] / weights - lent[hour]);
            }
        }
        borrowed = lent;
        pledgedLoad = pledged;
        return true;
    }

    float[] prices(Picks picks) {
        float[] prices = picks.values();
        Block.each(window.hours, block -> block.of(prices).positivePart().into(prices));
        return prices;
    }

    /** The menu's further columns are the load and its unmatched part. */
    Budget budget(Function<Site, Hours> hours, boolean handsOut) {
        menu.begin(window);
        boolean hourly = tests.period() == Period.HOUR;
        float[] tested = hourly || Double.isFinite(tests.cheapPrice()) ? window.row() : Draft.NONE;
        window.each(site -> {
            hours.apply(site).addChoices();
            if (!hourly && tested.length > 0) {
                site.tested.into(tested);
            }
        });
        Optional<Window.Past> past = window.past;
        boolean begun = tests.period().start(window.from, window.year.hours()) < window.from;
        return new Budget(
                draft,
                menu,
                new Budget.Limits(
                        hourly ? Period.YEAR : tests.period(),
                        tested,
                        (first, price) ->
                                first == 0 && begun ? -past.orElseThrow().periodImportsMwh() : 0,
                        -past.map(Window.Past::yearImportsMwh).orElse(0.0)),
                handsOut,
                window.all.conversion.minimumMw > 0);
    }

    /** One block of hours. */
    final class Hours {
        final PowerOffer offer;
        final Outlets outlets;
        final Row needed;
        final Row charge;
        private final Site site;
        private final Conversion conversion;
        private final boolean sellsUnmatched;
        private final double slack;

        Hours(Site site, PowerOffer.Terms terms, Outlets outlets, Row needed) {
            this.site = site;
            this.outlets = outlets;
            this.needed = needed;
            conversion = site.conversion;
            sellsUnmatched = site.year.sale().nonRenewablePrice().isPresent() && window.all.saleMw > 0;
            offer = new PowerOffer(
                    site,
                    new PowerOffer.Terms(
                            terms.discharge(),
                            terms.keepable(),
                            terms.fuelCells(),
                            terms.rivals(),
                            terms.matchingPrice(),
                            sellsUnmatched));
            charge = site.ofAny(draft.charge);
            slack = 2e-5 * conversion.capacityMw;
        }

        /** The loads are the corners of supply and of demand, also where a share of the hydrogen is unmatched. */
        void addChoices() {
            menu.beginChoices(site.block);
            Row least = load(needed).max(site.ofAny(pledgedLoad));
            Row running = least.max(site.of(conversion.minimumMw));
            Row most = offer.curve.total().partIn(charge, load(outlets.total.plus(needed)));
            List<Row> loads = new ArrayList<>(List.of(running));
            for (int step = 0; step < offer.curve.size(); step++) {
                loads.add(offer.curve.end(step).minus(charge));
            }
            conversion.pieces.stream()
                    .limit(conversion.pieces.size() - 1L)
                    .forEach(piece -> loads.add(site.of(piece.endMw())));
            double renewableShare = Math.max(1e-3, 1 - tests.unmatchedPerMwh() * conversion.efficiency);
            for (int step = 0; step < outlets.curve.size(); step++) {
                if (!outlets.curve.isEmpty(step)) {
                    loads.add(load(outlets.curve.end(step).plus(needed)));
                    if (sellsUnmatched) {
                        loads.add(load(outlets.curve.start(step).plus(needed).times(1 / renewableShare)));
                    }
                }
            }
            if (sellsUnmatched && !site.strict.isZero()) {
                Row own = offer.ownPower().minus(charge);
                loads.add(own.times((1 - 1e-6) / renewableShare));
                loads.add(own.plus(window.all.saleMw / conversion.efficiency));
            }
            if (conversion.minimumMw > 0) {
                site.block.briefly(() -> add(site.zero, least, most));
            }
            loads.forEach(wanted -> site.block.briefly(() -> add(wanted.within(running, most), running, most)));
        }

        private Row load(Row hydrogen) {
            return conversion.load(site.block, hydrogen);
        }

        /** It adds the load with the least unmatched power that its hour allows, and again with the most. */
        private void add(Row load, Row least, Row most) {
            Row made = conversion.hydrogen(site.block, load);
            Row taken = load.plus(charge);
            Row imports = offer.netImports(taken);
            Row gain = offer.margin(taken)
                    .plusProduct(made, site.of(-site.year.electrolyser().variableCost() - window.tieBreak));
            gain = load.min(most).plus(slack).ifBelow(least, site.of(Production.IMPOSSIBLE), gain);
            Row forced = site.strict.times(imports.positivePart());
            if (!sellsUnmatched || load.isZero()) {
                addWith(gain, load, made, imports, site.zero, forced);
                return;
            }
            Row perMwh = conversion.isProportional()
                    ? site.of(1 / conversion.efficiency)
                    : load.over(made.max(site.of(1e-9)));
            Row allowed = made.partIn(needed, site.of(window.all.saleMw)).times(perMwh);
            if (Double.isFinite(tests.unmatchedPerMwh())) {
                allowed = allowed.min(made.times(tests.unmatchedPerMwh())
                        .plus(site.ofAny(borrowed))
                        .positivePart());
            }
            addWith(gain, load, made, imports, forced.min(allowed), forced);
            addWith(gain, load, made, imports, allowed, forced);
        }

        private void addWith(Row gain, Row load, Row made, Row imports, Row unmatched, Row forced) {
            Row other = nonRenewable(load, made, unmatched);
            Row all = gain.plus(outlets.value(made.minus(needed).minus(other), saleable(other)))
                    .plusProduct(
                            other, site.of(site.year.sale().nonRenewablePrice().orElse(0) - window.tieBreak));
            menu.add(
                    forced.isZero() ? all : unmatched.plus(slack).ifBelow(forced, site.of(Production.IMPOSSIBLE), all),
                    unmatched.minus(imports),
                    load,
                    unmatched);
        }

        Row nonRenewable(Row load, Row made, Row unmatched) {
            return conversion.isProportional()
                    ? unmatched.times(conversion.efficiency)
                    : unmatched.times(made).over(load.max(site.of(1e-9)));
        }

        Row saleable(Row nonRenewable) {
            return site.of(window.all.saleMw).minus(nonRenewable);
        }
    }
}
