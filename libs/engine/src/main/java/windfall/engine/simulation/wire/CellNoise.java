package windfall.engine.simulation.wire;

import windfall.engine.statistics.Moments;

/**
 * What an option needs of a swept cell to know the errors of its figures.
 *
 * @param added the NPV that the hydrogen plant adds
 * @param fromToday the NPV less that of the same size at today's price
 */
public record CellNoise(Moments added, Moments fromToday) {
    public static final CellNoise NONE = new CellNoise(Moments.NONE, Moments.NONE);

    public CellNoise plus(CellNoise other) {
        return new CellNoise(added.plus(other.added), fromToday.plus(other.fromToday));
    }
}
