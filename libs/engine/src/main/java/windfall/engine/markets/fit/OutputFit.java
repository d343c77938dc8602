package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.Level;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Snapshot;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/** What a history says about one generator's output, and about the price on the days that have it. */
public record OutputFit(History history, Series output, Levels levels, Fidelity fidelity, List<String> warnings) {
    /** The market must have enough of the output for {@link Coverage}. */
    static OutputFit of(Snapshot market, Series output, Optional<Fidelity> known) {
        History history = market.historyFor(Set.of(output));
        List<String> warnings = new ArrayList<>();
        int[] hours = history.complete().toArray();
        int missing = hours[hours.length - 1] - hours[0] + 1 - hours.length;
        if (missing > 0.01 * hours.length) {
            warnings.add(missing + " hours within the history lack a price or " + output.key()
                    + ", and play no part in the model.");
        }
        Snapshot own = new Snapshot(history, market.model(), Levels.OFF);
        return new OutputFit(
                history,
                output,
                LevelFit.of(own, output, warnings),
                known.orElseGet(() -> Fidelity.of(own, output)),
                warnings);
    }

    public Level level() {
        return levels.of(output);
    }
}
