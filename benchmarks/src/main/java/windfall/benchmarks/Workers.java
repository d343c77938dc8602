package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Two workers of one core each against one. It needs Linux's taskset, which holds each worker to its core. */
final class Workers {
    /** A run's first and last steps are not shared between workers, so it must be long enough for those to count little. */
    private static final int PATHS = 16_000;

    private static final int RUNS = 2;
    private static final String WORKER = "simulation-service";

    private Workers() {}

    static void measure() throws IOException {
        print("two one-core workers against one", seconds(1) / seconds(2), "times as fast");
    }

    private static double seconds(int workers) throws IOException {
        ObjectNode project = Examples.first("simulation.paths=" + PATHS);
        try (Platform platform = new Platform(Map.of(
                "WINDFALL_WORKERS",
                "" + workers,
                "JAVA_TOOL_OPTIONS",
                "-XX:ActiveProcessorCount=1",
                "WINDFALL_BATCHES_IN_FLIGHT",
                "24"))) {
            platform.windfall("up");
            List<Long> pids = platform.pids(WORKER);
            for (int core = 0; core < workers; core++) {
                Platform.execute(
                        Map.of(),
                        List.of("taskset", "--all-tasks", "--cpu-list", "--pid", "" + core, "" + pids.get(core)));
            }
            platform.time(2, project);
            double allBefore = platform.processorSeconds("");
            double ownBefore = platform.processorSeconds(WORKER);
            double seconds = Platform.seconds(() -> platform.time(RUNS, project));
            double own = platform.processorSeconds(WORKER) - ownBefore;
            print(workers + " at work: the workers' use", own / seconds, "cores");
            print(
                    "  that of all other processes",
                    (platform.processorSeconds("") - allBefore - own) / seconds,
                    "cores");
            print("  the workers' processor time", 1000 * own / RUNS / PATHS, "ms per path");
            return seconds;
        }
    }
}
