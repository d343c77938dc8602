package windfall.engine.report;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The warnings of a result, and the reasons for its nulls, as they are found. */
final class Notes {
    final Set<String> warnings;
    final Map<String, String> nullReasons = new LinkedHashMap<>();

    Notes(List<String> warnings) {
        this.warnings = new LinkedHashSet<>(warnings);
    }

    /** Passes a figure on, and notes the reason if it is null. */
    <T> @Nullable T explain(String key, @Nullable T value, String reason) {
        if (value == null) {
            nullReasons.put(key, reason);
        }
        return value;
    }
}
