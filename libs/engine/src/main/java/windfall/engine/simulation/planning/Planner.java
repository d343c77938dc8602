package windfall.engine.simulation.planning;

import java.util.ArrayList;
import java.util.List;
import windfall.engine.checks.InvalidInput;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.model.SweepGrid;
import windfall.engine.plant.Credit;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.Task;

/**
 * Cuts one project's work into batches. A run with a target for its standard error stops between two batches, so
 * where they are cut is a part of its result, and follows from the request alone.
 */
public final class Planner {
    static final double BATCH_SECONDS = 1;

    /** These bound the memory of a batch and the size of its chunk. */
    private static final int MOST_CELLS = 1500;

    private static final int MOST_PATH_YEARS = 4800;

    /** Later paths and variants keep no figures by year, so their batches may have up to this many paths, and this much work. */
    private static final int MOST_PATHS = 2048;

    private static final double LATER_BATCH_SECONDS = 0.7;

    /** A run is cut at least this fine, so that several workers share even a small one. */
    private static final int LEAST_BATCHES = 16;

    /** A variant runs beside the project as written and its other variants, so fewer batches do. */
    private static final int LEAST_BATCHES_OF_A_VARIANT = 4;

    /** The worker usually picks about this many cells for the break-evens. */
    private static final int PILOT_CELLS = 6;

    /** Those of a plant with stores usually try about this many. */
    private static final int LATER_PROBES = 4;

    /** Under a sculpted loan, a chunk has each life's years on each path, and at most about this many of them. */
    private static final int MOST_LIFE_YEARS = 12_000;

    /** A sweep's sculpted loans keep their cells' years in memory. A batch aims at the first size, and never passes the second. */
    private static final double SAMPLE_BYTES = 40e6;

    private static final double MOST_SAMPLE_BYTES = 120e6;

    /** A sweep with stores is slow, so up to this many of its cells share batches of few paths even then. */
    private static final int MOST_UNVALUED_CELLS = 24;

    private final ProjectModel model;
    private final Subject subject;
    private final int paths;
    private final List<Double> capexFactors;
    private final WorkEstimate estimate;
    private final Companions companions;
    private final boolean sweepApart;

    public Planner(ProjectModel model, Subject subject, int paths) {
        this(model, subject, paths, List.of());
    }

    /** The sweep is valued again with the electrolyser's first capex times each factor. */
    public Planner(ProjectModel model, Subject subject, int paths, List<Double> capexFactors) {
        this(model, subject, paths, capexFactors, false);
    }

    private Planner(ProjectModel model, Subject subject, int paths, List<Double> capexFactors, boolean sweepApart) {
        this.model = model;
        this.sweepApart = sweepApart;
        companions = new Companions(model);
        this.subject = subject;
        this.paths = paths;
        this.capexFactors = capexFactors;
        estimate = new WorkEstimate(model, capexFactors.size());
    }

    /** The design, with its companions, and with the sweep if that fits in the same batches. */
    public List<Batch> design(Task.Detail detail) {
        int sizes = sweepGoesWithDesign() ? sweptSizes() : 0;
        return cut(new Task.Design(detail, new Task.Slice(0, sizes)), 0, designSeconds(detail));
    }

    private double designSeconds(Task.Detail detail) {
        int sizes = sweepGoesWithDesign() ? sweptSizes() : 0;
        return estimate.group(sizes, cellsOf(model, detail)) + estimate.besideDesign() + companions.seconds();
    }

    /** A plant with stores has its probes in later rounds. */
    static int cellsOf(ProjectModel model, Task.Detail detail) {
        return 1 + (detail == Task.Detail.HEADLINE || model.written().plansAhead() ? 0 : PILOT_CELLS);
    }

    /** The estimated work of those rounds. */
    public double laterProbesSeconds() {
        return model.written().plansAhead() && model.written().electrolyserMw() > 0
                ? Routing.probedPaths(model, paths) * estimate.group(0, LATER_PROBES)
                : 0;
    }

    /**
     * Takes a variant's design into the batches of this one's, if it can share the paths and there is room. The two must
     * be of one market, and the variant must have no sweep.
     */
    public boolean join(Task.Detail detail, Planner variant, Task.Detail itsDetail) {
        return paths > 1
                && paths == variant.paths
                && companions.add(
                        new Batch.Companion(variant.subject, itsDetail),
                        variant.model,
                        variant.unvaluedLines(new Task.Design(itsDetail, Task.Slice.NONE)),
                        designSeconds(detail));
    }

    /** What {@link #design} leaves of the sweep. */
    public List<Batch> restOfSweep() {
        return sweepGoesWithDesign() ? List.of() : sweep(List.of());
    }

    /** A planner that cuts the design's batches as if the project had no sweep. */
    public static Planner withSweepApart(ProjectModel model, Subject subject, int paths) {
        return new Planner(model, subject, paths, List.of(), true);
    }

    private boolean sweepGoesWithDesign() {
        return !sweepApart && !sculpted() && fits(sweptSizes());
    }

    private boolean sculpted() {
        return model.financing().debt().sculpted();
    }

    /** Whether each batch of a sweep has all paths, since its cells' years are too many to send. */
    private boolean sweepsWholeRuns() {
        return sculpted() && !(model.written().plansAhead() && model.sweep().priceCount() <= MOST_UNVALUED_CELLS);
    }

    /** What the paths that size the loans take for some sizes. Outside the bins, a cell has a plant of its own on each group or path. */
    private double sampleBytes(int sizes) {
        SweepGrid grid = model.sweep().slice(0, sizes);
        boolean drawn =
                !model.uncertainty().inputs().isEmpty() || model.written().plansAhead();
        return (double) grid.cells()
                * Math.min(paths, Sampling.PATHS_FOR_A_LOAN)
                * (9 * model.years() * linesOfALife()
                        + (drawn
                                ? 1500.0
                                        / (Routing.binned(model, grid)
                                                ? model.sweep().priceCount()
                                                : 1)
                                : 0));
    }

