package windfall.engine.simulation.wire;

import windfall.engine.finance.OperatingRecord;
import windfall.engine.series.PathGroup;

/** What dispatch has made of a life on one group of paths. The sums are by plant, over the paths and the years so far. */
public record OperatedLife(
        Role role,
        OperatingRecord record,
        double[] kg,
        double[] presentKg,
        double[] presentMarginBeforeSales,
        double[] foreseenYears) {

    public static OperatedLife blank(Role role, OperatingRecord record, PathGroup group) {
        int plants = record.slots() / group.slots();
        return new OperatedLife(
                role, record, new double[plants], new double[plants], new double[plants], new double[plants]);
    }
}
