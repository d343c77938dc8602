package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.contracts.input.Documents;

/** This checkout against release 1.0.0, with a warm platform of each. */
final class FirstRelease {
    private static final int FOLDED_PATHS = 48_000;
    private static final int REPLAYS = 5;

    /** A cluster's default, which the local platform lowers. */
    private static final Map<String, String> SETTINGS = Map.of("WINDFALL_BATCHES_IN_FLIGHT", "64");

    private FirstRelease() {}

    static void valuations() throws IOException {
        withBoth((old, current) -> {
            chunks(old, current);
            starters(old, current);
        });
    }

    static void aggregator() throws IOException {
        withBoth((old, current) -> print(
                "one aggregator against that of 1.0.0", fold("1.0.0", old) / fold("now", current), "times as fast"));
    }

    private static void withBoth(BiConsumer<Platform, Platform> measure) throws IOException {
        String release = System.getenv("RELEASE");
        if (release == null) {
            System.out.println("A group is skipped: RELEASE must name a built checkout of release 1.0.0.");
            return;
        }
        try (Platform old = new Platform(Path.of(release).toAbsolutePath(), SETTINGS);
                Platform current = new Platform(SETTINGS)) {
            old.windfall("up");
            current.windfall("up");
            measure.accept(old, current);
        }
    }

    private static void chunks(Platform old, Platform current) {
        RecordedChunks before = new RecordedChunks(old, Examples.first());
        RecordedChunks now = new RecordedChunks(current, Examples.first());
        print("the first example's largest chunk", now.largestKilobytes(), "kB");
        print("  against 1.0.0", now.largestKilobytes() / before.largestKilobytes(), "times as large");
        print("  all its chunks against 1.0.0", now.kilobytes() / before.kilobytes(), "times as large");
    }

    private static void starters(Platform old, Platform current) {
        List.of(old, current)
                .forEach(platform ->
                        platform.call("POST", "markets/synthetic/history", Examples.bytes(Examples.HISTORY)));
        current.call(
                "POST", "markets/drifting/history", Examples.bytes(Examples.HISTORY.resolveSibling("drifting.csv")));
        JsonNode first = Documents.read(Examples.bytes(Examples.ROOT.resolve("benchmarks/starter-1.0.0.yaml")));
        JsonNode starter = Examples.named("starter", "market.history=null", "market.id=drifting");
        old.time(3, first);
        current.time(1, starter);
        current.time(4, first);
        double[][] rounds = new double[3][3];
        for (int round = 0; round < 3; round++) {
            double before = old.time(1, first);
            rounds[0][round] = before;
            rounds[1][round] = current.time(1, first) / before;
            rounds[2][round] = current.time(1, starter) / before;
        }
        print("the starter of 1.0.0, on that release", StatUtils.percentile(rounds[0], 50), "s");
        print("  the same now", StatUtils.percentile(rounds[1], 50), "times as long");
        print("  today's starter", StatUtils.percentile(rounds[2], 50), "times as long");
    }

    /** The result is the seconds that the aggregator takes. */
    private static double fold(String name, Platform platform) {
        RecordedChunks chunks = new RecordedChunks(platform, Examples.first("simulation.paths=" + FOLDED_PATHS));
        String worker = platform.pids("simulation-service").get(0).toString();
        Platform.execute(Map.of(), List.of("sh", "-c", "kill -STOP " + worker));
        try {
            // The services take about as many runs again to compile their code.
            Platform.medianOf(REPLAYS + 1, chunks::replay);
            double seconds = StatUtils.percentile(
                    DoubleStream.generate(chunks::replay).limit(REPLAYS).toArray(), 50);
            print(
                    name + ": one aggregator, fed " + chunks.count() + " recorded chunks",
                    FOLDED_PATHS / seconds,
                    "paths a second");
            print("  their size", chunks.kilobytes() / FOLDED_PATHS, "kB for each path");
            return seconds;
        } finally {
            Platform.execute(Map.of(), List.of("sh", "-c", "kill -CONT " + worker));
        }
    }
}
