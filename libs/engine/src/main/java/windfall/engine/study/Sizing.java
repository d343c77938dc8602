package windfall.engine.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.plant.PlantCosts;
import windfall.engine.project.Capacity;
import windfall.engine.project.Project;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.Batch;
import windfall.engine.simulation.Chunk;
import windfall.engine.simulation.Planner;
import windfall.engine.simulation.Subject;

/**
 * The search for the capacities with the highest NPV. It is a pattern search on the true NPV, so tax, scaling and wear
 * all count. It moves each capacity, each chain as a whole and everything together, on a sample of the paths; then it
 * checks, on all paths, that no single capacity does better 10 % up or down. It is replayed from the trials so far, and
 * stops at the first set of designs that has not been valued.
 */
final class Sizing {

    private static final int MOST_MOVES = 60;
    private static final double FINEST_STEP = 1.025;

    /** A gain below this share of the investment is not worth another round. */
    private static final double NEGLIGIBLE = 1e-4;

    private final Project project;
    private final List<Capacity> capacities;
    private final List<Project.Range> ranges;
    private final Map<List<Double>, List<Chunk>> trials = new HashMap<>();
    private final List<Batch> wanted = new ArrayList<>();
    private List<Double> design = List.of();
    private double npv;

    Sizing(Project project) {
        this.project = project;
        capacities = project.sizing().keySet().stream()
                .map(key -> Capacity.of(project, key).orElseThrow())
                .toList();
        ranges = List.copyOf(project.sizing().values());
    }

    void add(Chunk trial) {
        trials.computeIfAbsent(trial.batch().capacities(), unused -> new ArrayList<>())
                .add(trial);
    }

    /** The trials that are still needed; with none, {@link #design} is the answer. */
    List<Batch> search() {
        int sample = Math.min(project.paths(), project.storage().isEmpty() ? 2 * PathGroup.WIDE_SLOTS : 2);
        List<Double> own = clamp(i -> capacities.get(i).in(project) > 0
                ? capacities.get(i).in(project)
                : ranges.get(i).to() / 4);
        if (!moveToBest(
                List.of(
                        own,
                        clamp(i -> ranges.get(i).to() / 2),
                        clamp(i -> ranges.get(i).to())),
                sample,
                true)) {
            return wanted;
        }
        if (explore(sample)
                && moveToBest(List.of(design, clamp(i -> ranges.get(i).to())), project.paths(), true)) {
            confirm();
        }
        return wanted;
    }

    List<Double> design() {
        return design;
    }

    int designsTried() {
        return trials.size();
    }

    /** False if it has to wait for trials. Each direction's step shrinks when it fails, and the search ends when all are fine. */
    private boolean explore(int paths) {
        List<IntPredicate> directions = directions();
        double[] steps = new double[directions.size()];
        Arrays.fill(steps, 2);
        for (int move = 0; move < MOST_MOVES && StatUtils.max(steps) > FINEST_STEP; move++) {
            List<Double> centre = design;
            List<List<Double>> polled = new ArrayList<>();
            for (int d = 0; d < steps.length; d++) {
                polled.addAll(
                        steps[d] > FINEST_STEP
                                ? List.of(scaled(directions.get(d), steps[d]), scaled(directions.get(d), 1 / steps[d]))
                                : List.of(centre, centre));
            }
            if (!valued(polled, paths)) {
                return false;
            }
            double[] together = centre.stream().mapToDouble(Double::doubleValue).toArray();
            for (int d = 0; d < steps.length; d++) {
                List<Double> better = Collections.max(
                        polled.subList(2 * d, 2 * d + 2),
                        Comparator.comparingDouble(candidate -> value(candidate, paths)));
                boolean gains = value(better, paths) > npv + 0.1 * negligible();
                if (gains && d < together.length) {
                    together[d] = better.get(d);
                }
                steps[d] = gains ? Math.min(4, FastMath.pow(steps[d], 1.3)) : Math.sqrt(steps[d]);
            }
            polled.add(clamp(i -> together[i]));
            if (!moveToBest(polled, paths, false)) {
                return false;
            }
        }
        // Steps are factors, which never reach 0.
        for (IntPredicate direction : directions) {
            if (!moveToBest(List.of(scaled(direction, 0)), paths, false)) {
                return false;
            }
        }
        return true;
    }

