package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Quantity;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Moments;

/**
 * The search for the lowest hydrogen price, or premium, at which the design is viable. It holds the gap to viability
 * at each value tried so far, and either has the answer or names the values to try next.
 */
public final class BreakEven {
    /** Half of the 0.01 that is promised. */
    private static final double TOLERANCE = 0.005;

    /** What is varied. */
    public enum Lever {
        PRICE,
        PREMIUM
    }

    /** With nothing left to try, {@code root} is the answer, or null if there is none. */
    public record Outcome(@Nullable Double root, double slope, List<Double> next) {}

    private final Cell design;
    private final Lever lever;

    /** The size of the steps to take: the project's own price, or a usual one where that is 0. */
    private final double scale;

    private final NavigableMap<Double, Double> gaps = new TreeMap<>();

    BreakEven(ProjectModel model, Lever lever, Map<Cell, Moments> known, double aloneNpv) {
        design = model.design();
        this.lever = lever;
        double ownPrice = model.firstYearPrice();
        scale = ownPrice > 0 ? ownPrice : 5;
        known.forEach((cell, npv) ->
                valueOf(cell, ownPrice).ifPresent(value -> gaps.put(value, gap(npv.mean(), aloneNpv))));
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

    /** The searches that a project needs. Where its price is flat and all it earns, a premium is just a higher price. */
    public static List<Lever> levers(ProjectModel model) {
        ProjectModel.HydrogenMarket hydrogen = model.hydrogen();
        Plant plant = model.written();
        boolean alike = !plant.features().contains(Feature.PRICE_SUPPORT)
                && !plant.features().contains(Feature.DELIVERIES)
                && !plant.features().contains(Feature.OFFTAKE_CONTRACT)
                && hydrogen.volatility() == 0
                && !model.uncertainty().covers("hydrogen\\..*")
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
        return outcome(TOLERANCE, paths >= PathGroup.WIDE_SLOTS);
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
    static List<Cell> pilot(ProjectModel model, int paths, Function<List<Cell>, List<SweptCells.Probe>> valuer) {
        Cell alone = Cell.sized(0);
        boolean whole = paths == model.sampling().paths();
        Map<Cell, Moments> known = new LinkedHashMap<>();
        List<Cell> next = Stream.of(alone, model.design()).distinct().toList();
        List<Cell> probes = new ArrayList<>();
        while (!next.isEmpty()) {
            valuer.apply(next)
                    .forEach(probe -> known.put(probe.cell(), probe.sum().npv()));
            next = new ArrayList<>();
            probes.clear();
            Moments aloneNpv = Objects.requireNonNull(known.get(alone));
            double noise = Objects.requireNonNull(known.get(model.design())).standardError() + aloneNpv.standardError();
            for (Lever lever : levers(model)) {
                BreakEven search = new BreakEven(model, lever, known, aloneNpv.mean());
                Outcome outcome = whole ? search.outcome(paths) : search.outcome(0.02 * search.scale, true);
                next.addAll(outcome.next().stream().map(search::cell).toList());
                probes.addAll(search.around(outcome, whole, noise).stream()
                        .map(search::cell)
                        .filter(cell -> !cell.equals(model.design()))
                        .toList());
            }
        }
        if (calibrates(model)) {
            probes.add(model.design());
        }
        return probes;
    }

    /**
     * Whether the design has the linear programme, while its probes have the fast dispatcher and its gap. The design is
     * then a probe too, and what it lacks there is added to all of them.
     */
    static boolean calibrates(ProjectModel model) {
        return Dispatchers.storeMethod(model) == StoreDispatcher.Method.LINEAR_PROGRAMME
                && AssetRuns.concern(model.written());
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
