package windfall.contracts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.Trees;
import windfall.contracts.wire.Wire;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.markets.Snapshot;
import windfall.engine.model.ProjectModel;
import windfall.engine.project.Project;
import windfall.engine.report.Valuation;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.simulation.working.Workspace;
import windfall.engine.study.Study;

/**
 * Runs a study in this process, with no broker and no database: for warming up, for tests and as a benchmark's floor.
 * Projects, batches and chunks are written and read again, as they are between the services.
 */
public final class BareEngine {
    private BareEngine() {}

    public static Valuation value(ProjectFile file, @Nullable Snapshot snapshot) {
        return run(file.study(file.warnings()), snapshot);
    }

    /** It uses all cores. */
    public static <R> R run(Study<R> study, @Nullable Snapshot snapshot) {
        List<Chunk> chunks = new ArrayList<>();
        Map<Project, Simulation> simulations = new ConcurrentHashMap<>();
        Map<PlantYear, Optional<Plan>> solved = new ConcurrentHashMap<>();
        YearSolver solver = year -> solved.computeIfAbsent(year, YearSolver.PROGRAMME::solve);
        Queue<Workspace> idle = new ConcurrentLinkedQueue<>();
        while (true) {
            Study.Step<R> step = study.next(chunks);
            if (step.result() != null) {
                return step.result();
            }
            chunks.addAll(step.batches().parallelStream()
                    .map(batch -> {
                        List<Simulation> all = batch.parts().stream()
                                .map(part -> simulations.computeIfAbsent(
                                        study.project(part),
                                        project -> new Simulation(asRead(project), snapshot, solver)))
                                .toList();
                        Workspace workspace = Objects.requireNonNullElseGet(idle.poll(), Workspace::new);
                        Chunk chunk = all.get(0)
                                .run(Wire.read(Wire.bytes(batch), Batch.class), all.subList(1, all.size()), workspace);
                        idle.add(workspace);
                        return chunk;
                    })
                    .map(chunk -> Wire.read(Wire.bytes(chunk), Chunk.class))
                    .toList());
        }
    }

    private static ProjectModel asRead(Project project) {
        return ProjectFile.ofBatch(Json.text(Trees.of(project))).compile();
    }
}
