package windfall.engine.project;

import java.util.Set;
import java.util.TreeSet;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/** Turns a file's prices and costs into amounts at first-year prices. One that is listed in {@code not_indexed} is written in money of the day. */
final class Indexation {
    private final Project project;
    private final Set<String> unused;

    Indexation(Project project) {
        this.project = project;
        unused = new TreeSet<>(project.finance().notIndexed());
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
        int start = project.startYear();
        return Amount.of(project.lifetimeYears(), year -> {
            double amount = written.at(start + year, start + firstYear);
            return deflated ? amount / StrictMath.pow(1 + project.finance().inflation(), year) : amount;
        });
    }

    /** A key path that no amount asked for would stay indexed in silence, so it is refused. Without an electrolyser, whole blocks are left out. */
    void checkAllUsed() {
        Require.that(
                unused.isEmpty() || project.electrolyser() == null,
                "finance.not_indexed",
                unused + " name no price or cost of this project. Remove them.");
    }
}
