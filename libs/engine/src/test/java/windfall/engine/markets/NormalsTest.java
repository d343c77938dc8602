package windfall.engine.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.engine.series.Draws;

class NormalsTest {
    private static final int DRAWS = 2_000_000;

    private static double[] normals(long seed, int path, int count) {
        Normals random = new Normals(new Draws(seed, path, Draws.Purpose.HOURS, false));
        double[] values = new double[count];
        for (int i = 0; i < count; i += 2) {
            float radius = Normals.radius(random.word());
            int angle = random.word();
            values[i] = radius * Normals.sine(angle);
            values[i + 1] = radius * Normals.cosine(angle);
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "2, 1, 2", "3, 0, 15", "4, 3, 96"})
    void momentsAreThoseOfAStandardNormal(int power, double expected, double variance) {
        double moment = Arrays.stream(normals(1, 0, DRAWS))
                .map(value -> Math.pow(value, power))
                .average()
                .orElseThrow();
        assertThat(moment).isCloseTo(expected, within(4 * Math.sqrt(variance / DRAWS)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, -3, -2, -1, -0.3, 0.3, 1, 2, 3, 4})
    void tailsHoldTheRightShare(double edge) {
        double expected = DRAWS * 0.5 * Erf.erfc(Math.abs(edge) / Math.sqrt(2));
        long beyond = Arrays.stream(normals(2, 5, DRAWS))
                .filter(value -> value / edge > 1)
                .count();
        assertThat((double) beyond).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }

    @Test
    void neighbouringPathsSeedsAndHoursAreUncorrelated() {
        int count = 100_000;
        double[] first = normals(1, 0, count + 2);
        List<double[]> others = new ArrayList<>(List.of(
                normals(2, 0, count),
                Arrays.copyOfRange(first, 1, count + 1),
                Arrays.copyOfRange(first, 2, count + 2)));
        IntStream.range(1, 20).forEach(path -> others.add(normals(1, path, count)));
        UnaryOperator<double[]> squares =
                values -> Arrays.stream(values).map(value -> value * value).toArray();
        double[] own = Arrays.copyOf(first, count);
        for (double[] other : others) {
            assertThat(new PearsonsCorrelation().correlation(own, other)).isCloseTo(0, within(4 / Math.sqrt(count)));
            assertThat(new PearsonsCorrelation().correlation(squares.apply(own), squares.apply(other)))
                    .isCloseTo(0, within(4 / Math.sqrt(count)));
        }
    }

    @Test
    void polynomialsMatchTheirFunctions() {
        IntStream.concat(new Random(3).ints(20_000), IntStream.of(0, 1, -1, Integer.MIN_VALUE, Integer.MAX_VALUE))
                .forEach(word -> {
                    double angle = (word >> 1) * Math.PI * 0x1p-31;
                    assertThat((double) Normals.sine(word)).isCloseTo(Math.sin(angle), within(5e-7));
                    assertThat((double) Normals.cosine(word))
                            .isCloseTo(Math.cos(angle) * (word % 2 == 0 ? 1 : -1), within(5e-7));
                    assertThat(Math.pow(Normals.radius(word), 2))
                            .isCloseTo(-2 * Math.log(((word >>> 1) | 1) * 0x1p-31), within(1e-5));
                });
    }
}
