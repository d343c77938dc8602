package windfall.contracts.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.Trees;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Seasons;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.JumpDiffusionFit;
import windfall.engine.series.History;
import windfall.engine.series.Series;

class JumpDiffusionFitTest {

    private static double[] seasons(JumpDiffusion.Factor factor) {
        return Stream.of(
                        Stream.of(factor.constant(), factor.trendPerYear()),
                        factor.yearly().stream().flatMap(List::stream),
                        factor.weekdays().stream(),
                        factor.daily().stream().flatMap(List::stream))
                .flatMap(Function.identity())
                .mapToDouble(Double::doubleValue)
                .filter(value -> value != 0)
                .toArray();
    }

    private static double[] residual(JumpDiffusion.Factor factor) {
        return new double[] {
            factor.reversion(),
            factor.volatility(),
            factor.jumpsPerYear(),
            factor.jumpMean(),
            factor.jumpSd(),
            factor.drift()
        };
    }

    private static JumpDiffusion model(ObjectNode project) {
        return ProjectFile.read(project).project().market().model();
    }

    @Test
    void spanishHistoryGivesThePapersTable2AndResiduals() {
        JumpDiffusionFit fit = JumpDiffusionFit.of(Cases.history("ES-2016-2019"));
        assertThat(seasons(fit.model().price()))
                .hasSize(22)
                .containsExactly(
                        seasons(model(Cases.example("abadie-chamorro-2023")).price()), within(0.001));
        assertThat(seasons(fit.standardErrors().price()))
                .containsExactly(
                        new double[] {
                            0.9102, 0.2894, 0.3579, 0.4338, 0.4286, 0.3901, 0.4014, 0.4108, 0.8228, 0.9208, 0.9383,
                            0.9362, 0.9461, 0.8470, 0.1013, 0.0813, 0.0754, 0.0527, 0.0421, 0.0386, 0.0295, 0.0280
                        },
                        within(0.001));
        double[] price = {133.0, 153.1, 1846, 0.70, 4.52, -1298};
        double[] wind = {57.7, 105.9, 2335, 0.18, 1.96, -425};
        for (int i = 0; i < price.length; i++) {
            assertThat(residual(fit.publishedForm().price())[i]).isCloseTo(price[i], withinPercentage(2));
            assertThat(residual(fit.model().wind())[i]).isCloseTo(wind[i], withinPercentage(2));
        }
        assertThat(StatUtils.mean(Seasons.curve(fit.model().price(), 2016, 2049)))
                .isCloseTo(139.66, within(0.01));
    }

    /** The wind is lifted clear of 0 and 1, so that clipping plays no part. */
    @ParameterizedTest
    @ValueSource(strings = {"ES-2016-2019", "DE-2023-2025"})
    void simulatedResidualsHaveTheObservedCorrelation(String name) {
        JumpDiffusionFit fit = JumpDiffusionFit.of(Cases.history(name));
        ObjectNode project = Cases.example("abadie-chamorro-2023", "lifetime_years=60", "market={}");
        project.withObject("/market").set("model", Trees.of(fit.model()));
        for (String series : List.of("price", "wind")) {
            project.withObject("/market/model/" + series)
                    .put("constant", 50)
                    .remove(List.of("trend_per_year", "yearly", "weekdays", "daily"));
        }
        History simulated = Cases.simulate(project, null);
        assertThat(new PearsonsCorrelation().correlation(simulated.price(), simulated.of(Series.WIND)))
                .isCloseTo(fit.residualCorrelation(), within(0.03));
    }

    /** 95 % intervals miss one time in twenty, so this counts over many parameters, and lets none be far out. */
    @Test
    void fittingSimulatedHistoryRecoversItsParameters() {
        List<Double> distances = new ArrayList<>();
        for (int seed = 1; seed <= 6; seed++) {
            ObjectNode project = Cases.example(
                    "abadie-chamorro-2023",
                    "lifetime_years=5",
                    "start_year=2016",
                    "market.forward_price_per_mwh=null",
                    "market.mean_capacity_factor=null",
                    "market.model.wind.constant=50",
                    "simulation.seed=" + seed,
                    "market.model.wind_effect=" + (seed % 2 == 0 ? -0.4 : 0),
                    "market.model.shock_correlation=" + (seed % 3 == 0 ? -0.1 : -0.457));
            JumpDiffusionFit fit = JumpDiffusionFit.of(Cases.simulate(project, null));
            Function<JumpDiffusion, double[]> all =
                    model -> Stream.of(residual(model.price()), residual(model.wind()), new double[] {
                                model.windEffect(),
                                model.shockCorrelation(),
                                model.price().constant(),
                                model.price().daily().get(0).get(0)
                            })
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
            double[] truth = all.apply(model(project));
            IntStream.range(0, truth.length)
                    .forEach(i -> distances.add(
                            Math.abs(all.apply(fit.model())[i] - truth[i]) / all.apply(fit.standardErrors())[i]));
        }
        assertThat(distances.stream().filter(distance -> distance < 1.96).count() / (double) distances.size())
                .as("%s", distances)
                .isGreaterThan(0.88);
        assertThat(distances).allMatch(distance -> distance < 3.5);
    }

    @Test
    void fittedTrendIsNotExtrapolated() {
        History history = Cases.simulate(
                Cases.example("abadie-chamorro-2023", "lifetime_years=4", "market.forward_price_per_mwh=null"), null);
        Snapshot snapshot =
                new Snapshot(history, Optional.of(JumpDiffusionFit.of(history).model()), Levels.OFF);
        ObjectNode project = Cases.example("abadie-chamorro-2023", "market={id: m, method: jump_diffusion}");
        assertThat(Cases.simulate(project, snapshot).mean(Series.PRICE))
                .isCloseTo(history.mean(Series.PRICE), withinPercentage(1.5));
        assertThat(PathSource.of(Cases.model(project).market(), snapshot).warnings())
                .anyMatch(warning -> warning.contains("keeps the history's mean price"));
    }
}
