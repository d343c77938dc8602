package windfall.engine.markets;

import java.util.EnumMap;
import java.util.Map;
import windfall.engine.series.Series;

/** The yearly risk in the level of each series, with every value given. */
public record Levels(Map<Series, Level> bySeries) {
    public static final Levels OFF = new Levels(Map.of());

    public Level of(Series series) {
        return bySeries.getOrDefault(series, Level.OFF);
    }

    public Levels with(Series series, Level level) {
        Map<Series, Level> changed = new EnumMap<>(Map.of(series, level));
        bySeries.forEach(changed::putIfAbsent);
        return new Levels(changed);
    }
}
