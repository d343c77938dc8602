package windfall.engine.project;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/**
 * Hands the compiler each of a file's values that can vary by path, times that path's factor on it. Prices and costs
 * become amounts at first-year prices, where one that is listed in {@code not_indexed} is written in money of the day.
 */
final class Indexation {
    private final Project project;
    private final Map<String, Double> factors;
    private final Set<String> unused;

    /** The keys that were asked for, and whether each has a value other than 0. */
    private final Map<String, Boolean> asked = new HashMap<>();

    Indexation(Project project, Map<String, Double> factors) {
        this.project = project;
        this.factors = new HashMap<>(factors);
        unused = new TreeSet<>(project.finance().notIndexed());
    }

    /** A value that is the same in every year, and is never indexed. */
    double scalar(String keyPath, double written) {
        asked.merge(keyPath, written != 0, Boolean::logicalOr);
        return written * factors.getOrDefault(keyPath, 1.0);
    }

    /** From now on a key that is not uncertain itself takes the factor on another. */
    void inherit(String keyPath, String from) {
        if (factors.containsKey(from) && !factors.containsKey(keyPath)) {
            factors.put(keyPath, factors.get(from));
        }
    }

    /** A share or an efficiency, which is kept above 0 and at most 1. */
    double share(String keyPath, double written) {
        return Math.max(1e-3 * written, Math.min(1, scalar(keyPath, written)));
    }

    Amount of(String keyPath, double written) {
        return of(keyPath, new Yearly.Growing(written, 0));
    }

    Amount of(String keyPath, Yearly written) {
        return from(0, keyPath, written);
    }

    /** The amount's growth counts from the given operating year. */
    Amount from(int firstYear, String keyPath, Yearly written) {
        unused.remove(keyPath);
        boolean deflated = project.finance().notIndexed().contains(keyPath);
        double factor = factors.getOrDefault(keyPath, 1.0);
        int start = project.startYear();
        Amount amount = Amount.of(project.lifetimeYears(), year -> {
            double value = written.at(start + year, start + firstYear);
            // A cap that is absent is infinite, and stays so.
            double drawn = Double.isInfinite(value) ? value : factor * value;
            return deflated ? drawn / StrictMath.pow(1 + project.finance().inflation(), year) : drawn;
        });
        asked.merge(keyPath, !amount.isAlways(0) && Double.isFinite(amount.at(0)), Boolean::logicalOr);
        return amount;
    }

    Map<String, Boolean> asked() {
        return asked;
    }

    /** A key path that no amount asked for would stay indexed in silence, so it is refused. Without an electrolyser, whole blocks are left out. */
    void checkAllUsed() {
        Require.that(
                unused.isEmpty() || project.electrolyser() == null,
                "finance.not_indexed",
                unused + " name no price or cost of this project. Remove them.");
    }
}
