package windfall.engine.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.project.SolveBlock;
import windfall.engine.report.Goal;

/**
 * The search for a value at which a goal is met, on one set of paths. It holds the readings so far, and either names
 * the values to try next or has ended. It interpolates through the best readings, and halves the bracket when that stalls.
 */
final class SolveSearch {
    /** The mean over many paths moves in tiny steps, so a search that stalls within this miss has met its target. */
    private static final double CLOSE_ENOUGH = 1e-4;

    private static final double NARROWEST = 1e-7;
    private static final int MOST_READINGS = 50;
    private static final int STEPS_FROM_GUESS = 4;

    private final SolveBlock block;
    private final boolean whole;
    private final double tolerance;
    private final Optional<Guess> guess;
    private final List<Point> inOrder = new ArrayList<>();

    /** A value and its reading. */
    record Point(double value, Goal.Reading reading) {
        double gap() {
            return reading.gap();
        }
    }

    /** Where a search on fewer paths ended, and how the gap rose there. */
    record Guess(double value, double slope) {}

    /** How a search stands. */
    sealed interface Outcome {}

    record Next(List<Double> values) implements Outcome {}

    record Met(Point point) implements Outcome {}

    /** The target is not met. Either these are the ends of the range, or the figure {@code jumps} between them. */
    record Missed(Point low, Point high, boolean jumps) implements Outcome {}

    /** With {@code whole}, the key takes only whole numbers. */
    SolveSearch(SolveBlock block, boolean whole, double tolerance, Optional<Guess> guess) {
        this.block = block;
        this.whole = whole;
        this.tolerance = tolerance;
        this.guess = guess;
    }

    void add(double value, Goal.Reading reading) {
        inOrder.add(new Point(value, reading));
    }

    Outcome outcome() {
        Optional<Point> closest = inOrder.stream().min(Comparator.comparingDouble(point -> point.reading.miss()));
        if (closest.isPresent() && closest.get().reading.miss() <= tolerance) {
            return onTheRightSide(closest.get());
        }
        List<Point> sorted = sorted();
        OptionalInt crossing = crossings().findFirst();
        if (crossing.isEmpty()) {
            return widen();
        }
        Point low = sorted.get(crossing.getAsInt() - 1);
        Point high = sorted.get(crossing.getAsInt());
        double width = high.value - low.value;
        boolean ended =
                width <= (whole ? 1 : NARROWEST * (block.to() - block.from())) || inOrder.size() >= MOST_READINGS;
        if (closest.orElseThrow().reading.miss() <= CLOSE_ENOUGH
                && (ended || (stalls() && tolerance > CLOSE_ENOUGH / 100))) {
            return new Met(closest.get());
        }
        if (ended) {
            return new Missed(low, high, true);
        }
        double next = DoubleStream.of(interpolated(best(3)), interpolated(best(2)), interpolated(List.of(low, high)))
                .map(this::allowed)
                .filter(value -> !stalls() && value > low.value && value < high.value)
                .findFirst()
                .orElse(allowed(low.value + width / 2));
        return new Next(List.of(next));
    }

    /** A value that misses by a hair would show an NPV of 0 as not viable, so it steps across, up to twice. */
    private Outcome onTheRightSide(Point closest) {
        List<Point> near = inOrder.stream()
                .filter(point -> point.reading.miss() <= tolerance)
                .toList();
        Optional<Point> meets =
                near.stream().filter(point -> point.gap() > 0).min(Comparator.comparingDouble(Point::gap));
        if (meets.isPresent() || whole || inOrder.size() - inOrder.indexOf(near.get(0)) > 2) {
            return new Met(meets.orElse(closest));
        }
        double slope = inOrder.size() > 1 ? slope() : guess.map(Guess::slope).orElse(Double.NaN);
        double step = Math.max(-1.5 * closest.gap() / Math.abs(slope), 1e-3 * tolerance * (block.to() - block.from()));
        double value = closest.value + Math.copySign(step, slope);
        return value >= block.from() && value <= block.to() && isNew(value)
                ? new Next(List.of(value))
                : new Met(closest);
    }

