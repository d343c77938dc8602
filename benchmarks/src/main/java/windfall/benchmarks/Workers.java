package windfall.benchmarks;

import static windfall.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;

/** Two workers of one core each against one. It needs Linux's taskset, which holds each worker to its core. */
final class Workers {
    /** A run's first and last steps are not shared between workers, so it must be long enough for those to count little. */
    private static final int PATHS = 16_000;

    private static final int RUNS = 2;
    private static final String WORKER = "simulation-service";

    private Workers() {}

    static void measure() throws IOException {
        Use one = use(1);
        Use two = use(2);
        print("two one-core workers against one", one.seconds / two.seconds, "times as fast");
        print("  with cores of their own, from the share that they took", 2 * two.share / one.share, "times as fast");
        print("  the bare kernel on two threads against one", bareSlowdown(), "times as long for each path");
    }

    /** The share is of the time that the other processes left on the workers' cores. */
    private record Use(double seconds, double share) {}

    /** Virtual cores may share a real one, and then slow each other down with no service at all. */
    private static double bareSlowdown() {
        Simulation simulation = new Simulation(Examples.model(Examples.first()), null);
        Runnable work = () -> simulation.run(
                Batch.first(640, simulation.model().sweep().sizes().size()));
        Runnable twice = () -> Stream.of(work, work).parallel().forEach(Runnable::run);
        Platform.median(15, twice);
        return Platform.ratio(9, twice, work);
    }

    private static Use use(int workers) throws IOException {
        ObjectNode project = Examples.first("simulation.paths=" + PATHS);
        try (Platform platform = new Platform(Map.of(
                "WINDFALL_WORKERS",
                "" + workers,
                "JAVA_TOOL_OPTIONS",
                "-XX:ActiveProcessorCount=1",
                "WINDFALL_BATCHES_IN_FLIGHT",
                "10"))) {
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
            double others = (platform.processorSeconds("") - allBefore - own) / seconds;
            print("  that of all other processes", others, "cores");
            print("  the workers' processor time", 1000 * own / RUNS / PATHS, "ms per path");
            return new Use(
                    seconds,
                    own / seconds / Math.min(workers, Runtime.getRuntime().availableProcessors() - others));
        }
    }
}
