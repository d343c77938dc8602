package windfall.contracts.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.contracts.Cases;
import windfall.contracts.input.ProjectFile;
import windfall.engine.checks.InvalidInput;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.working.Simulation;

class WireTest {
    @Test
    void arraysKeepEveryBitHoweverManyBytesTheyShare() {
        Random random = new Random(1);
        for (int shift = 0; shift < 64; shift++) {
            long shared = random.nextLong() >>> 2;
            int kept = shift;
            double[] values = random.longs(shift % 7)
                    .mapToDouble(noise -> Double.longBitsToDouble(shared ^ (noise >>> kept)))
                    .toArray();
            float[] floats = new float[values.length];
            for (int i = 0; i < floats.length; i++) {
                floats[i] = Float.intBitsToFloat((int) shared ^ (random.nextInt() >>> (shift % 32)));
            }
            assertThat(Arrays.equals(Wire.read(Wire.bytes(values), double[].class), values))
                    .isTrue();
            assertThat(Arrays.equals(Wire.read(Wire.bytes(floats), float[].class), floats))
                    .isTrue();
        }
        double[] odd = {0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -1, Double.MAX_VALUE};
        assertThat(Arrays.equals(Wire.read(Wire.bytes(odd), double[].class), odd))
                .isTrue();
        assertThat(Wire.bytes(new double[1000])).hasSizeLessThan(20);
    }

    @Test
    void damagedArrayIsRefused() {
        byte[] packed = PackedNumbers.of(new double[] {1, 2, 3});
        assertThatThrownBy(() -> PackedNumbers.doubles(Arrays.copyOf(packed, packed.length - 1)))
                .isInstanceOf(InvalidInput.class);
    }

    /** Runs of even draws are longer than a batch, which leaves open units in every cell. */
    @ParameterizedTest
    @ValueSource(strings = {"simulation.paths=1600", "simulation={paths: 4000, even_draws: true}"})
    void sweepComesBackEqualInAFifthOfWhatTheFirstReleaseSent(String sampling) {
        ProjectFile file = ProjectFile.read(Cases.example("abadie-chamorro-2023", sampling));
        Batch batch = file.study(List.of()).next(List.of()).batches().get(1);
        Chunk.OfDesign chunk = (Chunk.OfDesign) new Simulation(file.project().compile(), null).run(batch);
        byte[] sent = Wire.bytes(chunk);
        assertThat(((Chunk.OfDesign) Wire.read(sent, Chunk.class)).cells())
                .usingRecursiveComparison()
                .isEqualTo(chunk.cells());
        if (file.project().paths() == 1600) {
            assertThat(sent.length).isLessThan(411_769 / 5);
        } else {
            assertThat(chunk.cells().sweep().get(0).npv().open()).isNotEmpty();
        }
    }
}
