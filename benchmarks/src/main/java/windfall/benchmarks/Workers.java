package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Two workers of one core each against one. It needs Linux's taskset, which holds each worker to its core. */
final class Workers {

    private static final ObjectNode RUN = Examples.first("simulation.paths=10000");

    private Workers() {}

    static void measure() throws IOException {
        double one = seconds(1);
        Benchmarks.print("one one-core worker, 10,000 paths", one, "s");
        Benchmarks.print("two one-core workers against one", one / seconds(2), "times as fast");
    }

    private static double seconds(int workers) throws IOException {
        try (Platform platform = new Platform(Map.of(
                "WINDFALL_WORKERS",
                "" + workers,
                "JAVA_TOOL_OPTIONS",
                "-XX:ActiveProcessorCount=1",
                "WINDFALL_BATCHES_IN_FLIGHT",
                "24"))) {
            platform.windfall("up");
            List<Long> pids = platform.pids("simulation-service");
            for (int core = 0; core < workers; core++) {
                Platform.execute(
                        Map.of(),
                        List.of("taskset", "--all-tasks", "--cpu-list", "--pid", "" + core, "" + pids.get(core)));
            }
            platform.time(1, RUN);
            return platform.time(3, RUN);
        }
    }
}
