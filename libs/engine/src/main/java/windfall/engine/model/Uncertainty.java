package windfall.engine.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import windfall.engine.markets.LifeDraws;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/**
 * The inputs that each path draws once, for its whole life.
 *
 * @param loadings the lower triangular root of the correlations of the inputs' normal scores
 * @param compiler makes the model again, with a factor on each of some keys
 */
public record Uncertainty(
        List<Input> inputs, double[][] loadings, Function<Map<String, Double>, ProjectModel> compiler) {
    public static final Uncertainty NONE = new Uncertainty(List.of(), new double[0][], factors -> {
        throw new IllegalStateException("Nothing is uncertain.");
    });

    /** One key of the project file. Where it is an estimate of the market, it scales a series. It has no effect where this variant lacks the key, or its value is 0. */
    public record Input(String key, Factor factor, Optional<SeriesKey> series, boolean hasEffect, Topic topic) {

        /** Whether it differs between paths. */
        public boolean isDrawn() {
            return hasEffect && factor.varies();
        }
    }

    /** What an input is about. */
    public enum Topic {
        POWER_PRICE,
        YIELD,
        /** A generator's degradation or curtailment. */
        OUTPUT,
        HYDROGEN_PRICE,
        /** Any other price or support of hydrogen. */
        HYDROGEN_TERMS,
        EFFICIENCY,
        ELECTROLYSER_CAPEX,
        GENERATOR_CAPEX,
        BATTERY_CAPEX,
        STORAGE_CAPEX,
        OPERATING_COST,
        OTHER
    }

    /** Each slot's factors, in the order of the inputs. */
    public List<double[]> draw(PathGroup group) {
        return IntStream.range(0, group.slots())
                .mapToObj(slot -> {
                    double[] independent =
                            inputs.isEmpty() ? new double[0] : LifeDraws.scores(group, slot, inputs.size());
                    return IntStream.range(0, inputs.size())
                            .mapToDouble(i ->
                                    inputs.get(i).factor().at(MathArrays.linearCombination(loadings[i], independent)))
                            .toArray();
                })
                .toList();
    }

    /** What the first {@code count} inputs do to the market. */
    public Map<SeriesKey, List<Double>> onMarket(List<double[]> factors, int count) {
        Map<SeriesKey, List<Double>> bySeries = new HashMap<>();
        for (int i = 0; i < count; i++) {
            int input = i;
            inputs.get(i)
                    .series()
                    .ifPresent(series -> bySeries.merge(
                            series,
                            factors.stream().map(slot -> slot[input]).toList(),
                            (a, b) -> IntStream.range(0, a.size())
                                    .mapToObj(slot -> a.get(slot) * b.get(slot))
                                    .toList()));
        }
        return bySeries;
    }

    /** Each slot's model, with the first {@code count} inputs drawn and the others as they are written. */
    public ByPath<ProjectModel> onPlant(ProjectModel written, List<double[]> factors, int count) {
        List<Integer> ofPlant = IntStream.range(0, count)
                .filter(i -> inputs.get(i).series().isEmpty())
                .boxed()
                .toList();
        return ofPlant.isEmpty()
                ? ByPath.same(written)
                : new ByPath<>(
                        written,
                        factors.stream()
                                .map(slot -> compiler.apply(ofPlant.stream()
                                        .collect(Collectors.toMap(
                                                i -> inputs.get(i).key(), i -> slot[i]))))
                                .toList());
    }

    /** Whether some input is about a topic. */
    public boolean covers(Topic topic) {
        return inputs.stream().anyMatch(input -> input.topic() == topic);
    }

    /** The inputs about a topic that differ between paths. */
    public Stream<Input> drawn(Topic topic) {
        return inputs.stream().filter(input -> input.topic() == topic && input.isDrawn());
    }

    public boolean draws(Topic topic) {
        return drawn(topic).findAny().isPresent();
    }

    public double meanFactor(Series series) {
        return inputs.stream()
                .filter(input -> input.series().equals(Optional.of(series)))
                .mapToDouble(input -> input.factor().mean())
                .reduce(1, (a, b) -> a * b);
    }
}
