package windfall.engine.dispatch.hybrid;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.rows.Tally;
import windfall.engine.dispatch.stores.Flows;
import windfall.engine.dispatch.stores.Store;
import windfall.engine.dispatch.stores.StoreYear;

/** Plans a window's parts in turn, each against the prices that the others have shown, until a round gains next to nothing. */
final class Rounds {
    private static final int MOST_ROUNDS = 8;

    /** Another round is tried while the last gained this share of what the plan adds to an idle one. */
    private static final double WORTHWHILE = 0.003;

    private final Window window;
    private final Draft draft;
    private final boolean holdsHydrogen;
    private int rounds;
    private Optional<Settling> best = Optional.empty();

    /** A plan, and what each store's MWh would be worth if the window went on for ever. */
    record Plan(Flows flows, double[] balancingValue) {}

    private Rounds(Window window) {
        this.window = window;
        draft = new Draft(window);
        holdsHydrogen = !draft.tanks.isEmpty() || draft.hasLongContract();
    }

    /** The result is empty if it finds no way to meet the firm draws and the tests of matching. */
    static Optional<Plan> plan(Window window) {
        Rounds own = new Rounds(window);
        own.run();
        return own.best.map(settled -> new Plan(settled.flows, own.draft.balancingValue));
    }

    private void run() {
        StoreYear year = window.year;
        round(draft.parts <= 1 || draft.tangled || year.battery().isEmpty());
        // The price of matching changes the order in which power is taken, so even matching alone takes more rounds.
        if (draft.parts > 1 || best.isEmpty() || (draft.matches && isPriced(draft.matchingPrice))) {
            repeat();
        }
        if (best.isEmpty() && year.stores().stream().noneMatch(Store::hasFirmDraws)) {
            Draft bare = new Draft(window);
            if (bare.hasLongContract()) {
                QuotaStep.plan(bare);
            }
            keep(new Settling(bare));
        }
    }

    /**
     * A battery beside one tank or contract is done once the value of hydrogen, against which it was planned, stands.
     * Other mixes go on while a round gains.
     */
    private void repeat() {
        double plain = plainMargin();
        for (int round = 1, calm = 0; round < MOST_ROUNDS && calm < 2; round++) {
            double before = margin();
            float[] assumed = draft.hydrogenValue();
            round(true);
            double worthwhile = WORTHWHILE * Math.abs(margin() - plain);
            calm = best.isPresent() && margin() - before <= worthwhile ? calm + 1 : 0;
            if (!draft.tangled && draft.parts > 1 && best.isPresent() && misjudged(assumed) < 5 * worthwhile) {
                return;
            }
        }
    }

    /** The margin with no store, contract or matching at work. */
    private double plainMargin() {
        Draft idle = new Draft(window);
        Tally margin = new Tally();
        window.each(site -> margin.add(new Production(
                        site,
                        new PowerOffer(site, idle.terms(site, List.of(), List.of(), site.zero)),
                        site.zero,
                        new Outlets(site, idle.takers(site, site.zero, site.zero, List.of())),
                        idle.limits(site, false),
                        site.zero)
                .best(site.zero, site.zero)
                .gain()));
        return margin.total();
    }

    /** The battery's flows, times how far the value of hydrogen has moved since they were planned. Without a battery it is what the quotas may have missed. */
    private double misjudged(float[] assumed) {
        float[] found = draft.hydrogenValue();
        Tally sum = new Tally();
        window.each(site -> {
            Row change = site.of(found).minus(site.of(assumed));
            Row flows = window.year.battery().isEmpty()
                    ? site.of(draft.intake[draft.tanks.get(0)])
                    : site.of(draft.charge).plus(site.of(draft.discharge)).times(site.conversion.efficiency);
            sum.add(change.max(site.zero.minus(change)).times(flows));
        });
        return sum.total();
    }

    static boolean isPriced(float[] prices) {
        return IntStream.range(0, prices.length).anyMatch(hour -> prices[hour] > 0);
    }

    private double margin() {
        return best.map(settled -> settled.margin).orElse(Production.IMPOSSIBLE);
    }

    /** Where hydrogen is held, its value is not known before the first round, so the battery waits for the second. */
    private void round(boolean settles) {
        boolean first = rounds++ == 0;
        if (window.year.battery().isPresent() && !(first && holdsHydrogen)) {
            BatteryStep.plan(draft);
        }
        boolean limitsLoads = holdsHydrogen && window.year.matching().isPresent();
        if (limitsLoads) {
            new MatchingStep(draft).limitLoads();
        }
        // A round that only looks for a tank's value makes do with an even quota.
        if (draft.hasLongContract() && (settles || draft.tanks.isEmpty())) {
            QuotaStep.plan(draft);
        }
        boolean feasible = true;
        for (int turn = 0; turn < draft.tanks.size(); turn++) {
            feasible &= TankStep.plan(draft, turn);
        }
        if (!feasible || !settles) {
            return;
        }
        Settling settled = new Settling(draft);
        if (settled.wastes) {
            BatteryStep.dropUnused(draft, settled.unused);
            settled = new Settling(draft);
        }
        if (!limitsLoads) {
            draft.matchingPrice = Draft.damped(draft.matchingPrice, settled.matchingPrice);
        }
        keep(settled);
    }

    private void keep(Settling settled) {
        if (settled.isFeasible() && !settled.wastes && settled.margin > margin()) {
            best = Optional.of(settled);
        }
    }
}
