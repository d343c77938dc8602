package windfall.engine.simulation.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Quantity;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Uncertainty;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.SweptCells;
import windfall.engine.statistics.Moments;

/**
 * The search for the lowest hydrogen price, or premium, at which the design is viable. It holds the gap to viability
 * at each value tried so far, and either has the answer or names the values to try next.
 */
public final class BreakEven {
    /** Half of the 0.01 that is promised. */
    private static final double TOLERANCE = 0.005;

    private static final int MOST_NEWTON_STEPS = 7;

    /** What is varied. */
    public enum Lever {
        PRICE,
        PREMIUM
    }

    /** With nothing left to try, {@code root} is the answer, or null if there is none. */
    public record Outcome(@Nullable Double root, double slope, List<Double> next) {}

    /** A cell's mean NPV, and the error that valuing it on a sample of the paths adds. */
    public record Value(double npv, double error) {}

    private final Cell design;
    private final Lever lever;

    /** The size of the steps to take: the project's own price, or a usual one where that is 0. */
    private final double scale;

    private final NavigableMap<Double, Double> gaps = new TreeMap<>();
    private final NavigableMap<Double, Double> errors = new TreeMap<>();

    /** It is above 0 where each value costs a planned life, so that they are tried one at a time. */
    private final double designSlope;

    /** The slope is the gap's at the design, or 0 if that is not known. */
    public BreakEven(ProjectModel model, Lever lever, Map<Cell, Value> known, double aloneNpv, double slope) {
        design = model.design();
        this.lever = lever;
        designSlope = model.written().plansAhead() ? slope : 0;
        double ownPrice = model.firstYearPrice();
        scale = ownPrice > 0 ? ownPrice : 5;
        known.forEach((cell, own) -> valueOf(cell, ownPrice).ifPresent(value -> {
            gaps.put(value, gap(own.npv, aloneNpv));
            errors.put(value, own.error);
        }));
    }

    /** Where a cell lies on this search, if it does. A price that starts at 0 has another shape than those that are tried. */
    private OptionalDouble valueOf(Cell cell, double ownPrice) {
        if (cell.equals(design)) {
            return lever == Lever.PREMIUM
                    ? OptionalDouble.of(0)
                    : DoubleStream.of(ownPrice).filter(price -> price > 0).findFirst();
        }
        if (lever == Lever.PRICE && cell.pricing() instanceof Cell.FirstYearPrice price) {
            return OptionalDouble.of(price.perKg());
        }
        return lever == Lever.PREMIUM && cell.pricing() instanceof Cell.ExtraPremium premium
                ? OptionalDouble.of(premium.perKg())
                : OptionalDouble.empty();
    }

    /** The searches that a project needs. Where its price is flat and all it earns, and all its hydrogen is renewable, a premium is just a higher price. */
    public static List<Lever> levers(ProjectModel model) {
        ProjectModel.HydrogenMarket hydrogen = model.hydrogen();
        Plant plant = model.written();
        boolean alike = !plant.features().contains(Feature.PRICE_SUPPORT)
                && !plant.features().contains(Feature.DELIVERIES)
                && !plant.features().contains(Feature.OFFTAKE_CONTRACT)
                && !plant.features().contains(Feature.IMPORTS)
                && hydrogen.volatility() == 0
                && !model.uncertainty().covers(Uncertainty.Topic.HYDROGEN_PRICE)
                && !model.uncertainty().covers(Uncertainty.Topic.HYDROGEN_TERMS)
                && hydrogen.priceShape().isAlways(1)
                && hydrogen.premiumShape().isAlways(1)
                && plant.contracts(Contract.HydrogenSale.class).stream()
                        .allMatch(sale -> sale.pricePerKg().isAlways(model.firstYearPrice()));
        return alike ? List.of(Lever.PRICE) : List.of(Lever.values());
    }

    /** The gap is above 0 if the design is viable. Rounding in the sums of a plant that never runs does not count. */
    public static double gap(double npv, double aloneNpv) {
        return npv - Math.max(0, aloneNpv) - 1e-12 * Math.abs(aloneNpv);
    }

    public Cell cell(double value) {
        return lever == Lever.PRICE ? design.atPrice(value) : design.withPremium(value);
    }

    /**
     * Until a value is viable, it reaches further up, first in steps of the scale and then in leaps to the limit. Until
     * one is not, it looks lower. Between two such values it interpolates linearly, which is trusted once the error bound
     * bend x width^2 / 4 / slope is within half the tolerance. Otherwise it tries two values close around the estimate,
     * and two that are sure to narrow the bracket.
     *
     * @param smooth whether the gap is a mean over enough paths to be interpolated
     */
    private Outcome outcome(double tolerance, boolean smooth) {
        Double high = gaps.entrySet().stream()
                .filter(point -> point.getValue() > 0)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        if (high == null) {
            double top = gaps.isEmpty() ? 0 : gaps.lastKey();
            boolean hopeless = top >= Quantity.PRICE_PER_KG.max() || design.electrolyserMw() == 0;
            List<Double> next = top < 2 * scale
                    ? List.of(top + 0.2 * scale, top + 0.6 * scale, top + 2 * scale)
                    : List.of(2 * top, 10 * top, Quantity.PRICE_PER_KG.max());
            return new Outcome(null, 0, hopeless ? List.of() : next);
        }
        Double low = gaps.lowerKey(high);
        if (low == null) {
            return new Outcome(high, 0, high == 0 ? List.of() : List.of(0.0, 0.5 * high, 0.85 * high));
        }
        double slope = slope(low, high);
        double width = high - low;
        double root = low - gapAt(low) / slope;
        double bend = Math.max(bend(gaps.lowerKey(low), low, high), bend(low, high, gaps.higherKey(high)));
        boolean trusted = smooth
                && bend >= 0
                && width < 0.3 * Math.max(scale, root)
                && bend * width * width / 4 / slope < tolerance / 2;
        if (width <= tolerance || trusted) {
            return new Outcome(root, slope, List.of());
        }
        double near = Math.max(0.4 * tolerance, 0.02 * width);
        DoubleStream spread = high > 8 * Math.max(low, scale)
                ? DoubleStream.of(1.0 / 256, 1.0 / 16).map(share -> low + share * width)
                : DoubleStream.of(low + width / 3, high - width / 3);
        return new Outcome(
                root,
                slope,
                DoubleStream.concat(DoubleStream.of(root - near, root + near), spread)
                        .filter(value -> value > low && value < high)
                        .distinct()
                        .boxed()
                        .toList());
    }

