package windfall.engine.markets;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import windfall.engine.checks.Require;
import windfall.engine.series.Series;
import windfall.engine.series.SiteHistory;

/** A site's own history, held against its fleet: measure, correlate and predict. */
final class MeasuredSite {
    /** A correlation is measured on at least this many hours that have a score. */
    static final int LEAST_SHARED_HOURS = 300;

    private static final int LEAST_HOURS = 4 * 168;

    /** A correlation below this is not that of the same weather. */
    private static final double DOUBTFUL = 0.25;

    /** No park of a market has its noon further from the fleet's than this. */
    private static final double DOUBTFUL_HOURS = 1.5;

    final SiteHistory history;

    /** By the site's own hours. */
    final SiteHistory scores;

    /** On the fleet's hours: the real ones, with short gaps filled, and otherwise NaN. */
    final double[] real;

    private final Fleet fleet;
    private final Cells cells;
    private final int[] cellOf;
    private final double[][] samples;

    MeasuredSite(SiteHistory history, Fleet fleet) {
        this.history = history;
        this.fleet = fleet;
        cells = fleet.cells;
        cellOf = cells.of(history.firstHour(), history.values().length);
        samples = cells.samples(history.values(), cellOf);
        scores = new SiteHistory(history.firstHour(), cells.scores(history.values(), cellOf, samples));
        real = IntStream.range(0, fleet.values.length)
                .mapToDouble(at -> {
                    long own = fleet.firstHour + at - history.firstHour();
                    float[] filled =
                            own < 0 || own >= cellOf.length ? null : WholeYears.filled(history.values(), (int) own, 1);
                    return filled == null ? Double.NaN : filled[0];
                })
                .toArray();
    }

    /** Refuses a history that no site could have, or that is too short, and warns of one that is doubtful. */
    void check(String key, List<String> warnings) {
        Require.that(
                history.hours().count() >= LEAST_HOURS
                        && IntStream.range(0, cells.parts())
                                .allMatch(part -> cells.isEnough(samples[cells.nearest(samples, part)])),
                key,
                "has " + history.hours().count()
                        + " hours. It needs four weeks of them, at all times of day. Add hours, or use typical: true.");
        Require.that(
                history.hours().anyMatch(hour -> history.at(hour) > 0),
                key,
                "makes nothing in any hour. Check its column, its unit and its power curve.");
        List<String> lacking = months(month -> in(month).count() < 168);
        List<String> dark =
                months(month -> in(month).count() >= 480 && in(month).max().orElse(0) < 1e-3 && !isPolarNight(month));
        if (cells.kind() == Series.SOLAR) {
            Require.that(
                    lacking.isEmpty(),
                    key,
                    "lacks " + String.join(", ", lacking)
                            + ". A solar site needs every month, with its nights. Give a typical year, or use typical: true.");
            Require.that(
                    dark.isEmpty(),
                    key,
                    "has no sun in " + String.join(", ", dark)
                            + ". If those hours are missing, leave them blank and add that month of another year.");
            checkNoon(key, warnings);
        } else if (!dark.isEmpty()) {
            warnings.add(key + " makes nothing in " + String.join(", ", dark)
                    + ", and so neither will it in any year. If those hours are missing, leave them blank.");
        }
        if (!lacking.isEmpty()) {
            warnings.add(
                    key + " is shorter than a year, and lacks " + String.join(", ", lacking)
                            + ". Those months follow the fleet, so its mean may be off by a tenth or more. Give a consultant's mean_capacity_factor, and make it uncertain.");
        }
    }

    /** A typical year shares no hour with the market, so only the sun's place in the day can show a wrong time zone. */
    private void checkNoon(String key, List<String> warnings) {
        double late = Math.IEEEremainder(noon(samples) - (fleet.exists() ? noon(fleet.samples) : 12), 24);
        if (Math.abs(late) > DOUBTFUL_HOURS) {
            warnings.add(
                    key + " has its noon " + String.format(Locale.ROOT, "%.1f", Math.abs(late)) + " hours "
                            + (late > 0 ? "after" : "before")
                            + " the market's. It then earns the prices of other hours, which may be off by a fifth or more. Check its time zone.");
        }
    }

    /** The time of day around which the output lies. */
    private double noon(double[][] byCell) {
        double sine = 0;
        double cosine = 0;
        for (int cell = 0; cell < byCell.length; cell++) {
            double angle = 2 * Math.PI * (cell % cells.parts() + 0.5) / cells.parts();
            sine += StatUtils.sum(byCell[cell]) * StrictMath.sin(angle);
            cosine += StatUtils.sum(byCell[cell]) * StrictMath.cos(angle);
        }
        return 12 / Math.PI * StrictMath.atan2(sine, cosine);
    }

