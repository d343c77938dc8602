package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** The market service's processor time for one corrected hour of a five-year market, here and in the release that RELEASE names. */
final class Refit {

    private static final int HOURS = 5 * 8766;
    private static final Instant FIRST_HOUR = Instant.parse("2020-01-01T00:00:00Z");

    private Refit() {}

    static void measure() throws IOException {
        double now = corrected("now", Examples.ROOT);
        String release = System.getenv("RELEASE");
        if (release != null) {
            print(
                    "a corrected hour against that release",
                    now / corrected("release", Path.of(release).toAbsolutePath()),
                    "times as much");
        }
    }

    private static double corrected(String name, Path root) throws IOException {
        History history = Examples.history("drifting");
        String table = IntStream.range(0, HOURS)
                .mapToObj(hour -> FIRST_HOUR.plusSeconds(3600L * hour)
                        + Stream.of(Series.values())
                                .map(series -> "," + history.of(series)[hour % history.size()])
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(
                        "\n", "time,price_eur_mwh,wind_capacity_factor,solar_capacity_factor\n", ""));
        try (Platform platform = new Platform(root, Map.of())) {
            platform.windfall("up");
            print(name + ": a first fit of five years", seconds(platform, table), "s of a core");
            PrimitiveIterator.OfInt prices =
                    IntStream.iterate(40, price -> price + 1).iterator();
            double seconds = Platform.medianOf(
                    5, () -> seconds(platform, "time,price_eur_mwh\n2022-06-01T12:00Z," + prices.nextInt()));
            print(name + ": a corrected hour", seconds, "s of a core");
            return seconds;
        }
    }

    private static double seconds(Platform platform, String file) {
        double before = platform.processorSeconds("market");
        platform.call("POST", "markets/five/history", file.getBytes(StandardCharsets.UTF_8));
        return platform.processorSeconds("market") - before;
    }
}
