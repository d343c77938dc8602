package windfall.engine.simulation.wire;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work: a task on some paths of one project.
 *
 * @param capacities the size of each capacity that the run sizes, in the order of its file
 * @param ofPaths how many paths the task has in all its batches
 * @param seconds the estimated work on one core
 * @param attempt null unless the run solves for a key
 * @param signed null unless the scenarios are futures of the project as written
 * @param companions the variants that have the same paths, and are valued on them in the same pass
 */
public record Batch(
        Subject subject,
        List<Double> capacities,
        Task task,
        int firstPath,
        int paths,
        int ofPaths,
        double seconds,
        @Nullable Attempt attempt,
        @Nullable Signed signed,
        List<Companion> companions) {

    /** The investments on which the project as written signs its annuity, with and without hydrogen. */
    public record Signed(double investment, double withoutHydrogen) {}

    /** A variant, and what is wanted of its design. */
    public record Companion(Subject subject, Task.Detail detail) {}

    /** A value that is given to the key which a run solves for. */
    public record Attempt(double value, Stage stage) {}

    /** A value is tried on a sample of the paths and then on all, and the answer is valued in full. */
    public enum Stage {
        SAMPLE,
        ALL_PATHS,
        ANSWER
    }

    /** A task on the first paths of a project, outside any study. */
    public static Batch first(int paths, Task task) {
        return new Batch(Subject.BASE, List.of(), task, 0, paths, paths, 0, null, null, List.of());
    }

    /** The design on the first paths, with the sweep's first sizes. */
    public static Batch first(int paths, int sizes) {
        return first(paths, new Task.Design(Task.Detail.HEADLINE, new Task.Slice(0, sizes)));
    }

    public static double seconds(List<Batch> batches) {
        return batches.stream().mapToDouble(Batch::seconds).sum();
    }

    public Batch sizedAt(List<Double> sizes) {
        return sizedAt(sizes, null);
    }

    public Batch sizedAt(List<Double> sizes, @Nullable Signed loan) {
        return new Batch(subject, sizes, task, firstPath, paths, ofPaths, seconds, attempt, loan, companions);
    }

    public Optional<Signed> signedFor() {
        return Optional.ofNullable(subject instanceof Subject.Scenario ? signed : null);
    }

    public Batch in(Attempt other) {
        return new Batch(subject, capacities, task, firstPath, paths, ofPaths, seconds, other, signed, companions);
    }

    /** Its own work, and then each companion's, as batches without companions. The first has all the seconds. */
    public List<Batch> parts() {
        return Stream.concat(
                        Stream.of(part(subject, task, seconds)),
                        companions.stream()
                                .map(other -> part(other.subject, new Task.Design(other.detail, Task.Slice.NONE), 0)))
                .toList();
    }

    private Batch part(Subject own, Task work, double estimate) {
        return new Batch(own, capacities, work, firstPath, paths, ofPaths, estimate, attempt, signed, List.of());
    }

    /** Whether its paths are among those of the run's result. */
    public boolean ofTheResult() {
        return subject.equals(Subject.BASE) && (attempt == null || attempt.stage == Stage.ANSWER);
    }

    /**
     * Whether a worker can sculpt its loans, because it has all their paths. A design's are left to the aggregator
     * even then, and so are a scenario's, which may keep the design's.
     */
    public boolean sizesItsLoans() {
        return paths == ofPaths && !(task instanceof Task.Design) && !(subject instanceof Subject.Scenario);
    }
}
