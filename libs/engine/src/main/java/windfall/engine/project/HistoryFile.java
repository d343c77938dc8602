package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.series.Series;

/** A file of history, and how to read it. In a project file a bare name stands for {@code {file: name}}. */
public record HistoryFile(
        @Key("The path, relative to the project file.") String file,

        @Key(value = "A part of the header of each column to read, in any case.", or = "[]")
        List<String> column,

        @Key(value = "Read only the rows in which these columns have these values.", or = "{}")
        Map<String, String> where,

        @Key("The one sheet of a workbook, file of an archive or list of a JSON file to read.") @Nullable
        String sheet,

        @Key("The header of the column that gives the time, where there are several.") @Nullable
        String timeColumn,

        @Key("The first row's date and time, such as 2024-01-01T00:00, for a series that has no dates.") @Nullable
        String start,

        @Key("The zone of times that state none. Default: the market's time_zone.") @Nullable
        String timeZone,

        @Key("The one kind to read, or what the column holds where the file does not say.") @Nullable
        Kind kind,

        @Key("Its unit, such as EUR/MWh, ct/kWh, kW, MWh, % or km/h, where the file does not say.") @Nullable
        String unit,

        @Key("Where the file does not settle it.") @Nullable DateOrder dateOrder,
        @Key("Where the file does not settle it.") @Nullable DecimalMark decimalMark,

        @Key("Whether each time marks the end of its interval, where the file does not say.") @Nullable
        Boolean hourEnding,

        @Key(
                value =
                        "For wind as power or energy: the installed capacity, as a number or by date, linear between dates.",
                is = POSITIVE,
                items = 500)
        @Nullable
        Map<String, Double> windCapacityMw,

        @Key(value = "The same for solar. Default: as the file says.", is = POSITIVE, items = 500) @Nullable
        Map<String, Double> solarCapacityMw,

        @Key(value = "For wind speed: the height at which it was taken. Default: as the file says.", is = POSITIVE)
        @Nullable
        Double speedHeightM,

        @Key(value = "Default: the height of the speed.", is = POSITIVE) @Nullable
        Double hubHeightM,

        @Key(value = "Speed at the hub is times (hub height / speed's height)^this.", is = SHARE, or = "0.143")
        double shearExponent,

        @Key(
                value = "Output by speed in m/s, in any unit; linear between points, and 0 outside them.",
                is = NON_NEGATIVE,
                items = 200)
        @Nullable
        Map<String, Double> powerCurve,

        @Key(
                value =
                        "In place of power_curve: the cut-in, rated and cut-out speeds in m/s, with a cubic between the first two.",
                is = NON_NEGATIVE,
                items = 3)
        @Nullable
        List<Double> turbineSpeeds) {

    /** The key of a capacity that holds at every date. */
    public static final String ALWAYS = "always";

    /** What a series measures. */
    public enum Kind {
        PRICE,
        WIND_CAPACITY_FACTOR,
        WIND_POWER,
        WIND_SPEED,
        SOLAR_CAPACITY_FACTOR,
        SOLAR_POWER;

        public Series series() {
            return switch (this) {
                case PRICE -> Series.PRICE;
                case WIND_CAPACITY_FACTOR, WIND_POWER, WIND_SPEED -> Series.WIND;
                case SOLAR_CAPACITY_FACTOR, SOLAR_POWER -> Series.SOLAR;
            };
        }

        public boolean isPower() {
            return this == WIND_POWER || this == SOLAR_POWER;
        }

        public boolean isCapacityFactor() {
            return this == WIND_CAPACITY_FACTOR || this == SOLAR_CAPACITY_FACTOR;
        }
    }

    /** The installed capacity that a kind of power is divided by, if it is given. */
    public @Nullable Map<String, Double> capacityMw(Series output) {
        return output == Series.SOLAR ? solarCapacityMw : windCapacityMw;
    }

    /** The order of day, month and year. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** What parts a number's whole from its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }
}
