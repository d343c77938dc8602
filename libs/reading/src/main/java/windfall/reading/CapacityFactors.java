package windfall.reading;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.series.Series;

/** Turns wind or solar in any form into a capacity factor. It works on the file's own intervals, since a power curve is not linear. */
final class CapacityFactors {
    private static final Pattern HEIGHT =
            Pattern.compile("(?<![\\d.])(\\d{1,3}(?:\\.\\d+)?)[ -]?m\\b(?!/)|\\b(?:ws|speed|spd) ?(\\d{1,3})\\b");

    private static final Pattern NOTED_HEIGHT = Pattern.compile(
            "(?:hub|measurement|sensor|anemometer|wind|speed|params|^|\\n)\\W{0,3}height(?: ?\\(m\\))?\\W{0,4}(\\d{1,3}(?:\\.\\d+)?)");

    /** A rated power, with its unit before or after the number. */
    private static final Pattern NOTED_CAPACITY = Pattern.compile(
            "(?:nominal|peak|installed|rated|system) (?:power|capacity|size)[^\\d\\n]{0,60}?(?:\\(([km])wp?\\)\\W{0,3})?(\\d+(?:\\.\\d+)?) ?(?:([km])wp?\\b)?");

    /** Renewables.ninja and PVGIS repeat the request, whose capacity is in kW. */
    private static final Pattern REQUESTED_KW =
            Pattern.compile("(?:params\\b[^\\n]*?\\bcapacity|pv module.peak power)\\W{1,6}(\\d+(?:\\.\\d+)?)");

    private CapacityFactors() {}

    static Hourly of(Reading output, Findings findings) {
        Series series = output.series();
        Samples factors = switch (output.kind()) {
            case WIND_POWER, SOLAR_POWER -> ofPower(output, findings);
            case WIND_SPEED -> ofSpeed(output);
            case WIND_CAPACITY_FACTOR, SOLAR_CAPACITY_FACTOR, PRICE -> output.samples();
        };
        if (factors.values().filter(value -> value > 1.05).count() > factors.size() / 20) {
            throw new InvalidInput(
                    series.key() + "_capacity_mw",
                    output.name() + " is above its capacity in over 5 % of the hours. Check --" + series.key()
                            + "-capacity-mw and --unit.");
        }
        double mean = factors.values().average().orElse(0);
        // A northern winter has next to no sun, so solar is judged only on most of a year.
        boolean odd = series == Series.SOLAR
                ? output.hours().values().length > 7000 && (mean < 0.04 || mean > 0.4)
                : factors.size() > 720 && (mean < 0.05 || mean > 0.7);
        findings.warnIf(
                odd,
                output.name() + " gives a mean capacity factor of " + Words.number(mean) + ", which no "
                        + series.source() + " has. Check its unit and capacity.");
        return Hourly.of(
                factors.map((start, minutes, value) -> Math.max(0, Math.min(1, value))), output.name(), new Findings());
    }

    private static Samples ofPower(Reading output, Findings findings) {
        String source = output.series().key();
        Map<String, Double> given = output.settings().capacityMw(output.series());
        if (given == null || given.isEmpty()) {
            given = notedCapacityMw(output)
                    .map(mw -> Map.of(HistoryFile.ALWAYS, mw))
                    .orElse(null);
        }
        if (given == null) {
            throw new InvalidInput(
                    source + "_capacity_mw",
                    output.name() + " is power, with a peak of "
                            + Words.number(output.hours().statistics().getMax())
                            + " MW. Give the installed capacity: --" + source
                            + "-capacity-mw 60000, or by date, 2023-01-01=58000,2025-01-01=63000.");
        }
        NavigableMap<Double, Double> capacity = table(
                given,
                source + "_capacity_mw",
                "a date such as 2024-01-01, or a year",
                date -> date.equals(HistoryFile.ALWAYS)
                        ? 0
                        : 1440.0
                                * LocalDate.parse(date.length() == 4 ? date + "-01-01" : date)
                                        .toEpochDay());
        Samples factors = output.samples().map((start, minutes, value) -> value / between(capacity, (double) start));
        Plausibility.warnOf(
                factors,
                value -> value > 1,
                output.name() + " gives a capacity factor above 1, which is clipped, at ",
                findings);
        return factors;
    }

    private static String notes(Reading reading) {
        return reading.choice()
                .candidate()
                .around()
                .notes()
                .lines()
                .map(Unit::words)
                .collect(Collectors.joining("\n"));
    }

    private static Optional<Double> notedCapacityMw(Reading output) {
        String notes = notes(output);
        Stream<Double> rated = NOTED_CAPACITY
                .matcher(notes)
                .results()
                .filter(found -> found.group(1) != null || found.group(3) != null)
                .map(found -> Double.parseDouble(found.group(2))
                        / ("m".equals(found.group(1)) || "m".equals(found.group(3)) ? 1 : 1000));
        List<Double> stated = Stream.concat(
                        rated,
                        REQUESTED_KW.matcher(notes).results().map(found -> Double.parseDouble(found.group(1)) / 1000))
                .distinct()
                .toList();
        return stated.stream().filter(mw -> mw > 0 && stated.size() == 1).findFirst();
    }

