package windfall.engine.simulation.wire;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import windfall.engine.model.Cell;
import windfall.engine.statistics.Moments;

/**
 * The cells that a batch values beside any design.
 *
 * @param sweep from {@code firstSize} on: by size, then price, then capex, where the project's own comes before the task's factors
 * @param noise by size and then price, for the payoff of an option alone */
public record SweptCells(int firstSize, List<CellSum> sweep, List<CellNoise> noise, List<Probe> probes) {

    /** A cell outside the sweep. Where probes are valued on a sample, it has the NPV of each of those paths too. */
    public record Probe(Cell cell, Moments npv, double[] sample) {

        public Probe plus(Probe other) {
            return new Probe(cell, npv.plus(other.npv), MathArrays.concatenate(sample, other.sample));
        }
    }

    /** The same cells over the paths of both. */
    SweptCells plus(SweptCells other) {
        return new SweptCells(
                firstSize,
                IntStream.range(0, sweep.size())
                        .mapToObj(i -> sweep.get(i).plus(other.sweep.get(i)))
                        .toList(),
                IntStream.range(0, noise.size())
                        .mapToObj(i -> noise.get(i).plus(other.noise.get(i)))
                        .toList(),
                IntStream.range(0, probes.size())
                        .mapToObj(i -> probes.get(i).plus(other.probes.get(i)))
                        .toList());
    }
}
