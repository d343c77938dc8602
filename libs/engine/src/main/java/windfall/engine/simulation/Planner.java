package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.PathGroup;

/**
 * Cuts one project's work into batches. A run with a target for its standard error stops between two batches, so
 * where they are cut is a part of its result, and follows from the request alone.
 */
public final class Planner {
    private static final double BATCH_SECONDS = 1;

    /** These bound the memory of a batch and the size of its chunk. */
    private static final int MOST_CELLS = 1500;

    private static final int MOST_PATH_YEARS = 4800;

    /** A run is cut at least this fine, so that several workers share even a small one. */
    private static final int LEAST_BATCHES = 16;

    /** The worker usually picks about this many cells for the break-evens. */
    private static final int PILOT_CELLS = 6;

    private final ProjectModel model;
    private final Subject subject;
    private final int paths;
    private final List<Double> capexFactors;
    private final WorkEstimate estimate;

    public Planner(ProjectModel model, Subject subject, int paths) {
        this(model, subject, paths, List.of());
    }

    /** The sweep is valued again with the electrolyser's first capex times each factor. */
    public Planner(ProjectModel model, Subject subject, int paths, List<Double> capexFactors) {
        this.model = model;
        this.subject = subject;
        this.paths = paths;
        this.capexFactors = capexFactors;
        estimate = new WorkEstimate(model, capexFactors.size());
    }

    /** The design, and with it the sweep if that fits in the same batches. */
    public List<Batch> design(Task.Detail detail) {
        int sizes = fits(sweptSizes()) ? sweptSizes() : 0;
        double seconds =
                estimate.group(sizes, 1 + (detail == Task.Detail.HEADLINE ? 0 : PILOT_CELLS)) + estimate.programmes();
        return cut(new Task.Design(detail, new Task.Slice(0, sizes)), 0, seconds);
    }

    /** What {@link #design} leaves of the sweep. */
    public List<Batch> restOfSweep() {
        return fits(sweptSizes()) ? List.of() : sweep(List.of());
    }

    /** The sweep, with some more cells but not the design. */
    public List<Batch> sweep(List<Cell> probes) {
        int slice = sweptSizes();
        while (slice > 1 && !fits(slice)) {
            slice = (slice + 1) / 2;
        }
        List<Batch> batches = new ArrayList<>();
        for (int first = 0; first < sweptSizes(); first += slice) {
            Task.Cells task = new Task.Cells(
                    new Task.Slice(first, Math.min(slice, sweptSizes() - first)),
                    capexFactors,
                    first == 0 ? probes : List.of());
            batches.addAll(cut(
                    task, 0, estimate.group(task.sweep().sizes(), task.probes().size())));
        }
        return batches;
    }

    public List<Batch> probes(List<Cell> probes) {
        return cut(Task.Cells.probing(probes), 0, estimate.group(0, probes.size()));
    }

    /** The project's own design as a sizing's trial, on the paths from {@code firstPath} on. */
    public List<Batch> trial(int firstPath) {
        return cut(new Task.Trial(), firstPath, estimate.group(0, 1));
    }

    private int sweptSizes() {
        return model.sweep().sizes().size();
    }

    private boolean fits(int sizes) {
        return sizes == 0
                || (sizes * model.sweep().priceCount() * (1 + capexFactors.size()) <= MOST_CELLS
                        && estimate.group(sizes, 0) <= BATCH_SECONDS);
    }

    /** A batch holds whole groups. The estimate is for one wide group, or for one path of a narrow one. */
    private List<Batch> cut(Task task, int firstPath, double estimated) {
        boolean wide = Dispatchers.width(model) == PathGroup.Width.WIDE;
        int width = wide ? PathGroup.WIDE_SLOTS : Math.min(PathGroup.Width.NARROW.paths(), paths);
        double groupSeconds = estimated * (wide ? 1 : width);
        int groups = (paths + width - 1) / width;
        int most = (groups + LEAST_BATCHES - 1) / LEAST_BATCHES;
        if (task instanceof Task.Design) {
            most = Math.min(
                    most,
                    MOST_PATH_YEARS
                            / (width
                                    * model.years()
                                    * (1 + model.written().stores().size())));
        }
        int step = width * Math.max(1, (int) Math.min(most, BATCH_SECONDS / groupSeconds));
        List<Batch> batches = new ArrayList<>();
        for (int first = firstPath; first < paths; first += step) {
            int count = Math.min(step, paths - first);
            batches.add(new Batch(
                    subject, List.of(), task, first, count, groupSeconds * Math.ceil((double) count / width)));
        }
        return batches;
    }
}
