package windfall.reading;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** Writes a history in the plain form, which reads back as the same hours. */
public final class PlainFile {

    private PlainFile() {}

    public static String of(History history, String currency) {
        Map<Series, double[]> columns = new EnumMap<>(Series.class);
        Stream.of(Series.values()).forEach(series -> columns.put(series, history.of(series)));
        columns.values().removeIf(values -> Arrays.stream(values).allMatch(Double::isNaN));
        StringBuilder table = new StringBuilder("time");
        columns.keySet()
                .forEach(series -> table.append(
                        series == Series.PRICE
                                ? ",price (" + currency + "/MWh)"
                                : "," + series.key() + "_capacity_factor"));
        for (int hour = 0; hour < history.size(); hour++) {
            int at = hour;
            if (columns.values().stream().anyMatch(values -> !Double.isNaN(values[at]))) {
                table.append('\n').append(Hourly.instant(history.firstHour() + hour));
                columns.values()
                        .forEach(values -> table.append(',').append(Double.isNaN(values[at]) ? "" : values[at]));
            }
        }
        return table.append('\n').toString();
    }
}
