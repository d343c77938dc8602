package windfall.engine.simulation;

import java.util.List;

/**
 * One piece of work: a task on some paths of one project.
 *
 * @param capacities the size of each capacity that the run sizes, in the order of its file
 * @param seconds the estimated work on one core
 */
public record Batch(Subject subject, List<Double> capacities, Task task, int firstPath, int paths, double seconds) {

    /** A task on the first paths of a project, outside any study. */
    public static Batch first(int paths, Task task) {
        return new Batch(Subject.BASE, List.of(), task, 0, paths, 0);
    }

    /** The design on the first paths, with the sweep's first sizes. */
    public static Batch first(int paths, int sizes) {
        return first(paths, new Task.Design(Task.Detail.HEADLINE, new Task.Slice(0, sizes)));
    }

    public static double seconds(List<Batch> batches) {
        return batches.stream().mapToDouble(Batch::seconds).sum();
    }

    public Batch sizedAt(List<Double> sizes) {
        return new Batch(subject, sizes, task, firstPath, paths, seconds);
    }
}
