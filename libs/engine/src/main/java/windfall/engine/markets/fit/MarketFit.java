package windfall.engine.markets.fit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import windfall.engine.checks.Words;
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
        return of(history, Optional.empty());
    }

    /**
     * Measuring the fidelity is four fifths of a fit, and no valuation's figure rests on it. So it can be taken from the fit of a history
     * that {@link #isNear is near}. All else is fitted anew, so equal histories give equal snapshots.
     */
    public static MarketFit of(History history, Optional<MarketFit> near) {
        Optional<History> windy =
                Optional.of(history.only(Set.of(Series.WIND))).filter(own -> Coverage.lacks(own) == null);
        Optional<JumpDiffusionFit> jumps = windy.flatMap(MarketFit::jumpDiffusion);
        Snapshot bare = new Snapshot(history, jumps.map(JumpDiffusionFit::model), Levels.OFF);
        Optional<OutputFit> wind = windy.map(present ->
                OutputFit.of(bare, Series.WIND, near.flatMap(MarketFit::wind).map(OutputFit::fidelity)));
        List<String> solarWarnings = new ArrayList<>();
        Optional<OutputFit> solar = solar(bare, near.flatMap(MarketFit::solar).map(OutputFit::fidelity), solarWarnings);

        OutputFit main = wind.or(() -> solar).orElseThrow();
        List<String> warnings =
                new ArrayList<>(jumps.map(JumpDiffusionFit::warnings).orElse(List.of()));
        warnings.addAll(main.warnings());
        outlier(history).ifPresent(warnings::add);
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

    /** Whether each series' changes add up to at most half a per cent of its size, with an hour that is new or gone counted in full. */
    public boolean isNear(History other) {
        History own = snapshot.history();
        int shift = (int) (other.firstHour() - own.firstHour());
        return own.offsetHours() == other.offsetHours()
                && Stream.of(Series.values()).allMatch(series -> {
                    double[] before = own.of(series);
                    double[] after = other.of(series);
                    double size = 0;
                    double change = 0;
                    for (int hour = Math.min(0, shift); hour < Math.max(before.length, shift + after.length); hour++) {
                        size += Math.abs(orZero(before, hour));
                        change += Math.abs(orZero(before, hour) - orZero(after, hour - shift));
                    }
                    return change <= 0.005 * size;
                });
    }

    private static double orZero(double[] values, int hour) {
        return hour < 0 || hour >= values.length || Double.isNaN(values[hour]) ? 0 : values[hour];
    }

    /** No real spike is a tenth of all a history's prices together. */
    private static Optional<String> outlier(History history) {
        double[] price = history.price();
        IntToDoubleFunction size = hour -> Math.abs(orZero(price, hour));
        int top = IntStream.range(0, price.length)
                .reduce((one, other) -> size.applyAsDouble(other) > size.applyAsDouble(one) ? other : one)
                .orElseThrow();
        double share = size.applyAsDouble(top)
                / IntStream.range(0, price.length).mapToDouble(size).sum();
        return Optional.of(
                        "The price of " + Words.number(price[top]) + " at "
                                + Instant.ofEpochSecond(3600 * (history.firstHour() + top))
                                + " is " + Words.percent(share)
                                + " of all the history's prices together, so every result rests on that hour. If it is wrong, correct it or remove it.")
                .filter(unused -> share > 0.1);
    }

    /** A series that never moves may leave nothing to fit. That stops only the runs that ask for this method. */
    private static Optional<JumpDiffusionFit> jumpDiffusion(History windy) {

        try {
            return Optional.of(JumpDiffusionFit.of(windy));
        } catch (MathIllegalStateException | MathIllegalArgumentException | MathArithmeticException unfit) {
            return Optional.empty();
        }
    }

    private static Optional<OutputFit> solar(Snapshot market, Optional<Fidelity> known, List<String> warnings) {
        if (!market.history().outputs().contains(Series.SOLAR)) {
            return Optional.empty();
        }
        String lacks = Coverage.lacks(market.history().only(Set.of(Series.SOLAR)));
        if (lacks != null) {
            warnings.add("There is too little solar to value a solar park. " + lacks);
            return Optional.empty();
        }
        OutputFit fit = OutputFit.of(market, Series.SOLAR, known);
        warnings.addAll(fit.warnings());
        return Optional.of(fit);
    }

    /** The fit whose days the model's document describes: the wind's, or else the solar's. */
    public OutputFit main() {
        return wind.or(() -> solar).orElseThrow();
    }
}
