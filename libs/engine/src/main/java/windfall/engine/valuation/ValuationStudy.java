package windfall.engine.valuation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.dispatch.Cell;
import windfall.engine.project.Project;

/**
 * A valuation, in rounds: any sizing; the project's own paths, until they are precise enough; the other variants and
 * the sweep; and any break-even that is still too rough. Without sizing or a target, the first round is usually all.
 */
public final class ValuationStudy implements Study<Valuation> {
    /** Fewer paths cannot tell their own standard error. */
    private static final int LEAST_PATHS = 16;

    private final Variants variants;
    private final List<Project> projects;
    private final List<String> warnings;

    public ValuationStudy(Variants variants, List<String> warnings) {
        this.variants = variants;
        this.projects = variants.all();
        this.warnings = warnings;
    }

    /** The estimated work on one core, in seconds, if every path is needed. */
    public static double seconds(Variants variants) {
        ValuationStudy study = new ValuationStudy(variants, List.of());
        Project base = variants.base();
        Stream<Batch> valuing = IntStream.range(0, study.projects.size())
                .mapToObj(variant -> study.missing(variant, new Fold(study.projects.get(variant)), Integer.MAX_VALUE))
                .flatMap(List::stream);
        return Batch.seconds(valuing.toList())
                + 5 * base.sizing().size() * Batch.seconds(new Planner(base, 0, base.paths()).trial(0, List.of()));
    }

    @Override
    public Project project(Batch batch) {
        return sized(Math.max(0, batch.variant()), batch.capacities());
    }

    private Project sized(int variant, List<Double> capacities) {
        if (capacities.isEmpty()) {
            return projects.get(variant);
        }
        Sizing sizing = new Sizing(variants.base());
        return variant >= 1 && variant <= variants.scenarios().size()
                ? sizing.apply(
                        projects.get(variant),
                        capacities,
                        variants.base().scenarios().get(variant - 1))
                : sizing.apply(projects.get(variant), capacities);
    }

    @Override
    public Step<Valuation> next(Iterable<Digest> digests) {
        Sizing sizing = new Sizing(variants.base());
        List<Fold> folds = new ArrayList<>();
        for (Digest digest : digests) {
            Batch batch = digest.batch();
            if (batch.variant() == Sizing.TRIAL) {
                sizing.add(digest);
                continue;
            }
            if (folds.isEmpty()) {
                open(folds, batch.capacities());
            }
            // What was simulated beyond the batch that met the target is not used.
            if (batch.variant() > 0 || !batch.design() || !isPrecise(folds.get(0))) {
                folds.get(batch.variant()).add(digest);
            }
        }
        List<Batch> trials = variants.base().sizing().isEmpty() ? List.of() : sizing.search();
        if (!trials.isEmpty()) {
            return Step.more(trials);
        }
        if (folds.isEmpty()) {
            open(folds, sizing.design());
        }
        List<Batch> batches = missing(folds).stream()
                .map(batch -> batch.with(sizing.design()))
                .toList();
        return batches.isEmpty()
                ? Step.done(new Appraisal(variants, folds, sizing, warnings).result())
                : Step.more(batches);
    }

    private void open(List<Fold> folds, List<Double> capacities) {
        IntStream.range(0, projects.size()).forEach(variant -> folds.add(new Fold(sized(variant, capacities))));
    }

    static boolean isPrecise(Fold fold) {
        Double target = fold.project.simulation().targetStandardError();
        return target != null && fold.paths() >= LEAST_PATHS && fold.npv.standardError() <= target;
    }

    private List<Batch> missing(List<Fold> folds) {
        Fold base = folds.get(0);
        Double target = base.project.simulation().targetStandardError();
        if (target != null && !isPrecise(base) && base.paths() < base.project.paths()) {
            double expected = base.paths() * Math.min(8, 1.1 * FastMath.pow(base.npv.standardError() / target, 2));
            List<Batch> left = new Planner(base.project, 0, base.project.paths())
                    .design(true).stream()
                            .filter(batch -> batch.firstPath() >= base.paths())
                            .toList();
            return left.subList(0, (int) Math.min(
                    left.size(),
                    Math.max(
                            4,
                            left.stream()
                                    .filter(batch -> batch.firstPath() < expected)
                                    .count())));
        }
        int most = target == null || !base.project.random() ? Integer.MAX_VALUE : base.paths();
        return IntStream.range(0, folds.size())
                .mapToObj(variant -> missing(variant, folds.get(variant), most))
                .flatMap(List::stream)
                .toList();
    }

    private List<Batch> missing(int variant, Fold fold, int mostPaths) {
        Planner planner = new Planner(fold.project, variant, Math.min(mostPaths, fold.project.paths()));
        boolean searched = variant <= variants.scenarios().size();
        List<Batch> batches = new ArrayList<>(fold.paths() == 0 ? planner.design(searched) : List.of());
        batches.addAll(fold.sweep.cells() > 0 && fold.sweep.npv(0).paths() == 0 ? planner.restOfSweep() : List.of());
        List<Cell> probes = new ArrayList<>();
        for (BreakEven.Lever lever :
                searched && fold.paths() > 0 ? BreakEven.levers(fold.project) : List.<BreakEven.Lever>of()) {
            BreakEven search = Figures.search(fold, lever);
            search.outcome(fold.paths()).next().forEach(value -> probes.add(search.cell(value)));
        }
        batches.addAll(probes.isEmpty() ? List.of() : planner.probes(probes));
        return batches;
    }
}
