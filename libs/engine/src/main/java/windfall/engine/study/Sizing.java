package windfall.engine.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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
import windfall.engine.project.ReserveLimits;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;

/**
 * The search for the capacities with the highest NPV. It is a pattern search on the true NPV, so tax, scaling and wear
 * all count. It moves each capacity, each chain as a whole and everything together, on a sample of the paths; then it
 * checks, on all paths, that no single capacity does better 10 % up or down. A sample can mislead, so the
 * answer must then beat the written design, none, and a few others on all paths, or the search goes on from the winner.
 *
 * <p>It is replayed from the trials so far, and stops at the first set of designs that has not been valued.
 */
final class Sizing {

    private static final int MOST_MOVES = 60;
    private static final double FINEST_STEP = 1.025;

    /** A capacity that has come out at 0 is tried again at these shares of the top of its range. */
    private static final List<Double> REVIVED_SHARES = List.of(0.25, 0.06, 0.015);

    /** Any electrolyser above size 0 keeps a purchase that gains, so with one, no capacity but 0 is below this share of its range. */
    private static final double LEAST_SHARE = 1e-3;

    /** A gain below this share of the investment is not worth another round. */
    private static final double NEGLIGIBLE = 1e-4;

    private final Project project;
    private final List<Capacity> capacities;
    private final List<Project.Range> ranges;
    private final Trials trials;
    private final boolean purchases;
    /** Every replay asks again what a reserve allows, which is slow to work out. */
    private final Map<List<Double>, List<Double>> backed = new HashMap<>();

    private List<Double> design = List.of();
    private double npv;

    Sizing(Project project) {
        this.project = project;
        capacities = project.sizing().keySet().stream()
                .map(key -> Capacity.of(project, key).orElseThrow())
                .toList();
        ranges = List.copyOf(project.sizing().values());
        trials = new Trials(project, capacities);
        purchases = project.allGenerators().stream().anyMatch(own -> own.block().purchased());
    }

    void add(Chunk trial) {
        trials.add(trial);
    }

    /** The trials that are still needed; with none, {@link #design} is the answer. */
    List<Batch> search() {
        int sample = Math.min(project.paths(), project.plansAhead() ? 16 : 2 * PathGroup.WIDE_SLOTS);
        List<Double> own = clamp(i -> capacities.get(i).in(project) > 0
                ? capacities.get(i).in(project)
                : ranges.get(i).to() / 4);
        List<Double> top = clamp(i -> ranges.get(i).to());
        int all = project.paths();
        if (startFromBest(List.of(own, clamp(i -> ranges.get(i).to() / 2), top), sample)
                && explore(sample)
                && followRidges(sample)
                && startFromBest(List.of(design, top), all)
                && confirm()) {

            double before = npv;
            if (moveToBest(challengers(), all) && npv > before + negligible() && explore(all)) {
                confirm();
            }
        }
        return trials.wanted();
    }

    /**
     * The written design, the least one, and the answer with each direction at its least. Where a capacity is at 0, which
     * no step can leave, there are also designs that build it at a few sizes.
     */
    private List<List<Double>> challengers() {
        List<List<Double>> challengers = new ArrayList<>();
        challengers.add(
                project.hasContract()
                        ? clamp(i -> capacities.get(i).in(project))
                        : IntStream.range(0, ranges.size())
                                .mapToObj(i -> inRange(i, capacities.get(i).in(project)))
                                .toList());
        directions().forEach(direction -> challengers.add(scaled(direction, 0)));
        for (IntPredicate direction : directions()) {
            for (double share : REVIVED_SHARES) {
                challengers.add(clamp(i -> design.get(i) == 0 && direction.test(i)
                        ? share * ranges.get(i).to()
                        : design.get(i)));
            }
        }
        return challengers;
    }

    List<Double> design() {
        return design;
    }

    int designsTried() {
        return trials.count();
    }

