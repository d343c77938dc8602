package windfall.reading;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;

/** A series as its file has it: values over intervals, in minutes since 1970 UTC. */
public final class Samples {
    /** Forty years, which is also the most that a market holds. */
    public static final int MAX_HOURS = 40 * 8766;

    private static final int MAX_SAMPLES = 3_000_000;

    private final String zone;
    private long[] starts = new long[64];
    private int[] lengths = new int[64];
    private double[] values = new double[64];
    private int size;

    /** @param zone how the times were read, for the summary */
    public Samples(String zone) {
        this.zone = zone;
    }

    public void add(long startMinute, int minutes, double value) {
        if (size == starts.length) {
            if (size >= MAX_SAMPLES) {
                throw new InvalidInput(
                        "", "A series has over the limit of " + MAX_SAMPLES + " values. Split the file.");
            }
            starts = Arrays.copyOf(starts, 2 * size);
            lengths = Arrays.copyOf(lengths, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        starts[size] = startMinute;
        lengths[size] = minutes;
        values[size++] = value;
    }

    /** Turns one sample into a new value; NaN drops it. */
    interface Conversion {
        double apply(long startMinute, int minutes, double value);
    }

    Samples map(Conversion conversion) {
        Samples mapped = new Samples(zone);
        for (int i = 0; i < size; i++) {
            double value = conversion.apply(starts[i], lengths[i], values[i]);
            if (!Double.isNaN(value)) {
                mapped.add(starts[i], lengths[i], value);
            }
        }
        return mapped;
    }

    String zone() {
        return zone;
    }

    int size() {
        return size;
    }

    long start(int i) {
        return starts[i];
    }

    int minutes(int i) {
        return lengths[i];
    }

    double value(int i) {
        return values[i];
    }

    DoubleStream values() {
        return Arrays.stream(values, 0, size);
    }

    boolean subHourly() {
        return Arrays.stream(lengths, 0, size).anyMatch(minutes -> minutes < 60);
    }

    public static Instant instant(long minute) {
        return Instant.ofEpochSecond(60 * minute);
    }

    /** Of samples that start together, the last in the file counts; a warning names those that disagree. */
    Samples withoutDuplicates(String name, Findings findings) {
        Samples unique = new Samples(zone);
        List<Instant> disputed = new ArrayList<>();
        long[] order = IntStream.range(0, size)
                .mapToLong(i -> starts[i] << 24 | i)
                .sorted()
                .toArray();
        for (int n = 0; n < size; n++) {
            int i = (int) (order[n] & 0xffffff);
            int next = n + 1 < size ? (int) (order[n + 1] & 0xffffff) : -1;
            if (next < 0 || starts[next] != starts[i]) {
                unique.add(starts[i], lengths[i], values[i]);
            } else if (values[next] != values[i]) {
                disputed.add(instant(starts[i]));
            }
        }
        if (disputed.size() > 24 && disputed.size() > unique.size / 2) {
            throw new InvalidInput(
                    "where",
                    name
                            + " has several values for most times, so the file holds more than one series. Pick one with --where COLUMN=VALUE.");
        }
        findings.warnIf(
                !disputed.isEmpty(),
                name + " has duplicates that disagree, of which the last is kept, at " + Doubts.some(disputed) + ".");
        return unique;
    }
}