    private void confirm() {
        for (int move = 0; move < MOST_MOVES; move++) {
            double before = npv;
            List<Double> centre = design;
            List<List<Double>> around = IntStream.range(0, capacities.size())
                    .boxed()
                    .flatMap(i -> Stream.of(scaled(j -> j == i, 0.9), scaled(j -> j == i, 1.1)))
                    .toList();
            if (!moveToBest(around, project.paths(), false)) {
                return;
            }
            if (!(npv > before + negligible())) {
                design = centre;
                return;
            }
        }
    }

    /** First each capacity; then each chain; then all. */
    private List<IntPredicate> directions() {
        Stream<List<Integer>> alone = IntStream.range(0, capacities.size()).mapToObj(List::of);
        List<Integer> all = IntStream.range(0, capacities.size()).boxed().toList();
        Stream<List<Integer>> chains = capacities.stream()
                .map(capacity -> all.stream()
                        .filter(i -> capacities.get(i).group().equals(capacity.group()))
                        .toList());
        return Stream.of(alone, chains, Stream.of(all))
                .flatMap(Function.identity())
                .distinct()
                .<IntPredicate>map(members -> members::contains)
                .toList();
    }

    private List<Double> scaled(IntPredicate direction, double factor) {
        return clamp(i -> design.get(i) * (direction.test(i) ? factor : 1));
    }

    /** Within the ranges, and to four digits. */
    private List<Double> clamp(IntToDoubleFunction size) {
        return IntStream.range(0, ranges.size())
                .mapToObj(i -> Math.max(
                        ranges.get(i).from(),
                        Math.min(
                                ranges.get(i).to(),
                                BigDecimal.valueOf(size.applyAsDouble(i))
                                        .round(new MathContext(4))
                                        .doubleValue())))
                .toList();
    }

    private double negligible() {
        return NEGLIGIBLE
                        * new PlantCosts(new SizedDesign(project, design)
                                        .project()
                                        .compile()
                                        .plant())
                                .hydrogenPlantCapex()
                + 1e-6;
    }

    /** False if it has to wait for trials. With {@code afresh} the present design does not compete; among designs that cannot deliver, the last stands. */
    private boolean moveToBest(List<List<Double>> candidates, int paths, boolean afresh) {
        if (!valued(candidates, paths)) {
            return false;
        }
        npv = afresh ? Double.NEGATIVE_INFINITY : npv;
        for (List<Double> candidate : candidates) {
            double value = value(candidate, paths);
            if (value > npv || (afresh && npv == Double.NEGATIVE_INFINITY)) {
                design = candidate;
                npv = value;
            }
        }
        return true;
    }

    /** Orders the paths that each design still lacks. */
    private boolean valued(List<List<Double>> designs, int paths) {
        for (List<Double> candidate : designs.stream().distinct().toList()) {
            int done = trials.getOrDefault(candidate, List.of()).stream()
                    .mapToInt(trial -> trial.batch().paths())
                    .sum();
            if (done < paths) {
                new Planner(new SizedDesign(project, candidate).project().compile(), Subject.BASE, paths)
                        .trial(done)
                        .forEach(batch -> wanted.add(batch.sizedAt(candidate)));
            }
        }
        return wanted.isEmpty();
    }

    /** The mean over the first paths; minus infinity if the design cannot meet its deliveries on one of them. */
    private double value(List<Double> candidate, int paths) {
        return trials.getOrDefault(candidate, List.of()).stream()
                        .filter(trial -> trial.batch().firstPath() < paths)
                        .mapToDouble(trial -> trial instanceof Chunk.OfTrial valued
                                ? valued.npv().sum()
                                : Double.NEGATIVE_INFINITY)
                        .sum()
                / paths;
    }
}
