package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Snapshot;
import windfall.engine.series.History;

/** All that is fitted to a history. */
public record MarketFit(JumpDiffusionFit jumpDiffusion, Snapshot snapshot, Fidelity fidelity, List<String> warnings) {

    /** The history must have passed {@link Coverage}. */
    public static MarketFit of(History history) {
        JumpDiffusionFit fit = JumpDiffusionFit.of(history);
        List<String> warnings = new ArrayList<>(fit.warnings());
        int[] hours = history.complete().toArray();
        int missing = hours[hours.length - 1] - hours[0] + 1 - hours.length;
        if (missing > 0.01 * hours.length) {
            warnings.add(missing + " hours within the history lack a price or wind, and play no part in the model.");
        }
        Snapshot snapshot = new Snapshot(
                history,
                Optional.of(fit.model()),
                LevelFit.of(new Snapshot(history, Optional.of(fit.model()), Levels.OFF), warnings));
        return new MarketFit(fit, snapshot, Fidelity.of(snapshot), warnings);
    }
}
