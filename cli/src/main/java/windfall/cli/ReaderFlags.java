package windfall.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import windfall.contracts.input.ReaderSettings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.project.HistoryFile;

/** Data files, and the flags that say how to read them. Each flag is a key of a {@code market.history} item too. */
final class ReaderFlags {
    private final Map<String, List<String>> given = new LinkedHashMap<>();

    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description = "CSV, TSV, xlsx, xls, JSON, XML, Parquet or OMIE, also in zip or gzip.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description =
                    "A part of the header of a column to read, in any case. Repeat it for each series that is wanted.")
    void column(List<String> names) {
        given.put("column", names);
    }

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Read only these rows.")
    void where(List<String> filters) {
        given.put("where", filters);
    }

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The one sheet of a workbook, file of an archive or list of a JSON file to read.")
    void sheet(String name) {
        set("sheet", name);
    }

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description = "The column that gives the time, where there are several.")
    void timeColumn(String name) {
        set("time_column", name);
    }

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The first row's date and time, for a series that has no dates.")
    void start(String time) {
        set("start", time);
    }

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of times that state none, and of a new market.")
    void timeZone(String zone) {
        set("time_zone", zone);
    }

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description =
                    "price, wind_capacity_factor, wind_power, wind_speed, solar_capacity_factor or solar_power: what to read, or what the column holds.")
    void kind(String kind) {
        set("kind", kind);
    }

    @Option(names = "--unit", paramLabel = "UNIT", description = "Such as EUR/MWh, ct/kWh, kW, MWh, %% or km/h.")
    void unit(String unit) {
        set("unit", unit);
    }

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    void dateOrder(String order) {
        set("date_order", order);
    }

    @Option(names = "--decimal-mark", paramLabel = "MARK", description = "point or comma.")
    void decimalMark(String mark) {
        set("decimal_mark", mark);
    }

    @Option(names = "--hour-ending", description = "Each time marks the end of its interval; with =false, its start.")
    void hourEnding(boolean ending) {
        set("hour_ending", Boolean.toString(ending));
    }

    @Option(
            names = "--wind-capacity-mw",
            paramLabel = "MW",
            description = "For wind as power or energy: a number, or DATE=MW,DATE=MW.")
    void windCapacity(String capacity) {
        set("wind_capacity_mw", capacity);
    }

    @Option(names = "--solar-capacity-mw", paramLabel = "MW", description = "The same for solar.")
    void solarCapacity(String capacity) {
        set("solar_capacity_mw", capacity);
    }

    @Option(names = "--speed-height-m", paramLabel = "M", description = "The height of a wind speed.")
    void speedHeight(String height) {
        set("speed_height_m", height);
    }

    @Option(names = "--hub-height-m", paramLabel = "M", description = "The height to move it to.")
    void hubHeight(String height) {
        set("hub_height_m", height);
    }

    @Option(
            names = "--shear-exponent",
            paramLabel = "X",
            description = "Of the power law that moves it. Default: 0.143.")
    void shear(String exponent) {
        set("shear_exponent", exponent);
    }

    @Option(
            names = "--power-curve",
            paramLabel = "POINTS",
            description = "SPEED=OUTPUT,SPEED=OUTPUT, with speeds in m/s.")
    void powerCurve(String points) {
        set("power_curve", points);
    }

    @Option(
            names = "--turbine-speeds",
            paramLabel = "SPEEDS",
            description = "CUT_IN,RATED,CUT_OUT in m/s, in place of a power curve.")
    void turbineSpeeds(String speeds) {
        set("turbine_speeds", speeds);
    }

    private void set(String name, String value) {
        given.put(name, List.of(value));
    }

    HistoryFiles read(boolean required) {
        if (required && files.isEmpty()) {
            throw new InvalidInput("", "Name at least one file.");
        }
        HistoryFile settings = ReaderSettings.read("", ReaderSettings.ofText(given));
        return new HistoryFiles(
                files.stream().map(file -> HistoryFiles.Item.of(file, settings)).toList());
    }

    /** The zone is also a new market's. */
    Map<String, String> query() {
        Map<String, String> query = new TreeMap<>();
        given.getOrDefault("time_zone", List.of()).forEach(zone -> query.put("time_zone", zone));
        return query;
    }
}