    public Outcome outcome(int paths) {
        return byNewton().orElseGet(() -> outcome(TOLERANCE, paths >= PathGroup.WIDE_SLOTS));
    }

    /** The error that the sample adds to the answer, which is that of the nearest value tried. */
    public double standardError(Outcome outcome) {
        Double root = outcome.root;
        return root == null || outcome.slope <= 0
                ? 0
                : Objects.requireNonNull(errors.get(nearest(root, 0))) / outcome.slope;
    }

    private double nearest(double value, int rank) {
        return gaps.keySet().stream()
                .sorted(Comparator.comparingDouble(tried -> Math.abs(tried - value)))
                .toList()
                .get(rank);
    }

    /**
     * Steps from the value with the smallest gap, along the design's slope at first and then along the secant to its nearest neighbour. It
     * ends once a step is within the tolerance. The result is empty if the gap is too flat or too bent for that.
     */
    private Optional<Outcome> byNewton() {
        if (designSlope <= 0 || gaps.isEmpty() || gaps.size() > MOST_NEWTON_STEPS) {
            return Optional.empty();
        }
        if (gaps.firstKey() == 0 && gapAt(0) > 0) {
            return Optional.of(new Outcome(0.0, 0, List.of()));
        }
        double best = Collections.min(gaps.keySet(), Comparator.comparingDouble(value -> Math.abs(gapAt(value))));
        double slope = gaps.size() == 1 ? designSlope : slope(best, nearest(best, 1));
        double root = Math.max(0, best - gapAt(best) / slope);
        if (!(slope > 0.01 * designSlope && root <= Quantity.PRICE_PER_KG.max())) {
            return Optional.empty();
        }
        boolean ended = Math.abs(root - best) < TOLERANCE && gaps.size() > 1;
        return ended || !gaps.containsKey(root)
                ? Optional.of(new Outcome(root, slope, ended ? List.of() : List.of(root)))
                : Optional.empty();
    }

    private double gapAt(double value) {
        return Objects.requireNonNull(gaps.get(value));
    }

    private double slope(double from, double to) {
        return (gapAt(to) - gapAt(from)) / (to - from);
    }

    /** The size of the second divided difference; -1 where a point is missing. */
    private double bend(@Nullable Double a, double b, @Nullable Double c) {
        return a == null || c == null ? -1 : Math.abs((slope(b, c) - slope(a, b)) / (c - a));
    }

    /**
     * Solves both searches on the first paths, and returns the few cells around each answer from which the whole run
     * can most likely interpolate its own.
     */
    public static List<Cell> pilot(ProjectModel model, int paths, Function<List<Cell>, List<SweptCells.Probe>> valuer) {
        Cell alone = Cell.sized(0);
        boolean whole = paths == model.sampling().paths();
        Map<Cell, Moments> known = new LinkedHashMap<>();
        List<Cell> next = Stream.of(alone, model.design()).distinct().toList();
        List<Cell> probes = new ArrayList<>();
        while (!next.isEmpty()) {
            valuer.apply(next).forEach(probe -> known.put(probe.cell(), probe.npv()));
            next = new ArrayList<>();
            probes.clear();
            Moments aloneNpv = Objects.requireNonNull(known.get(alone));
            double noise = Objects.requireNonNull(known.get(model.design())).standardError() + aloneNpv.standardError();
            Map<Cell, Value> values = new LinkedHashMap<>();
            known.forEach((cell, npv) -> values.put(cell, new Value(npv.mean(), 0)));
            for (Lever lever : levers(model)) {
                BreakEven search = new BreakEven(model, lever, values, aloneNpv.mean(), 0);
                Outcome outcome = whole ? search.outcome(paths) : search.outcome(0.02 * search.scale, true);
                next.addAll(outcome.next().stream().map(search::cell).toList());
                probes.addAll(search.around(outcome, whole, noise).stream()
                        .map(search::cell)
                        .filter(cell -> !cell.equals(model.design()))
                        .toList());
            }
        }
        return probes;
    }

    /** The values reach as far to either side as the first paths' answer may be off: 2.5 standard errors, and a little for its own tolerance. */
    private List<Double> around(Outcome outcome, boolean whole, double noise) {
        Double root = outcome.root();
        if (root == null) {
            return design.electrolyserMw() == 0 ? List.of() : List.of(Quantity.PRICE_PER_KG.max());
        }
        if (outcome.slope() == 0) {
            return List.of(0.0);
        }
        if (whole) {
            return Stream.of(gaps.floorKey(root), gaps.higherKey(root))
                    .filter(Objects::nonNull)
                    .toList();
        }
        double reach = Math.min(0.25 * Math.max(scale, root), 0.012 * scale + 2.5 * noise / outcome.slope());
        return (reach < 0.04 * scale ? DoubleStream.of(-1, 0, 1) : DoubleStream.of(-1, -0.4, 0, 0.4, 1))
                .map(step -> Math.max(0, root + step * reach))
                .distinct()
                .boxed()
                .toList();
    }
}
