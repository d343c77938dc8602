package windfall.reading;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;

/** A series by hour since 1970 UTC, in which NaN is a gap. Its first and last hours have values. */
public record Hourly(long firstHour, double[] values) {

    /** Each hour is the mean of the samples in it, by their length. */
    static Hourly of(Samples samples, String name, Findings findings) {
        long first = IntStream.range(0, samples.size())
                .mapToLong(i -> Math.floorDiv(samples.start(i), 60))
                .min()
                .orElseThrow();
        long last = IntStream.range(0, samples.size())
                .mapToLong(i -> Math.floorDiv(samples.start(i) + samples.minutes(i) - 1, 60))
                .max()
                .orElseThrow();
        if (last - first >= Samples.MAX_HOURS) {
            throw new InvalidInput(
                    "",
                    name + " runs from " + instant(first) + " to " + instant(last)
                            + ", which is over the limit of 40 years. Check the dates.");
        }
        double[] means = new double[(int) (last - first + 1)];
        int[] covered = new int[means.length];
        for (int i = 0; i < samples.size(); i++) {
            long end = samples.start(i) + samples.minutes(i);
            for (long from = samples.start(i); from < end; ) {
                long hour = Math.floorDiv(from, 60);
                int minutes = (int) (Math.min(end, 60 * (hour + 1)) - from);
                int at = (int) (hour - first);
                covered[at] += minutes;
                means[at] += (samples.value(i) - means[at]) * ((double) minutes / covered[at]);
                from += minutes;
            }
        }
        List<Instant> partial = IntStream.range(0, means.length)
                .filter(at -> covered[at] > 0 && covered[at] < 60)
                .mapToObj(at -> instant(first + at))
                .toList();
        findings.warnIf(
                !partial.isEmpty(),
                name + " covers only a part of these hours, which take that part's mean: " + Doubts.some(partial)
                        + ".");
        Arrays.setAll(means, at -> covered[at] == 0 ? Double.NaN : means[at]);
        return new Hourly(first, means);
    }

    public static Instant instant(long hour) {
        return Instant.ofEpochSecond(3600 * hour);
    }

    public long lastHour() {
        return firstHour + values.length - 1;
    }

    public double at(long hour) {
        return hour < firstHour || hour > lastHour() ? Double.NaN : values[(int) (hour - firstHour)];
    }

    DoubleSummaryStatistics statistics() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    }

    List<Inspection.Gap> gaps() {
        List<Inspection.Gap> gaps = new ArrayList<>();
        for (int at = 1, lastKnown = 0; at < values.length; at++) {
            if (!Double.isNaN(values[at])) {
                if (at > lastKnown + 1) {
                    gaps.add(new Inspection.Gap(instant(firstHour + lastKnown + 1), at - lastKnown - 1));
                }
                lastKnown = at;
            }
        }
        return gaps;
    }

    /** The hours in which both have a value. */
    LongStream shared(Hourly other) {
        return LongStream.rangeClosed(Math.max(firstHour, other.firstHour), Math.min(lastHour(), other.lastHour()))
                .filter(hour -> !Double.isNaN(at(hour) + other.at(hour)));
    }

    /** The number of those hours in which they differ by more than a share of their size. */
    long disagreements(Hourly other, double share) {
        return shared(other)
                .filter(hour -> Math.abs(at(hour) - other.at(hour))
                        > 1e-9 + share * Math.max(Math.abs(at(hour)), Math.abs(other.at(hour))))
                .count();
    }
}
