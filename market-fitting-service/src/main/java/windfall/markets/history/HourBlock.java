package windfall.markets.history;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.contracts.stored.StoredHours;

/** Thirty days of one series of one market. */
@Entity
@Table(name = "series_block")
@IdClass(HourBlock.Place.class)
public class HourBlock {
    static final int HOURS = 720;

    @Id
    String marketId;

    /** The series' key. */
    @Id
    String series;

    @Id
    long firstHour;

    byte[] content;

    /** The primary key. */
    public record Place(String marketId, String series, long firstHour) implements Serializable {}

    /** The hours and their parts, as in {@link StoredHours}. */
    record Content(double[] hours, Map<Integer, double[]> parts) {

        static Content empty() {
            double[] hours = new double[HOURS];
            Arrays.fill(hours, Double.NaN);
            return new Content(hours, new TreeMap<>());
        }

        byte[] bytes() {
            return StoredHours.bytes(hours, parts);
        }

        /** Replaces the minutes from {@code from} up to {@code to}. The hour is the mean of the minutes that are known. */
        void set(int hour, int from, int to, double value) {
            double[] runs = parts.remove(hour);
            if (to - from == 60) {
                hours[hour] = value;
                return;
            }
            double[] minutes = new double[60];
            Arrays.fill(minutes, hours[hour]);
            for (int run = 0; runs != null && run < runs.length; run += 2) {
                Arrays.fill(minutes, run == 0 ? 0 : (int) runs[run - 2], (int) runs[run], runs[run + 1]);
            }
            Arrays.fill(minutes, from, to, value);
            double[] changed = IntStream.rangeClosed(1, 60)
                    .filter(end -> end == 60 || Double.compare(minutes[end], minutes[end - 1]) != 0)
                    .boxed()
                    .flatMapToDouble(end -> DoubleStream.of(end, minutes[end - 1]))
                    .toArray();
            hours[hour] = changed.length == 2
                    ? value
                    : Arrays.stream(minutes)
                            .filter(minute -> !Double.isNaN(minute))
                            .average()
                            .orElseThrow();
            if (changed.length > 2) {
                parts.put(hour, changed);
            }
        }
    }

    Content content() {
        StoredHours stored = StoredHours.read(content);
        return new Content(stored.hours(), new TreeMap<>(stored.parts()));
    }
}
