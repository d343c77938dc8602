package windfall.engine.checks;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects every problem and warning of an input, so that all are reported at once. */
public final class Findings {
    private final List<Problem> problems = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void refuse(String key, String message) {
        problems.add(new Problem(key, message));
    }

    public void refuseIf(boolean wrong, String key, String message) {
        if (wrong) {
            refuse(key, message);
        }
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    public void warnIf(boolean doubtful, String sentence) {
        if (doubtful) {
            warn(sentence);
        }
    }

    public int problemCount() {
        return problems.size();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void throwIfAny() {
        if (!problems.isEmpty()) {
            throw new InvalidInput(problems);
        }
    }
}
