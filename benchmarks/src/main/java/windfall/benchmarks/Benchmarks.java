package windfall.benchmarks;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import windfall.contracts.BareEngine;
import windfall.contracts.input.ProjectFile;
import windfall.engine.statistics.Distribution;

/** Runs the groups of benchmarks that the arguments name, and prints one line for each figure. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws IOException, RunnerException {
        for (String group : args.length == 0
                ? List.of(
                        "kernel",
                        "coverage",
                        "inputs",
                        "sites",
                        "finance",
                        "reading",
                        "refit",
                        "ranges",
                        "estimates",
                        "memory",
                        "speed",
                        "release",
                        "aggregator",
                        "platform",
                        "workers",
                        "start",
                        "terminal")
                : List.of(args)) {
            switch (group) {
                case "kernel" -> {
                    String only = System.getenv("ONLY");
                    kernel("widest vectors", only == null ? ".*" : only, "-XX:+UseSerialGC");
                    if (System.getProperty("os.arch").equals("amd64")) {
                        kernel(
                                "AVX2",
                                only == null
                                        ? "yardstick|Generator|jumpDiffusionPaths|firstExample|battery|firmOfftake"
                                        : only,
                                "-XX:UseAVX=2");
                    }
                }
                case "coverage" -> coverage();
                case "inputs" -> new RiskCosts().inputs();
                case "sites" -> new RiskCosts().sites();
                case "finance" -> new FinanceCosts().run();
                case "reading" -> ReadingCosts.measure();
                case "refit" -> Refit.measure();
                case "ranges" -> new RiskCosts().coverage();
                case "estimates" -> Estimates.measure();
                case "memory" -> SolverMemory.measure();
                case "platform" -> EndToEnd.measure();
                case "speed" -> Speed.measure();
                case "release" -> FirstRelease.valuations();
                case "aggregator" -> FirstRelease.aggregator();
                case "workers" -> Workers.measure();
                case "start" -> Start.measure();
                case "terminal" -> Start.inTerminal();
                default ->
                    throw new IllegalArgumentException(
                            "The groups are kernel, coverage, inputs, sites, finance, reading, refit, ranges, estimates, memory, speed, release, aggregator, platform, workers, start and terminal.");
            }
        }
    }

    static void print(String name, double figure, String unit) {
        System.out.printf(Locale.ROOT, "%-72s %12.3f %s%n", name, figure, unit);
    }

    private static void kernel(String title, String include, String flag) throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(include)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .warmupIterations(4)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(3)
                        .measurementTime(TimeValue.milliseconds(400))
                        .jvmArgsAppend(flag)
                        .build())
                .run();
        Map<String, Double> scores = new TreeMap<>();
        results.forEach(result -> scores.put(
                result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore()));
        double yardstick = Objects.requireNonNull(scores.get("yardstick"));
        scores.forEach((name, score) -> print(
                title + ": " + name,
                score,
                String.format(Locale.ROOT, "ns per path-hour, %.2f of the yardstick", score / yardstick)));
    }

    /** The design alone is valued, since the sweep does not change its NPV. */
    private static void coverage() {
        Distribution plain = npv("simulation.antithetic=false");
        print("standard error of 1,600 independent paths", plain.standardError(), "EUR");
        print(
                "standard error of 800 antithetic paths",
                npv("simulation.paths=800").standardError(),
                "EUR");
        double longRun = npv("simulation.paths=20000", "simulation.seed=1000").mean();
        print(
                "95 % intervals that cover the long-run mean, 200 seeds of 128 paths",
                IntStream.range(0, 200)
                                .mapToObj(seed -> npv("simulation.paths=128", "simulation.seed=" + seed))
                                .filter(npv -> Math.abs(npv.mean() - longRun) <= 1.96 * npv.standardError())
                                .count()
                        / 2.0,
                "%");
    }

    private static Distribution npv(String... changes) {
        return BareEngine.value(ProjectFile.read(Examples.with(Examples.first("sweep=null"), changes)), null)
                .npv();
    }
}