    private double slope() {
        List<Point> best = best(2);
        return (best.get(1).gap() - best.get(0).gap()) / (best.get(1).value - best.get(0).value);
    }

    /** Whether the target was met only between the ends of the range, so that a second value meets it too. */
    boolean isAmbiguous() {
        List<Point> sorted = sorted();
        Point first = sorted.get(0);
        Point last = sorted.get(sorted.size() - 1);
        return first.value == block.from()
                && last.value == block.to()
                && crossings().count() > 1
                && (first.gap() < 0) == (last.gap() < 0);
    }

    /** The start for a search on more paths. This one must have ended. */
    Optional<Guess> guess() {
        List<Point> best = best(2);
        if (best.size() < 2 || (outcome() instanceof Missed missed && !missed.jumps)) {
            return Optional.empty();
        }
        return Optional.of(new Guess(best.get(0).value, slope()));
    }

    /** No two readings bracket the target yet. It follows a guess for a few steps, and then tries the range ever more finely. */
    private Outcome widen() {
        if (guess.isPresent() && inOrder.size() < STEPS_FROM_GUESS) {
            double value = allowed(
                    inOrder.isEmpty()
                            ? guess.get().value
                            : inOrder.size() == 1
                                    ? inOrder.get(0).value - inOrder.get(0).gap() / guess.get().slope
                                    : interpolated(best(2)));
            if (value >= block.from() && value <= block.to() && isNew(value)) {
                return new Next(List.of(value));
            }
        }
        for (int parts = 1; parts <= 4; parts *= 2) {
            double count = parts;
            List<Double> values = IntStream.rangeClosed(0, parts)
                    .mapToObj(i ->
                            i == count ? block.to() : allowed(block.from() + (block.to() - block.from()) * (i / count)))
                    .distinct()
                    .filter(this::isNew)
                    .toList();
            if (!values.isEmpty()) {
                return new Next(values);
            }
        }
        return new Missed(sorted().get(0), sorted().get(inOrder.size() - 1), false);
    }

    private boolean isNew(double value) {
        return inOrder.stream().noneMatch(point -> point.value == value);
    }

    private double allowed(double value) {
        return (whole ? Math.rint(value) : value) + 0.0;
    }

    private List<Point> sorted() {
        return inOrder.stream().sorted(Comparator.comparingDouble(Point::value)).toList();
    }

    /** The places, among the sorted readings, at which the gap has another sign than before. */
    private IntStream crossings() {
        List<Point> sorted = sorted();
        return IntStream.range(1, sorted.size())
                .filter(i -> (sorted.get(i - 1).gap() < 0) != (sorted.get(i).gap() < 0));
    }

    /** Whether neither of the last two readings has halved the least gap before them. */
    private boolean stalls() {
        int count = inOrder.size();
        return count > 3 && leastGap(inOrder.subList(count - 2, count)) > leastGap(inOrder.subList(0, count - 2)) / 2;
    }

    private static double leastGap(List<Point> points) {
        return points.stream().mapToDouble(point -> Math.abs(point.gap())).min().orElseThrow();
    }

    private List<Point> best(int count) {
        return inOrder.stream()
                .sorted(Comparator.comparingDouble(point -> Math.abs(point.gap())))
                .limit(count)
                .toList();
    }

    /** The value at a gap of 0, by Lagrange's polynomial of the value in the gap. Equal gaps give no number. */
    private static double interpolated(List<Point> points) {
        double value = 0;
        for (int i = 0; i < points.size(); i++) {
            double term = points.get(i).value;
            for (int other = 0; other < points.size(); other++) {
                double gap = points.get(other).gap();
                term *= other == i ? 1 : gap / (gap - points.get(i).gap());
            }
            value += term;
        }
        return value;
    }
}
