package windfall.engine.markets.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.Levels;
import windfall.engine.markets.Shape;
import windfall.engine.markets.Snapshot;
import windfall.engine.series.History;
import windfall.engine.series.Series;

/**
 * All that is fitted to a history. The wind is fitted as if there were no solar, so solar never changes it.
 *
 * @param solarWarnings those that concern only a project with a solar park
 */
public record MarketFit(
        Snapshot snapshot,
        Optional<JumpDiffusionFit> jumpDiffusion,
        Optional<OutputFit> wind,
        Optional<OutputFit> solar,
        NavigableMap<Integer, Shape> shapes,
        List<String> warnings,
        List<String> solarWarnings) {

    /** The history must have passed {@link Coverage#marketLacks}. */
    public static MarketFit of(History history) {
        Optional<History> windy =
                Optional.of(history.only(Set.of(Series.WIND))).filter(own -> Coverage.lacks(own) == null);
        Optional<JumpDiffusionFit> jumps = windy.flatMap(MarketFit::jumpDiffusion);
        Snapshot bare = new Snapshot(history, jumps.map(JumpDiffusionFit::model), Levels.OFF);
        Optional<OutputFit> wind = windy.map(present -> OutputFit.of(bare, Series.WIND));
        List<String> solarWarnings = new ArrayList<>();
        Optional<OutputFit> solar = solar(bare, solarWarnings);

        OutputFit main = wind.or(() -> solar).orElseThrow();
        List<String> warnings =
                new ArrayList<>(jumps.map(JumpDiffusionFit::warnings).orElse(List.of()));
        warnings.addAll(main.warnings());
        solarWarnings.removeAll(warnings);
        Levels levels =
                solar.map(fit -> main.levels().with(Series.SOLAR, fit.level())).orElse(main.levels());
        return new MarketFit(
                new Snapshot(history, bare.model(), levels),
                jumps,
                wind,
                solar,
                ShapeTrends.byYear(history),
                warnings,
                solarWarnings);
    }

    /** A series that never moves may leave nothing to fit. That stops only the runs that ask for this method. */
    private static Optional<JumpDiffusionFit> jumpDiffusion(History windy) {

        try {
            return Optional.of(JumpDiffusionFit.of(windy));
        } catch (MathIllegalStateException | MathIllegalArgumentException | MathArithmeticException unfit) {
            return Optional.empty();
        }
    }

    private static Optional<OutputFit> solar(Snapshot market, List<String> warnings) {
        if (!market.history().outputs().contains(Series.SOLAR)) {
            return Optional.empty();
        }
        String lacks = Coverage.lacks(market.history().only(Set.of(Series.SOLAR)));
        if (lacks != null) {
            warnings.add("There is too little solar to value a solar park. " + lacks);
            return Optional.empty();
        }
        OutputFit fit = OutputFit.of(market, Series.SOLAR);
        warnings.addAll(fit.warnings());
        return Optional.of(fit);
    }

    /** The fit whose days the model's document describes: the wind's, or else the solar's. */
    public OutputFit main() {
        return wind.or(() -> solar).orElseThrow();
    }
}
