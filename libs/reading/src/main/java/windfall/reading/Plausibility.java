package windfall.reading;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;

/** Looks at a series' values for signs of a wrong unit or of rows that are not data. */
final class Plausibility {
    private static final Set<Double> MARKERS = Set.of(-999.0, -999.9, -999.99, -9999.0, -99999.0, -999999.0);

    private static final int WEEK = 168;
    private static final double HIGHEST_MEAN_PRICE = 1500;

    private Plausibility() {}

    /** Drops the numbers that loggers write for a missing value. */
    static Samples withoutMarkers(Samples samples, Kind kind, String name, Findings findings) {
        DoublePredicate marker =
                value -> MARKERS.contains(value) || (kind == Kind.WIND_SPEED && (value < 0 || value >= 999));
        warnOf(samples, marker, name + " has values that mark missing data, and are read as gaps, at ", findings);
        return samples.map((start, minutes, value) -> marker.test(value) ? Double.NaN : value);
    }

    /** For a series that states no unit: the usual one with a warning, or an error where the values speak against it. */
    static Unit assumedUnit(Samples samples, Kind kind, String name, Findings findings) {
        double size = samples.values().map(Math::abs).average().orElse(0);
        double top = samples.values().max().orElse(0);
        if (kind == Kind.PRICE && size < 2) {
            throw Doubts.choose(
                    name + " states no unit, and its values of about " + Words.number(size)
                            + " look like prices per kWh.",
                    List.of("unit=per kWh", "unit=per MWh"));
        }
        if (kind.isPower() && top <= 1 && top > 0) {
            throw Doubts.choose(name + " states no unit, and never passes 1.", List.of("unit=fraction", "unit=MW"));
        }
        if (kind.isPower() && samples.subHourly()) {
            throw Doubts.choose(
                    name + " states no unit, and for parts of an hour power and energy differ.",
                    List.of("unit=MW", "unit=MWh", "unit=kW", "unit=kWh"));
        }
        Unit unit = switch (kind) {
            case PRICE -> new Unit(Unit.Measure.PRICE, 1, "per MWh");
            case WIND_POWER, SOLAR_POWER -> new Unit(Unit.Measure.POWER, 1, "MW");
            case WIND_SPEED -> new Unit(Unit.Measure.SPEED, 1, "m/s");
            // Solar is 0 all night, whatever its unit.
            case WIND_CAPACITY_FACTOR, SOLAR_CAPACITY_FACTOR ->
                samples.values().filter(value -> value > 1.5).count()
                                > samples.size() / (kind.series() == Series.SOLAR ? 8 : 2)
                        ? new Unit(Unit.Measure.SHARE, 0.01, "%")
                        : new Unit(Unit.Measure.SHARE, 1, "fraction");
        };
        findings.warnIf(
                !unit.text().equals("fraction"),
                name + " states no unit, and is read as " + unit.text() + ". If that is wrong, give --unit.");
        return unit;
    }

    /** A workbook stores 31 % as 0.31, whatever the header says. */
    static Unit checked(Unit unit, Samples samples, String name, Findings findings) {
        boolean fractions = unit.text().equals("%")
                && samples.size() >= 24
                && samples.values().allMatch(value -> value <= 1);
        findings.warnIf(fractions, name + " is headed % but never passes 1, so it is read as fractions.");
        return fractions ? new Unit(Unit.Measure.SHARE, 1, "fraction") : unit;
    }

    static void checkRange(Samples samples, Kind kind, String name, Findings findings) {
        if (samples.values().anyMatch(value -> !(Math.abs(value) <= 1e9))) {
            throw new InvalidInput("", name + " has a value beyond 1,000,000,000. Check the column and its unit.");
        }
        double[] sizes = samples.values().map(Math::abs).sorted().toArray();
        double high = sizes[(int) (0.95 * (sizes.length - 1))];
        if (kind.isCapacityFactor()) {
            warnOf(
                    samples,
                    value -> value > 1 || value < 0,
                    name + " has a capacity factor above 1 or below 0, which is clipped when stored, at ",
                    findings);
        } else if (kind == Kind.WIND_SPEED) {
            warnOf(samples, value -> value > 60, name + " has speeds above 60 m/s at ", findings);
        } else if (high > 1) {
            warnOf(
                    samples,
                    value -> Math.abs(value) > 100 * high,
                    name + " has values over 100 times its usual high at ",
                    findings);
        }
        findings.warnIf(
                kind == Kind.PRICE && sizes.length > 720 && high < 2,
                name + " hardly ever passes 2 per MWh. If these are prices per kWh, give --unit.");
    }

    /** Looks for signs that a series is of another kind than it is read as. */
    static void checkKind(Hourly hours, Kind kind, Optional<String> currency, String name, Findings findings) {
        double[] values = Arrays.stream(hours.values())
                .filter(value -> !Double.isNaN(value))
                .toArray();
        double mean = StatUtils.mean(values);
        String advice = " Check the column and its unit.";
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        findings.warnIf(
                values.length >= WEEK
                        && rises > values.length / 4
                        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]),
                name + " never falls, as a counter or a meter's reading does." + advice);
        if (kind == Kind.PRICE) {
            findings.warnIf(
                    Math.abs(mean)
                            > HIGHEST_MEAN_PRICE
                                    * currency.map(Quantity::currencyScale).orElse(1.0),
                    name + " has a mean of " + Words.number(mean)
                            + " per MWh, which no power market has had in euros or dollars." + advice);
            return;
        }
        findings.warnIf(mean < 0, name + " is below 0 on average, which no generator's output is." + advice);
        findings.warnIf(
                kind == Kind.WIND_SPEED && values.length >= WEEK && (mean < 0.5 || mean > 20),
                name + " has a mean of " + Words.number(mean) + " m/s, which no site has." + advice);
        if (values.length >= WEEK && mean > 0) {
            double[] byHour = new double[24];
            IntStream.range(0, hours.values().length)
                    .filter(at -> !Double.isNaN(hours.values()[at]))
                    .forEach(at -> byHour[at % 24] += hours.values()[at] * 24 / values.length);
            long dark = Arrays.stream(byHour).filter(own -> own < 0.02 * mean).count();
            findings.warnIf(
                    kind.series() == Series.SOLAR && StatUtils.min(byHour) > 0.25 * mean,
                    name + " is read as solar, but has no night." + advice);
            findings.warnIf(
                    kind.series() == Series.WIND && dark >= 4 && dark < 20,
                    name + " is read as wind, but stops every night, as solar does. If it is solar, give --kind.");
        }
    }

    static void warnOf(Samples samples, DoublePredicate doubtful, String start, Findings findings) {
        List<Instant> times = IntStream.range(0, samples.size())
                .filter(i -> doubtful.test(samples.value(i)))
                .mapToObj(i -> Samples.instant(samples.start(i)))
                .toList();
        findings.warnIf(!times.isEmpty(), start + Doubts.some(times) + ".");
    }
}
