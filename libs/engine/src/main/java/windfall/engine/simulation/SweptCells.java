package windfall.engine.simulation;

import java.util.List;
import java.util.stream.IntStream;
import windfall.engine.model.Cell;

/**
 * The cells that a batch values beside any design.
 *
 * @param sweep from {@code firstSize} on: by size, then price, then capex, where the project's own comes before the task's factors
 * @param noise by size and then price, for the payoff of an option alone */
public record SweptCells(int firstSize, List<CellSum> sweep, List<CellNoise> noise, List<Probe> probes) {

    /** A cell outside the sweep. */
    public record Probe(Cell cell, CellSum sum) {}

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
                        .mapToObj(i -> new Probe(
                                probes.get(i).cell(),
                                probes.get(i).sum().plus(other.probes.get(i).sum())))
                        .toList());
    }
}
