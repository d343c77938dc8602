package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import windfall.contracts.input.Documents;
import windfall.contracts.input.ProjectFile;
import windfall.engine.checks.InvalidInput;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.project.Project;
import windfall.engine.report.Valuation;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.simulation.working.Workspace;
import windfall.engine.study.Study;

/** The estimated work of each project in a folder against the processor time of its batches, on the examples' history. */
final class Estimates {

    /** A larger project is cut to fewer paths, and then to fewer years. */
    private static final double MOST_SECONDS = 5;

    private Estimates() {}

    static void measure() throws IOException {
        Snapshot market = MarketFit.of(Examples.history("drifting")).snapshot();
        Path folder = Examples.ROOT.resolve(Objects.requireNonNullElse(System.getenv("PROJECTS"), "examples"));
        String only = Objects.requireNonNullElse(System.getenv("ONLY"), "");
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.toString().matches(".*(" + only + ").*(?<!\\.option)\\.(yaml|json)"))
                    .sorted()
                    .forEach(file -> {
                        try {
                            measure(file, market);
                        } catch (InvalidInput refused) {
                            System.out.println(file.getFileName() + " is refused: " + refused.getMessage());
                        }
                    });
        }
    }

    private static void measure(Path file, Snapshot market) {
        ObjectNode tree = Documents.read(Examples.bytes(file));
        if (tree.path("market").has("history")) {
            tree.withObject("/market").remove(List.of("history", "time_zone")).put("id", "any");
        }
        double whole = study(tree).seconds();
        for (int paths = ProjectFile.read(tree).project().paths();
                paths >= 4 && study(tree).seconds() > MOST_SECONDS; ) {
            paths = paths / 4 * 2;
            tree = Examples.with(tree, "simulation.paths=" + paths);
        }
        if (study(tree).seconds() > MOST_SECONDS) {
            tree = Examples.with(tree, "lifetime_years=1", "finance.debt=null");
        }
        // The first run compiles its loops, and a run that is still too large is measured on its first batches.
        double ratio = 0;
        for (int run = study(tree).seconds() < MOST_SECONDS / 2 ? 0 : 1; run < 2; run++) {
            ratio = ratio(study(tree), market);
        }
        Benchmarks.print(
                String.format(Locale.ROOT, "%s, of %.3g s: estimated over measured", file.getFileName(), whole),
                ratio,
                "");
    }

    private static Study<Valuation> study(ObjectNode tree) {
        return ProjectFile.read(tree).study(List.of());
    }

    private static double ratio(Study<Valuation> study, Snapshot market) {
        Map<Project, Simulation> simulations = new HashMap<>();
        Map<PlantYear, Optional<Plan>> solved = new HashMap<>();
        YearSolver solver = year -> solved.computeIfAbsent(year, YearSolver.PROGRAMME::solve);
        Workspace workspace = new Workspace();
        List<Chunk> chunks = new ArrayList<>();
        double measured = 0;
        double estimated = 0;
        for (Study.Step<Valuation> step = study.next(chunks); step.result() == null; step = study.next(chunks)) {
            for (Batch batch : step.batches()) {
                long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                if (simulations.size() > 40) {
                    simulations.clear();
                }
                List<Simulation> all = batch.parts().stream()
                        .map(part -> simulations.computeIfAbsent(
                                study.project(part), project -> new Simulation(project.compile(), market, solver)))
                        .toList();
                chunks.add(all.get(0).run(batch, all.subList(1, all.size()), workspace));
                measured += (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
                estimated += batch.seconds();
                if (measured > 2 * MOST_SECONDS) {
                    return estimated / measured;
                }
            }
        }
        return study.seconds() / measured;
    }
}
