package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Two workers of one core each against one. It needs Linux's taskset, which holds each worker to its core. */
final class Workers {

    /** The first makes the most chunks for its work, and so shows what the rest of the platform takes from the two cores. */
    private static final List<ObjectNode> RUNS = List.of(
            Examples.first("simulation.paths=10000"),
            Examples.first("simulation.paths=320", "electrolyser.degradation_per_1000_hours=0.001"));

    private Workers() {}

    static void measure() throws IOException {
        double[] one = seconds(1);
        double[] two = seconds(2);
        Benchmarks.print(
                "two one-core workers against one, first example, 10,000 paths", one[0] / two[0], "times as fast");
        Benchmarks.print("the same with degradation, 320 paths", one[1] / two[1], "times as fast");
        Benchmarks.print("one one-core worker, first example", one[0] / 10, "ms per path");
    }

    private static double[] seconds(int workers) throws IOException {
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
            platform.time(3, RUNS.get(0));
            double all = platform.processorSeconds("");
            double own = platform.processorSeconds("simulation-service");
            long start = System.nanoTime();
            double first = platform.time(3, RUNS.get(0));
            double seconds = (System.nanoTime() - start) / 1e9;
            own = platform.processorSeconds("simulation-service") - own;
            Benchmarks.print(workers + " of them: the workers' use", own / seconds, "cores");
            Benchmarks.print(
                    "  that of all other processes", (platform.processorSeconds("") - all - own) / seconds, "cores");
            Benchmarks.print("  the workers' processor time", own / 30, "ms per path");
            return new double[] {first, platform.time(3, RUNS.get(1))};
        }
    }
}
