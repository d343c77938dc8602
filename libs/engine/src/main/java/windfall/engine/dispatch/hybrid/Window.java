package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.series.Period;

/** The hours that one plan knows, and what the hours before them have left. Arrays of a plan start at the window's first hour. */
final class Window {
    /** Prices are sampled at this many even steps, and at the extremes of this many stretches. */
    private static final int EVEN_SAMPLES = 80;

    private static final int STRETCHES = 32;

    final YearHours all;
    final StoreYear year;
    final int from;
    final int hours;

    /** Empty for a whole year, which leads into itself. */
    final Optional<Past> past;

    /** Hydrogen and charging are planned as if a MWh cost this much more, so that of two equal plans the one that does less wins. */
    final double tieBreak;

    /** The hours whose choices stand for all, where a grid of prices is drawn up. */
    final int[] sample;

    /**
     * What earlier decisions have left. The arrays are by tank, with the battery last.
     *
     * @param yearStartMwh the levels to which the year must return
     * @param typicalValue what a stored MWh has been worth lately, or NaN at first
     * @param deliveredMwh to the buyer, in the present period
     * @param periodImportsMwh imports less exports and unmatched power, in the present period's test
     * @param yearImportsMwh the same in the year's
     */
    record Past(
            double[] levelMwh,
            double[] yearStartMwh,
            double[] typicalValue,
            double deliveredMwh,
            double periodImportsMwh,
            double yearImportsMwh) {}

    Window(YearHours all, int from, int hours, Optional<Past> past) {
        this.all = all;
        this.year = all.year;
        this.from = from;
        this.hours = hours;
        this.past = past;
        sample = sample();
        double sum = 0;
        for (int hour : sample) {
            sum += Math.abs(all.price[from + hour]);
        }
        tieBreak = 3e-5 * (1 + sum / sample.length);
    }

    private int[] sample() {
        if (hours <= EVEN_SAMPLES + 2 * STRETCHES) {
            return IntStream.range(0, hours).toArray();
        }
        int[] picked = new int[EVEN_SAMPLES + 2 * STRETCHES];
        // The second term walks through the hours of the day, whatever the step.
        Arrays.setAll(picked, i -> (i * hours / EVEN_SAMPLES / 24 * 24 + 7 * i % 24) % hours);
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            int lowest = from + stretch * hours / STRETCHES;
            int highest = lowest;
            float least = all.price[lowest];
            float most = least;
            for (int hour = lowest, end = from + (stretch + 1) * hours / STRETCHES; hour < end; hour++) {
                float price = all.price[hour];
                if (price < least) {
                    least = price;
                    lowest = hour;
                } else if (price > most) {
                    most = price;
                    highest = hour;
                }
            }
            picked[EVEN_SAMPLES + 2 * stretch] = lowest - from;
            picked[EVEN_SAMPLES + 2 * stretch + 1] = highest - from;
        }
        return picked;
    }

    /** The hours of the year that lie beyond it. */
    int hoursBeyond() {
        return year.hours() - from - hours;
    }

    /** The end of the period that holds one of its hours, which may lie beyond it. */
    int endOf(Period period, int hour) {
        return period.end(from + hour, year.hours()) - from;
    }

    float[] row() {
        return new float[hours];
    }

    /** Shows its hours a block at a time. */
    void each(Consumer<Site> action) {
        Block.each(hours, block -> action.accept(new Site(this, block)));
    }
}
