package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import windfall.engine.series.Period;

/**
 * Shares out what each period allows, and what the year does, by finding the lowest price at which the menu's choices
 * stay within it. A choice's net is what it uses, with the sign turned.
 */
final class Budget {

    final Picks picks;
    boolean feasible = true;

    private final Window window;
    final int size;
    private final Responses responses = Responses.get();
    private final PriceGrid grid;
    private final List<Span> spans = new ArrayList<>();

    /** What a period that begins at an hour of the window may use, where a unit of it costs this price. */
    interface Allowance {
        double of(int firstHour, double price);
    }

    /**
     * @param tested by hour, 1 where it counts in its period and 0 where only in the year; none if all count
     * @param yearAllows infinite where the year has no limit of its own
     */
    record Limits(Period period, float[] tested, Allowance periodAllows, double yearAllows) {}

    /** One period's net at each price, and the lowest position on the grid at which it keeps to its allowance. */
    private record Span(int from, int to, float[] net, double position) {}

    /**
     * @param handsOut whether it also shares out what would be left over, to the choices that lose least by it
     * @param wholeChoices whether it never mixes two choices, and leaves a little unused instead
     */
    Budget(Draft draft, Menu menu, Limits limits, boolean handsOut, boolean wholeChoices) {
        size = draft.tangled ? PriceGrid.FINE : PriceGrid.COARSE;
        window = draft.window;
        grid = new PriceGrid(window, List.of(menu), size, handsOut);
        responses.choose(List.of(menu), grid, window.hours);
        picks = new Picks(window, grid, responses);
        for (int from = 0, to; from < window.hours; from = to) {
            to = Math.min(window.hours, window.endOf(limits.period, from));
            float[] net = new float[size];
            responses.sum(from, to, limits.tested, net);
            int first = from;
            spans.add(new Span(from, to, net, lowest(k -> net[k] + limits.periodAllows.of(first, grid.prices[k]))));
        }
        double yearly = Double.isFinite(limits.yearAllows) ? positionOfYear(limits) : 0;
        for (Span span : spans) {
            // What the untested hours leave over at the year's price is no use to a period.
            set(span, Math.max(yearly, span.position), limits.tested, 1, wholeChoices);
            if (limits.tested.length > 0) {
                set(span, yearly, limits.tested, 0, wholeChoices);
            }
        }
    }

    /** The lowest position at which a rising figure is at least 0. */
    private double lowest(IntToDoubleFunction left) {
        double before = left.applyAsDouble(0);
        if (before >= 0) {
            return 0;
        }
        for (int k = 1; k < size; k++) {
            double here = left.applyAsDouble(k);
            if (here >= 0) {
                return k - here / (here - before);
            }
            before = here;
        }
        feasible &= before > -1e-4 * (1 + window.all.conversion.capacityMw);
        return size - 1;
    }

    private double positionOfYear(Limits limits) {
        float[] untested = new float[size];
        if (limits.tested.length > 0) {
            float[] others = window.row();
            for (int hour = 0; hour < others.length; hour++) {
                others[hour] = 1 - limits.tested[hour];
            }
            responses.sum(0, window.hours, others, untested);
        }
        DoubleUnaryOperator left = position -> limits.yearAllows
                + at(untested, position)
                + spans.stream()
                        .mapToDouble(span -> at(span.net, Math.max(position, span.position)))
                        .sum();
        double rounding = 1e-4 * (1 + window.all.conversion.capacityMw);
        if (left.applyAsDouble(0) >= -rounding) {
            return 0;
        }
        double low = 0;
        double high = size - 1;
        feasible &= left.applyAsDouble(high) >= -rounding;
        for (int halving = 0; halving < 30; halving++) {
            double middle = (low + high) / 2;
            if (left.applyAsDouble(middle) >= 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private int placeOf(double position) {
        return Math.min(size - 2, (int) position);
    }

    private double at(float[] figures, double position) {
        int place = placeOf(position);
        return figures[place] + (position - place) * (figures[place + 1] - figures[place]);
    }

    /** Sets the span's hours of one kind. Whole choices use more only once the hours before have saved enough for it. */
    private void set(Span span, double position, float[] tested, float kind, boolean wholeChoices) {
        int place = placeOf(position);
        float share = (float) (position - place);
        double saved = 0;
        for (int hour = span.from; hour < span.to; hour++) {
            if (tested.length == 0 || tested[hour] == kind) {
                picks.set(hour, place, share);
                if (wholeChoices) {

                    saved -= picks.net[hour];
                    picks.set(hour, place, saved + responses.net[hour * size + place] >= -1e-6 ? 0 : 1);
                    saved += picks.net[hour];
                }
            }
        }
    }
}
