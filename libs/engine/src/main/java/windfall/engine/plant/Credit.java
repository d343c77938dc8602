package windfall.engine.plant;

import java.util.stream.Stream;
import windfall.engine.series.Amount;

/** A tax credit. It belongs to a generator, or to an asset that is named as in {@link Investment}, and does nothing without it. */
public sealed interface Credit extends Contract {
    String asset();

    Payout payout();

    /**
     * How a credit turns into money.
     *
     * @param atOnce whether it is cash in the year in which it is earned, and not a claim against tax
     * @param share the part of its face value that it brings
     */
    record Payout(boolean atOnce, double share) {}

    /**
     * It is earned on each MWh of a generator that is used or sold, or on each renewable kg that is sold or delivered.
     *
     * @param worth the margin before tax that is as good as a unit of the credit, which is what dispatch counts
     */
    record Production(String asset, Amount perUnit, Payout payout, double worth) implements Credit {
        @Override
        public Stream<Feature> features() {
            return Stream.of(asset.equals(Investment.ELECTROLYSER) ? Feature.HYDROGEN_CREDIT : Feature.POWER_CREDIT);
        }
    }

    /**
     * It is a share of the asset's first capex, and is earned in its first year.
     *
     * @param basisReduction the share of the credit that can no longer be written off
     */
    record OnCapex(String asset, double share, double basisReduction, Payout payout) implements Credit {
        @Override
        public Stream<Feature> features() {
            return Stream.empty();
        }
    }

    /** What dispatch counts for each unit of an asset's output in a year. */
    static double worth(Plant plant, String asset, int year) {
        double worth = 0;
        for (Contract contract : plant.contracts()) {
            if (contract instanceof Production credit && credit.asset.equals(asset)) {
                worth += credit.worth * credit.perUnit.at(year);
            }
        }
        return worth;
    }
}
