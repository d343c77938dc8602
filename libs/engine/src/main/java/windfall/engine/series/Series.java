package windfall.engine.series;

import java.util.List;
import java.util.stream.Stream;

/** The hourly series of a market. Every one but the price is a generator's output over its capacity. */
public enum Series implements SeriesKey {
    PRICE("price", "market", ""),
    WIND("wind", "wind farm", "capacity_factor"),
    SOLAR("solar", "solar park", "solar_capacity_factor");

    /** The capacity factors. */
    public static final List<Series> OUTPUTS =
            Stream.of(values()).filter(series -> series != PRICE).toList();

    private final String key;
    private final String source;
    private final String capacityFactorKey;

    Series(String key, String source, String capacityFactorKey) {
        this.key = key;
        this.source = source;
        this.capacityFactorKey = capacityFactorKey;
    }

    /** Its name in project files, in results and in the database. */
    public String key() {
        return key;
    }

    /** What people call the thing that it comes from. */
    public String source() {
        return source;
    }

    /** The name of its capacity factor within the keys of a project's market. */
    public String capacityFactorKey() {
        return capacityFactorKey;
    }

    @Override
    public Series kind() {
        return this;
    }
}