    private boolean isPolarNight(int month) {
        return cells.kind() == Series.SOLAR && (month == 11 || month == 0) && !(fleet.meanIn(month) > 0.015);
    }

    private DoubleStream in(int month) {
        return IntStream.range(0, samples.length)
                .filter(cell -> cells.monthOf(cell) == month)
                .mapToObj(cell -> samples[cell])
                .flatMapToDouble(Arrays::stream);
    }

    private static List<String> months(IntPredicate chosen) {
        return IntStream.range(0, 12)
                .filter(chosen)
                .mapToObj(month -> Month.of(month + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH))
                .toList();
    }

    /** How the site goes with its fleet. */
    Site.Facts facts(Site site, List<String> warnings) {
        int shared = (int) IntStream.range(0, real.length)
                .filter(at -> !Double.isNaN(real[at] + fleet.values[at]))
                .count();
        if (!fleet.exists()) {
            return new Site.Facts(0, Site.Basis.NO_FLEET, 0);
        }
        OptionalDouble measured = correlation(scores, new SiteHistory(fleet.firstHour, fleet.scores));
        if (measured.orElse(1) < DOUBTFUL) {
            warnings.add(
                    site.key()
                            + " hardly follows the market's fleet in the hours that they share: their correlation is "
                            + String.format(Locale.ROOT, "%.2f", measured.getAsDouble())
                            + ". It then earns about the mean price, which may flatter it by a tenth or more. Check its time zone. If it is a typical year, give it a start outside the market's history.");
        }
        if (site.correlation().isPresent()) {
            return new Site.Facts(site.correlation().getAsDouble(), Site.Basis.GIVEN, shared);
        }
        return new Site.Facts(
                measured.orElse(TypicalSite.CORRELATION),
                measured.isPresent() ? Site.Basis.MEASURED : Site.Basis.TYPICAL,
                shared);
    }

    /** Still hours share one score, which narrows the scores and weakens their correlation. Dividing by their variances undoes that. */
    static OptionalDouble correlation(SiteHistory one, SiteHistory other) {
        long[] shared =
                one.hours().filter(hour -> !Double.isNaN(other.at(hour))).toArray();
        if (shared.length < LEAST_SHARED_HOURS) {
            return OptionalDouble.empty();
        }
        double plain = new PearsonsCorrelation()
                .correlation(
                        LongStream.of(shared).mapToDouble(one::at).toArray(),
                        LongStream.of(shared).mapToDouble(other::at).toArray());
        return Double.isNaN(plain)
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.max(
                        -0.999, Math.min(0.999, plain / Math.min(1, spread(one) * spread(other)))));
    }

    private static double spread(SiteHistory scores) {
        return Math.sqrt(
                StatUtils.variance(scores.hours().mapToDouble(scores::at).toArray()));
    }

    /** The real hours, and in the others the site's own values at the given scores. Those then get the mean that the fleet's output in them calls for. */
    double[] filled(double[] wanted) {
        int[] standIn = IntStream.range(0, cells.count())
                .map(cell -> cells.nearest(samples, cell))
                .toArray();
        double[] hours = IntStream.range(0, real.length)
                .mapToDouble(at -> Double.isNaN(real[at])
                        ? Cells.valueAt(samples[standIn[fleet.cellOf[at]]], wanted[at])
                        : real[at])
                .toArray();
        double[] own = new double[cells.count()];
        double[] theirs = new double[cells.count()];
        history.hours().forEach(hour -> {
            int cell = cellOf[(int) (hour - history.firstHour())];
            own[groupOf(cell)] += history.at(hour);
            theirs[groupOf(cell)] += fleet.outputOrUsual(hour, cell);
        });
        IntStream.range(0, real.length)
                .filter(at -> Double.isNaN(real[at]))
                .boxed()
                .collect(Collectors.groupingBy(at -> groupOf(fleet.cellOf[at])))
                .forEach((group, places) -> {
                    double ratio = standIn[group] == group
                            ? own[group] / theirs[group]
                            : StatUtils.sum(own) / StatUtils.sum(theirs);
                    double mean = ratio
                            * places.stream()
                                    .mapToDouble(at -> fleet.outputOrUsual(fleet.firstHour + at, fleet.cellOf[at]))
                                    .average()
                                    .orElseThrow();
                    // A few hours in a gap are too few to have a mean of their own.
                    if (places.size() >= 42 && Double.isFinite(mean)) {
                        Odds.bring(
                                hours,
                                places.stream().mapToInt(Integer::intValue).toArray(),
                                mean);
                    }
                });
        return hours;
    }

    /** The first of the cells that share one ratio to the fleet. Solar's dawns are too faint to have their own. */
    private int groupOf(int cell) {
        return cells.kind() == Series.SOLAR ? cell - cell % cells.parts() : cell;
    }
}
