package windfall.engine.simulation.wire;

import org.jspecify.annotations.Nullable;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/**
 * What a cell comes to, summed over some paths.
 *
 * @param kg all years' hydrogen
 * @param presentCost the hydrogen plant's costs, power bought and power sales forgone, before tax and financing
 * @param foreseenYears the years that were planned with perfect foresight, although the plant's is limited
 */
public record CellSum(Moments npv, double kg, double presentKg, double presentCost, long foreseenYears) {
    public static final CellSum NONE = new CellSum(Moments.NONE, 0, 0, 0, 0);

    public CellSum plus(CellSum other) {
        return new CellSum(
                npv.plus(other.npv),
                kg + other.kg,
                presentKg + other.presentKg,
                presentCost + other.presentCost,
                foreseenYears + other.foreseenYears);
    }

    /** The mean over paths of all years' output. */
    public double meanKg() {
        return kg / npv.paths();
    }

    /** The headline levelised cost of hydrogen, which is null where none is made. */
    public @Nullable Double costPerKg() {
        return Sums.ratio(presentCost / npv.paths(), presentKg / npv.paths());
    }
}
