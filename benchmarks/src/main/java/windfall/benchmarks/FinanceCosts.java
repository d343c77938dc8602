package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.MarketFit;

/** What a sculpted loan and a solve cost, each against the same project without it. */
final class FinanceCosts {
    private static final String ANNUITY = "finance.debt={rate: 0.055, years: 15, share: 0.6}";
    private static final String SCULPTED =
            "finance.debt={rate: 0.055, years: 15, dscr: {p50: 1.35, p90: 1.2, p99: 1.0}}";

    private final Snapshot market = MarketFit.of(Examples.history("drifting")).snapshot();

    void run() {
        ObjectNode bid = Examples.named("premium-bid", "market.history=null", "market.id=any");
        ObjectNode given = Examples.with(bid, "solve=null", "hydrogen.support.premium=1.5");
        ObjectNode first = Examples.first("sweep=null");
        ratio("solving against one valuation: the bid", bid, given);
        ratio(
                "solving against one valuation: the first example without its sweep",
                Examples.with(first, "solve={key: hydrogen.price_per_kg, from: 0, to: 9, until: {npv_added: 100000}}"),
                first);
        ratio("a sculpted loan against an annuity: the bid", given, Examples.with(given, ANNUITY));
        ratio(
                "the same: the first example without its sweep",
                Examples.with(first, SCULPTED),
                Examples.with(first, ANNUITY));
        Benchmarks.print(
                "the same: the first example with its 1,111 cells, once",
                Examples.seconds(Examples.first(SCULPTED), market) / Examples.seconds(Examples.first(ANNUITY), market),
                "times as long");
    }

    private void ratio(String name, ObjectNode with, ObjectNode without) {
        Benchmarks.print(name, Examples.timesAsLong(with, without, market), "times as long");
    }
}
