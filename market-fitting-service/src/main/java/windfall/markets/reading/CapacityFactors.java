package windfall.markets.reading;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;

/** Wind in any form to a capacity factor. It works on the file's own intervals, since a power curve is not linear. */
final class WindConversion {
    private static final Pattern HEIGHT =
            Pattern.compile("(?<![\\d.])(\\d{1,3}) ?m\\b(?!/)|\\b(?:ws|speed) ?(\\d{1,3})\\b");

    private WindConversion() {}

    static Hourly capacityFactor(Reading wind, Findings findings) {
        Samples factors = switch (wind.kind()) {
            case WIND_POWER -> ofPower(wind, findings);
            case WIND_SPEED -> ofSpeed(wind);
            case WIND_CAPACITY_FACTOR, PRICE -> wind.samples();
        };
        if (factors.values().filter(value -> value > 1.05).count() > factors.size() / 20) {
            throw new InvalidInput(
                    "wind_capacity_mw",
                    wind.name()
                            + " is above its capacity in over 5 % of the hours. Check --wind-capacity-mw and --unit.");
        }
        double mean = factors.values().average().orElse(0);
        findings.warnIf(
                factors.size() > 720 && (mean < 0.05 || mean > 0.7),
                wind.name() + " gives a mean capacity factor of " + Words.number(mean)
                        + ", which no wind farm has. Check its unit and capacity.");
        return Hourly.of(
                factors.map((start, minutes, value) -> Math.max(0, Math.min(1, value))), wind.name(), new Findings());
    }

    private static Samples ofPower(Reading wind, Findings findings) {
        Map<String, Double> given = wind.settings().windCapacityMw();
        if (given == null || given.isEmpty()) {
            throw new InvalidInput(
                    "wind_capacity_mw",
                    wind.name() + " is power, with a peak of "
                            + Words.number(wind.hours().statistics().getMax())
                            + " MW. Give the installed capacity: --wind-capacity-mw 60000, or by date, 2023-01-01=58000,2025-01-01=63000.");
        }
        NavigableMap<Double, Double> capacity = table(
                given,
                "wind_capacity_mw",
                "a date such as 2024-01-01, or a year",
                date -> date.equals(HistoryFile.ALWAYS)
                        ? 0
                        : 1440.0
                                * LocalDate.parse(date.length() == 4 ? date + "-01-01" : date)
                                        .toEpochDay());
        Samples factors = wind.samples().map((start, minutes, value) -> value / between(capacity, (double) start));
        Plausibility.warnOf(
                factors,
                value -> value > 1,
                wind.name() + " gives a capacity factor above 1, which is clipped, at ",
                findings);
        return factors;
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

    private static double cube(double value) {
        return value * value * value;
    }

    private static NavigableMap<Double, Double> table(
            Map<String, Double> points, String key, String wanted, ToDoubleFunction<String> position) {
        NavigableMap<Double, Double> table = new TreeMap<>();
        points.forEach((text, value) -> {
            try {
                table.put(BigDecimal.valueOf(position.applyAsDouble(text)).doubleValue(), value);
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
