package windfall.engine.report;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.statistics.Sums;

/** The valued variants of a project, as a result lists them. */
public sealed interface Variant {

    /** A scenario, with its weight in the expected NPV if it has one. */
    record Scenario(String name, OptionalDouble probability, Totals totals) implements Variant {

        Valuation.ScenarioResult result() {
            return new Valuation.ScenarioResult(
                    name,
                    probability.isPresent() ? probability.getAsDouble() : null,
                    Results.headline(totals),
                    Results.breakEvens(totals));
        }
    }

    /** One key, moved down and up. */
    record Swing(String key, double lowFactor, Totals low, double highFactor, Totals high) implements Variant {

        Valuation.SensitivityResult result(Valuation.Headline base) {
            Valuation.Headline down = Results.headline(low);
            Valuation.Headline up = Results.headline(high);
            List<Valuation.Headline> all = List.of(down, base, up);
            return new Valuation.SensitivityResult(
                    key,
                    lowFactor,
                    highFactor,
                    down,
                    up,
                    new Valuation.Elasticities(
                            elasticity(all, headline -> headline.npv().mean()),
                            elasticity(all, headline -> headline.lcohPerKg().opportunityCost()),
                            elasticity(all, headline -> headline.lcohPerKg().afterTax()),
                            elasticity(all, Valuation.Headline::variableCostPerKg)));
        }

        private @Nullable Double elasticity(
                List<Valuation.Headline> lowBaseHigh, Function<Valuation.Headline, @Nullable Double> figure) {
            Double down = figure.apply(lowBaseHigh.get(0));
            Double base = figure.apply(lowBaseHigh.get(1));
            Double up = figure.apply(lowBaseHigh.get(2));
            return down == null || base == null || up == null
                    ? null
                    : Sums.ratio(up - down, Math.abs(base) * (highFactor - lowFactor));
        }
    }
}