    /** The result is false if it has to wait for trials. Each direction's step shrinks when it fails, and the search ends when all are fine. */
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
            if (!trials.valued(polled, paths)) {
                return false;
            }
            double[] together = centre.stream().mapToDouble(Double::doubleValue).toArray();
            for (int d = 0; d < steps.length; d++) {
                List<Double> better = Collections.max(
                        polled.subList(2 * d, 2 * d + 2),
                        Comparator.comparingDouble(candidate -> trials.npv(candidate, paths)));
                boolean gains = trials.npv(better, paths) > npv + 0.1 * negligible();
                if (gains && d < together.length) {
                    together[d] = better.get(d);
                }
                steps[d] = gains ? Math.min(4, FastMath.pow(steps[d], 1.3)) : Math.sqrt(steps[d]);
            }
            polled.add(clamp(i -> together[i]));
            if (!moveToBest(polled, paths)) {
                return false;
            }
        }
        // Steps are factors, which never reach 0.
        for (IntPredicate direction : directions) {
            if (!moveToBest(List.of(scaled(direction, 0)), paths)) {
                return false;
            }
        }
        return true;
    }

    /** The result is false if it has to wait for trials.  */
    private boolean followRidges(int paths) {
        if (!project.plansAhead() || capacities.size() < 2) {
            return true;
        }
        List<List<Double>> tried = RidgeSearch.around(design, ranges, trials, paths, negligible(), this::clamp);
        return trials.wanted().isEmpty() && moveToBest(tried, paths);
    }

    /** The result is false if it has to wait for trials. */
    private boolean confirm() {
        for (int move = 0; move < MOST_MOVES; move++) {
            double before = npv;
            List<Double> centre = design;
            List<List<Double>> around = IntStream.range(0, capacities.size())
                    .boxed()
                    .flatMap(i -> Stream.of(scaled(j -> j == i, 0.9), scaled(j -> j == i, 1.1)))
                    .toList();
            if (!moveToBest(around, project.paths())) {
                return false;
            }
            if (!(npv > before + negligible())) {
                design = centre;
                npv = before;
                break;
            }
        }
        return true;
    }

    /** A move changes one capacity, or one group of them, or all. */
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

    /** Rounds sizes to four digits, and brings them within their ranges and within what a reserve allows. */
    private List<Double> clamp(IntToDoubleFunction size) {
        List<Double> sizes = new ArrayList<>();
        for (int i = 0; i < ranges.size(); i++) {
            double wanted = size.applyAsDouble(i);
            // A contract is taken as signed, and an electrolyser of size 0 would escape it.
            double least = (purchases && wanted > 0)
                            || (project.hasContract() && capacities.get(i).isOfElectrolyser())
                    ? LEAST_SHARE * ranges.get(i).to()
                    : 0;
            sizes.add(inRange(i, rounded(Math.max(least, wanted), RoundingMode.HALF_UP)));
        }
        return backed.computeIfAbsent(List.copyOf(sizes), this::withinReserves);
    }

    private List<Double> withinReserves(List<Double> wanted) {
        List<Double> sizes = new ArrayList<>(wanted);
        for (int i = 0;
                i < sizes.size() && project.storage().stream().anyMatch(chain -> chain.fuelCell() != null);
                i++) {
            double largest = ReserveLimits.largest(new SizedDesign(project, sizes).project(), capacities.get(i));
            if (sizes.get(i) > largest) {
                sizes.set(i, inRange(i, rounded(largest, RoundingMode.DOWN)));
            }
        }
        return List.copyOf(sizes);
    }

    private double inRange(int capacity, double size) {
        return Math.max(
                ranges.get(capacity).from(), Math.min(ranges.get(capacity).to(), size));
    }

    private static double rounded(double size, RoundingMode mode) {
        return BigDecimal.valueOf(size).round(new MathContext(4, mode)).doubleValue();
    }

    private double negligible() {
        PlantCosts costs = new PlantCosts(
                new SizedDesign(project, design).project().compile().plant());
        boolean generators =
                capacities.stream().anyMatch(capacity -> capacity.isOfGenerator() || capacity.isOfBattery());
        return NEGLIGIBLE
                        * ((generators ? costs.generators.capex(any -> true) : 0)
                                + costs.hydrogenPlant.capex(any -> true))
                + 1e-6;
    }

    /** As {@link #moveToBest}, but the present design does not compete. Where no candidate can be run, the last stands. */
    private boolean startFromBest(List<List<Double>> candidates, int paths) {
        design = candidates.get(candidates.size() - 1);
        npv = Double.NEGATIVE_INFINITY;
        return moveToBest(candidates, paths);
    }

    /** The result is false if it has to wait for trials. */
    private boolean moveToBest(List<List<Double>> candidates, int paths) {
        if (!trials.valued(candidates, paths)) {
            return false;
        }
        for (List<Double> candidate : candidates) {
            double value = trials.npv(candidate, paths);
            if (value > npv) {
                design = candidate;
                npv = value;
            }
        }
        return true;
    }
}
