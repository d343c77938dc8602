package windfall.engine.simulation.wire;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.statistics.Moments;

/** What a worker makes of a batch. It is stored as it is until the run ends. */
public sealed interface Chunk {

    Batch batch();

    /** The answer to a {@link Task.Design}. */
    record OfDesign(Batch batch, DesignSums design, PathValues paths, SweptCells cells) implements Chunk {}

    /** The answer to a {@link Task.Cells}. */
    record OfCells(Batch batch, SweptCells cells) implements Chunk {}

    /** The answer to a {@link Task.Trial}. */
    record OfTrial(Batch batch, Moments npv) implements Chunk {}

    /** The answer to a trial whose design cannot meet its firm draws. */
    record OfFailedTrial(Batch batch) implements Chunk {}

    /** The answer to any task whose loans need other batches' paths too. The aggregator makes one of the others of it. */
    record Unvalued(Batch batch, List<OperatedGroup> groups) implements Chunk {}

    /** The answer to a batch with companions, with a chunk for each of {@link Batch#parts}. */
    record OfSeveral(Batch batch, List<Chunk> parts) implements Chunk {}

    /** The chunks of single projects that it holds. */
    default List<Chunk> parts() {
        return List.of(this);
    }

    /** Adds up the answers of a batch's groups, in their order. */
    static Chunk joined(Stream<Chunk> groups) {
        return groups.reduce(Chunk::plus).orElseThrow();
    }

    private Chunk plus(Chunk other) {
        if (this instanceof OfDesign first && other instanceof OfDesign second) {
            return new OfDesign(
                    batch(),
                    first.design.plus(second.design),
                    PathValues.joined(List.of(first.paths, second.paths)),
                    first.cells.plus(second.cells));
        }
        if (this instanceof OfCells first && other instanceof OfCells second) {
            return new OfCells(batch(), first.cells.plus(second.cells));
        }
        if (this instanceof Unvalued first && other instanceof Unvalued second) {
            return new Unvalued(
                    batch(),
                    Stream.concat(first.groups.stream(), second.groups.stream()).toList());
        }
        if (this instanceof OfSeveral) {
            return new OfSeveral(
                    batch(),
                    IntStream.range(0, parts().size())
                            .mapToObj(i -> parts().get(i).plus(other.parts().get(i)))
                            .toList());
        }
        return new OfTrial(batch(), ((OfTrial) this).npv.plus(((OfTrial) other).npv));
    }
}
