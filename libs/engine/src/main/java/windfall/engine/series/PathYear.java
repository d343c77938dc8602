package windfall.engine.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One year of a group's hours, reused from year to year. Slots are stored in panels of one vector's width, hour by
 * hour. A value is its stored float times a scale, and the scales are doubles so that a single path stays exact.
 */
public final class PathYear {
    /** This price pads a slot whose year is shorter than its neighbours', since no rule ever buys at it. */
    public static final float NO_HOUR = 1e20f;

    private static final int FIRST_SITE = Series.values().length;

    public final int lanes;

    /** Each slot's prices are its stored ones times this. */
    public final double[] priceScale;

    /** How many hours each slot has stored. */
    public final int[] hours;

    private final float[][][] panels = new float[FIRST_SITE + SeriesKey.MOST_SITES][][];
    private final double[] outputScale = new double[panels.length];

    private int weight = 1;

    public PathYear(PathGroup group) {
        lanes = group.wide() ? Lanes.COUNT : 1;

        priceScale = new double[group.slots()];
        hours = new int[group.slots()];
    }

    public int slots() {
        return hours.length;
    }

    public int longest() {
        return Arrays.stream(hours).max().orElse(0);
    }

    /** How many real hours each stored hour stands for. */
    public int weight() {
        return weight;
    }

    /** A series' stored values, by panel. A wide one takes a megabyte, so it is made on first use. */
    public float[][] panels(SeriesKey series) {
        int place = place(series);
        if (panels[place] == null) {
            panels[place] = new float[slots() / lanes][Calendar.LEAP_YEAR_HOURS * lanes];
        }
        return panels[place];
    }

    private static int place(SeriesKey series) {
        return series instanceof SeriesKey.OfSite site
                ? FIRST_SITE + site.place()
                : series.kind().ordinal();
    }

    /** An output's capacity factors are its stored values times this. It is 0 for one that the market lacks. */
    public double outputScale(SeriesKey output) {
        return outputScale[place(output)];
    }

    public double value(SeriesKey series, int slot, int hour) {
        return panels(series)[slot / lanes][hour * lanes + slot % lanes]
                * (series == Series.PRICE ? priceScale[slot] : outputScale(series));
    }

    /** Starts a year in which these outputs are stored as they are, and there are no others. */
    public void begin(List<Series> outputs, int weight) {
        this.weight = weight;
        Arrays.fill(outputScale, 0);
        outputs.forEach(output -> scale(output, 1));
    }

    public void scale(SeriesKey output, double factor) {
        outputScale[place(output)] = factor;
    }

    public void set(SeriesKey series, int slot, int hour, float value) {
        panels(series)[slot / lanes][hour * lanes + slot % lanes] = value;
    }

    /** Copies {@code count} values of a series into a slot. */
    public void copy(SeriesKey series, int slot, int hour, float[] values, int from, int count) {
        float[] panel = panels(series)[slot / lanes];
        for (int i = from, at = hour * lanes + slot % lanes; i < from + count; i++, at += lanes) {
            panel[at] = values[i];
        }
    }

    /** Copies a day into each slot, from the day of {@code values} that its source names. */
    public void copyDay(SeriesKey series, int day, float[] values, int[] sources) {
        float[][] stored = panels(series);
        for (int panel = 0, slot = 0; panel < stored.length; panel++) {
            float[] into = stored[panel];
            for (int lane = 0; lane < lanes; lane++, slot++) {
                int from = 24 * sources[slot];
                if (lanes == 1) {
                    System.arraycopy(values, from, into, 24 * day, 24);
                } else {
                    // A stride that is a constant lets the compiler drop the checks of the bounds.
                    for (int hour = 0, at = 24 * day * Lanes.COUNT + lane; hour < 24; hour++) {
                        into[at + hour * Lanes.COUNT] = values[from + hour];
                    }
                }
            }
        }
    }

    /** Copies a day of prices into each slot, as base + tilt x slope. */
    public void copyPrices(int day, float[] base, float[] slope, float[] tilts, int[] sources) {
        float[][] stored = panels(Series.PRICE);
        for (int panel = 0, slot = 0; panel < stored.length; panel++) {
            float[] into = stored[panel];
            for (int lane = 0; lane < lanes; lane++, slot++) {
                int from = 24 * sources[slot];
                float tilt = tilts[slot];
                if (lanes == 1) {
                    for (int hour = 0; hour < 24; hour++) {
                        into[24 * day + hour] = base[from + hour] + tilt * slope[from + hour];
                    }
                } else {
                    for (int hour = 0, at = 24 * day * Lanes.COUNT + lane; hour < 24; hour++) {
                        into[at + hour * Lanes.COUNT] = base[from + hour] + tilt * slope[from + hour];
                    }
                }
            }
        }
    }

    /** One slot's stored hours of the price and these outputs. */
    public MarketYear stored(int slot, List<? extends SeriesKey> outputs) {
        Map<SeriesKey, Stepwise> values = new HashMap<>();
        for (SeriesKey series : Stream.<SeriesKey>concat(Stream.of(Series.PRICE), outputs.stream())
                .toList()) {
            float[] panel = panels(series)[slot / lanes];
            float[] own = Arrays.copyOf(panel, hours[slot]);
            for (int hour = 0, at = slot % lanes; lanes > 1 && hour < own.length; hour++, at += lanes) {
                own[hour] = panel[at];
            }
            values.put(series, Stepwise.of(own).times(series == Series.PRICE ? priceScale[slot] : outputScale(series)));
        }
        return new MarketYear(values, hours[slot], 1);
    }
}
