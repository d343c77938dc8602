package windfall.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import windfall.engine.project.Capacity;
import windfall.engine.project.Project;
import windfall.engine.project.ProjectRules;
import windfall.engine.project.ReserveLimits;
import windfall.engine.simulation.planning.Planner;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;

/** The designs that a sizing has tried, and the batches that it is waiting for. */
final class Trials {
    private final Project project;
    private final List<Capacity> capacities;
    private final Map<List<Double>, List<Chunk>> chunks = new HashMap<>();
    private final Map<List<Double>, Boolean> allowed = new HashMap<>();
    private final List<Batch> wanted = new ArrayList<>();

    Trials(Project project, List<Capacity> capacities) {
        this.project = project;
        this.capacities = capacities;
    }

    void add(Chunk trial) {
        chunks.computeIfAbsent(trial.batch().capacities(), unused -> new ArrayList<>())
                .add(trial);
    }

    int count() {
        return chunks.size();
    }

    List<Batch> wanted() {
        return wanted;
    }

    /** Orders the paths that each design still lacks, and says whether all are in. */
    boolean valued(List<List<Double>> designs, int paths) {
        for (List<Double> design :
                designs.stream().distinct().filter(this::isAllowed).toList()) {
            int done = counted(design, paths)
                    .mapToInt(trial -> trial.batch().paths())
                    .sum();
            if (done < paths) {
                new Planner(new SizedDesign(project, design).project().compile(), Subject.BASE, paths)
                        .trial(done)
                        .forEach(batch -> wanted.add(batch.sizedAt(design)));
            }
        }
        return wanted.isEmpty();
    }

    /** The mean NPV over the first paths. It is minus infinity for a design that is not allowed, or cannot deliver on one of them. */
    double npv(List<Double> design, int paths) {
        if (!isAllowed(design)) {
            return Double.NEGATIVE_INFINITY;
        }
        return counted(design, paths)
                        .mapToDouble(trial -> trial instanceof Chunk.OfTrial valued
                                ? valued.npv().sum()
                                : Double.NEGATIVE_INFINITY)
                        .sum()
                / paths;
    }

    /** The trials of a design that are on the first paths. A sculpted loan depends on all of them, so a trial on fewer does not count. */
    private Stream<Chunk> counted(List<Double> design, int paths) {
        return chunks.getOrDefault(design, List.of()).stream()
                .filter(trial -> project.finance().sculpts()
                        ? trial.batch().paths() == paths
                        : trial.batch().firstPath() < paths);
    }

    /** A design must pass the rules of a file, and back its reserve. Without an electrolyser it has no stores, and so no reserve. */
    private boolean isAllowed(List<Double> design) {
        return allowed.computeIfAbsent(design, sizes -> {
            Project sized = new SizedDesign(project, sizes).project();
            return ProjectRules.allow(sized) && (sized.electrolyserMw() == 0 || ReserveLimits.hold(sized, capacities));
        });
    }
}