    private static Samples ofSpeed(Reading wind) {
        HistoryFile settings = wind.settings();
        DoubleUnaryOperator curve = powerCurve(settings);
        double shear = settings.hubHeightM() == null
                ? 1
                : StrictMath.pow(settings.hubHeightM() / height(wind), settings.shearExponent());
        return wind.samples().map((start, minutes, speed) -> curve.applyAsDouble(speed * shear));
    }

    private static double height(Reading wind) {
        if (wind.settings().speedHeightM() != null) {
            return wind.settings().speedHeightM();
        }
        Matcher stated = HEIGHT.matcher(Unit.words(wind.choice().candidate().description()));
        double height =
                stated.find() ? Double.parseDouble(stated.group(1) == null ? stated.group(2) : stated.group(1)) : 0;
        Matcher noted = NOTED_HEIGHT.matcher(notes(wind));
        if (height == 0 && noted.find()) {
            height = Double.parseDouble(noted.group(1));
        }
        if (height == 0) {
            throw new InvalidInput(
                    "speed_height_m",
                    wind.name() + " does not say at which height it was taken. Give --speed-height-m.");
        }
        return height;
    }

    static DoubleUnaryOperator powerCurve(HistoryFile settings) {
        List<Double> speeds = settings.turbineSpeeds();
        Map<String, Double> points = settings.powerCurve();
        if (points != null && speeds == null) {
            NavigableMap<Double, Double> curve = table(points, "power_curve", "a speed in m/s", Double::parseDouble);
            double rated = curve.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .max()
                    .orElse(0);
            if (curve.size() < 2 || rated == 0) {
                throw new InvalidInput(
                        "power_curve", "needs at least two points, and some output, such as 3=0,12=4200,25=4200.");
            }
            checkRated(settings, rated);
            return speed -> speed < curve.firstKey() || speed > curve.lastKey() ? 0 : between(curve, speed) / rated;
        }
        if (points != null
                || speeds == null
                || speeds.size() != 3
                || !(speeds.get(0) < speeds.get(1) && speeds.get(1) <= speeds.get(2))) {
            throw new InvalidInput(
                    "turbine_speeds",
                    "Wind speed needs one power curve: --turbine-speeds CUT_IN,RATED,CUT_OUT in rising order, such as 3,12,25; or --power-curve 3=0,8=1800,12=4200,25=4200.");
        }
        double low = cube(speeds.get(0));
        double high = cube(speeds.get(1));
        return speed -> speed > speeds.get(2) ? 0 : Math.max(0, Math.min(1, (cube(speed) - low) / (high - low)));
    }

    /** A capacity factor is the curve over its peak, so a capacity that is no whole number of such peaks, in W, kW or MW, would be misread. */
    private static void checkRated(HistoryFile settings, double peak) {
        Map<String, Double> given = Objects.requireNonNullElse(settings.windCapacityMw(), Map.of());
        double peakMw = peak >= 1e5 ? peak / 1e6 : peak > 100 ? peak / 1e3 : peak;
        boolean isShare = peak == 1 || peak == 100;
        for (double mw : given.values()) {
            if (!isShare && Math.abs(mw / peakMw - Math.rint(mw / peakMw)) > 1e-3) {
                throw new InvalidInput(
                        "wind_capacity_mw",
                        "is " + Words.number(mw) + ", but the power curve peaks at " + Words.number(peakMw)
                                + " MW a turbine, and output is taken as a share of that peak. Remove wind_capacity_mw, and give the project the turbines' number times that peak as its wind.capacity_mw.");
            }
        }
    }

    private static double cube(double value) {
        return value * value * value;
    }

    private static NavigableMap<Double, Double> table(
            Map<String, Double> points, String key, String wanted, ToDoubleFunction<String> position) {
        NavigableMap<Double, Double> table = new TreeMap<>();
        points.forEach((text, value) -> {
            try {
                // A place that is given twice is a step.
                double place = BigDecimal.valueOf(position.applyAsDouble(text)).doubleValue();
                while (table.containsKey(place)) {
                    place = Math.nextUp(place);
                }
                table.put(place, value);
            } catch (DateTimeException | NumberFormatException e) {
                throw new InvalidInput(key, Words.quote(text) + " is not " + wanted + ".");
            }
        });
        return table;
    }

    /** Linear between the points, and flat outside them. */
    private static double between(NavigableMap<Double, Double> points, double at) {
        var before = Objects.requireNonNullElse(points.floorEntry(at), points.firstEntry());
        var after = Objects.requireNonNullElse(points.ceilingEntry(at), points.lastEntry());
        double span = after.getKey() - before.getKey();
        return span == 0
                ? before.getValue()
                : before.getValue() + (after.getValue() - before.getValue()) * (at - before.getKey()) / span;
    }
}
