package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import windfall.contracts.BareEngine;
import windfall.contracts.Json;
import windfall.contracts.input.ProjectFile;

/** A warm platform against the NumPy baseline, and on ten times the paths. */
final class Speed {
    private static final int BASELINE_PATHS = 160;

    private Speed() {}

    static void measure() throws IOException {
        try (Platform platform = new Platform(Map.of())) {
            platform.windfall("up");
            againstNumPy(platform);
            platform.call(
                    "POST",
                    "markets/drifting/history",
                    Examples.bytes(Examples.HISTORY.resolveSibling("drifting.csv")));
            List<Long> processes = platform.pids("service");
            tenfold(platform, "the first example", Examples.first(), 1600);
            ObjectNode bid = Examples.named(
                    "premium-bid",
                    "solve=null",
                    "market.history=null",
                    "market.id=drifting",
                    "hydrogen.support.premium=2");
            tenfold(platform, "a sculpted loan", bid, 1000);
            ObjectNode stores = Examples.named(
                    "refinery-contract",
                    "market.history=null",
                    "market.id=drifting",
                    "lifetime_years=3",
                    "hydrogen.contract.years=3",
                    "finance={discount_rate: 0.08, debt: {share: 0.7, rate: 0.05, years: 3, dscr: 1.3}}");
            tenfold(platform, "a sculpted loan, a battery and a tank", stores, 128);
            if (!processes.equals(platform.pids("service"))) {
                throw new IllegalStateException("A service was started again, as one is whose heap runs out.");
            }
        }
    }

    private static void againstNumPy(Platform platform) {
        platform.time(20, Examples.first());
        print("the first example", platform.time(5, Examples.first()), "s");
        String baseline = System.getenv("BASELINE");
        if (baseline != null) {
            print(
                    "  against the baseline",
                    against(baseline, () -> platform.time(3, Examples.first())),
                    "times as fast");
            Runnable bare = () -> BareEngine.value(ProjectFile.read(Examples.first()), null);
            Platform.median(10, bare);
            print(
                    "  the bare engine, with no service, against it",
                    against(baseline, () -> Platform.median(3, bare)),
                    "times as fast");
        }
    }

    private static double against(String baseline, DoubleSupplier seconds) {
        return Platform.medianOf(
                3,
                () -> Json.read(
                                        Platform.execute(Map.of(), List.of("python3", baseline, "" + BASELINE_PATHS)),
                                        JsonNode.class)
                                .path("seconds")
                                .asDouble()
                        * 1600
                        / BASELINE_PATHS
                        / seconds.getAsDouble());
    }

    private static void tenfold(Platform platform, String name, ObjectNode project, int paths) {
        ObjectNode once = Examples.with(project, "simulation.paths=" + paths);
        ObjectNode tenfold = Examples.with(project, "simulation.paths=" + 10 * paths);
        platform.time(3, once);
        print(
                "ten times the paths: " + name,
                3
                        * Platform.ratio(
                                1,
                                () -> platform.run("valuations", tenfold),
                                () -> IntStream.range(0, 3).forEach(time -> platform.run("valuations", once))),
                "times as long");
    }
}
