package windfall.engine.simulation;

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
}