    private int linesOfALife() {
        return 1
                + Math.min(2, model.written().contracts(Credit.Production.class).size());
    }

    /** The sweep, with some more cells but not the design. */
    public List<Batch> sweep(List<Cell> probes) {
        int slice = sweptSizes();
        while (slice > 1 && !fits(slice)) {
            slice = (slice + 1) / 2;
        }
        if (slice > 0 && sweepsWholeRuns() && sampleBytes(1) > MOST_SAMPLE_BYTES) {
            throw new InvalidInput(
                    "sweep.hydrogen_price_per_kg",
                    "With a sculpted loan, this project's sweep can have about "
                            + (int) (model.sweep().priceCount() * MOST_SAMPLE_BYTES / sampleBytes(1))
                            + " prices. Use larger steps, or fewer paths.");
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

    /** The project's own design as a sizing's trial, on the paths from {@code firstPath} on. Under a sculpted loan that must be 0. */
    public List<Batch> trial(int firstPath) {
        return cut(new Task.Trial(), firstPath, estimate.group(0, 1));
    }

    private int sweptSizes() {
        return model.sweep().sizes().size();
    }

    private boolean fits(int sizes) {
        if (sizes > 0
                && sculpted()
                && (sweepsWholeRuns()
                        ? sampleBytes(sizes) > SAMPLE_BYTES
                        : sizes * model.sweep().priceCount() > MOST_UNVALUED_CELLS)) {
            return false;
        }
        return sizes == 0
                || (sizes * model.sweep().priceCount() * (1 + capexFactors.size()) <= MOST_CELLS
                        && estimate.group(sizes, 0) <= BATCH_SECONDS);
    }

    /** A batch holds whole groups. The estimate is for one wide group, or for one path of a narrow one. */
    private List<Batch> cut(Task task, int firstPath, double estimated) {
        boolean wide = Routing.width(model) == PathGroup.Width.WIDE;
        int width = wide ? PathGroup.WIDE_SLOTS : Math.min(PathGroup.Width.NARROW.paths(), paths);
        double extra = task instanceof Task.Design own && own.detail() == Task.Detail.FULL ? estimate.extras() : 0;
        int sample = extra > 0 ? Routing.splitPaths(model) : 0;
        boolean whole = task instanceof Task.Cells cells
                ? cells.sweep().sizes() > 0 && sweepsWholeRuns()
                : task instanceof Task.Trial && sculpted();
        List<Batch.Companion> others = task instanceof Task.Design ? companions.list() : List.of();
        List<Batch> batches = new ArrayList<>();
        for (int first = firstPath, count; first < paths; first += count) {
            double groupSeconds = (estimated + (first < sample ? extra : 0)) * (wide ? 1 : width);
            // Where a run without stores is cut is a part of its result, so its extras are counted but move no cut.
            int groups = mostGroups(task, first, width, wide ? estimated : groupSeconds);
            count = Math.min(whole ? paths : width * Math.max(1, groups), paths - first);
            batches.add(new Batch(
                    subject,
                    List.of(),
                    task,
                    first,
                    count,
                    paths,
                    (estimate.besideTheLoops() * groupSeconds + (wide ? estimate.compiling() : 0))
                                    * Math.ceil((double) count / width)
                            + (first == 0 ? estimate.preparing(others.size(), task instanceof Task.Design) : 0),
                    null,
                    null,
                    others));
        }
        return batches;
    }

    /** The most groups for the batch that begins at a path. A run that may stop early is cut as release 1.0.0 cut it. */
    private int mostGroups(Task task, int firstPath, int width, double groupSeconds) {
        boolean stopsEarly = model.sampling().targetStandardError().isPresent();
        boolean variant = subject instanceof Subject.Scenario
                || subject instanceof Subject.Lowered
                || subject instanceof Subject.Raised;
        int least = variant && width == PathGroup.WIDE_SLOTS ? LEAST_BATCHES_OF_A_VARIANT : LEAST_BATCHES;
        int groups = (paths + width - 1) / width;
        int most = Math.min((groups + (stopsEarly ? least - 1 : 0)) / least, (int) (BATCH_SECONDS / groupSeconds));
        int unvalued = unvaluedLines(task) + (task instanceof Task.Design ? companions.unvaluedLines() : 0);
        if (unvalued > 0) {
            most = Math.min(most, MOST_LIFE_YEARS / (width * model.years() * unvalued));
        }
        if (!(task instanceof Task.Design)) {
            return most;
        }
        int withYears = MOST_PATH_YEARS
                / (width * model.years() * (1 + model.written().stores().size()));
        int withoutYears = Math.min(MOST_PATHS / width, (int) (LATER_BATCH_SECONDS / groupSeconds));
        boolean keepsYears = firstPath < PathValues.PATHS_WITH_YEARS && !variant;
        return Math.min(most, stopsEarly || keepsYears ? withYears : Math.max(withYears, withoutYears));
    }

    /** The lines that a chunk has for each year of each path, which are none unless the loan is sculpted. */
    private int unvaluedLines(Task task) {
        return sculpted() ? linesOfALife() * lives(task) : 0;
    }

    private int lives(Task task) {
        return task instanceof Task.Cells cells
                ? 1
                        + cells.probes().size()
                        + cells.sweep().sizes() * model.sweep().priceCount()
                : 1 + cellsOf(model, Task.Detail.FULL);
    }
}
