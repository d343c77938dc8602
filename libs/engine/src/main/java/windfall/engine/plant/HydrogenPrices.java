package windfall.engine.plant;

import java.util.OptionalDouble;

/**
 * What hydrogen earns and costs in one year, per kg.
 *
 * @param openPrice the expected one, which each path multiplies by a factor of its own
 * @param supportsAll whether hydrogen that is not renewable has the support too
 * @param creditWorth what dispatch counts for the credits on a renewable kg, which are no part of what it earns
 */
public record HydrogenPrices(
        double openPrice,
        double floor,
        double cap,
        double premium,
        OptionalDouble nonRenewablePrice,
        boolean supportsAll,
        double variableCost,
        double creditWorth) {

    /** The plant must have an electrolyser. */
    public static HydrogenPrices of(Plant plant, int year) {
        Contract.HydrogenSale sale =
                plant.contracts(Contract.HydrogenSale.class).get(0);
        double floor = 0;
        double cap = Double.POSITIVE_INFINITY;
        double premium = 0;
        for (Contract contract : plant.contracts()) {
            if (contract instanceof Contract.Collar collar) {
                floor = Math.max(floor, collar.floorPerKg().at(year));
                cap = Math.min(cap, collar.capPerKg().at(year));
            } else if (contract instanceof Contract.Premium paid) {
                premium += paid.perKg().at(year);
            }
        }
        return new HydrogenPrices(
                sale.pricePerKg().at(year),
                floor,
                cap,
                premium,
                sale.nonRenewablePricePerKg()
                        .map(price -> OptionalDouble.of(price.at(year)))
                        .orElse(OptionalDouble.empty()),
                sale.supportsAll(),
                plant.electrolyser().orElseThrow().costs().variablePerKg().at(year),
                Credit.worth(plant, Investment.ELECTROLYSER, year));
    }

    /** What a renewable kg that is sold at once earns: min(max(price, floor), cap) + premium. */
    public double earned(double factor) {
        return Math.min(Math.max(openPrice * factor, floor), cap) + premium;
    }

    /**
     * Power pays for making hydrogen that earns this much if it costs less than the result. The result is a hair
     * low, so that an hour which only breaks even is left out however it was rounded.
     */
    public double threshold(double earnedPerKg, double kgPerMwh) {
        double value = (earnedPerKg - variableCost) * kgPerMwh;
        return value * (1 - Math.signum(value) * 1e-12);
    }

    /** The part of a renewable kg's earnings that support pays. */
    public double support(double factor) {
        return earned(factor) - openPrice * factor;
    }

    /** The same for a kg that is not renewable. A floor and a cap hold for the open price alone, and importing is no way around a cap. */
    public double nonRenewableSupport(double factor) {
        if (nonRenewablePrice.isPresent()) {
            return supportsAll ? premium : 0;
        }
        return supportsAll ? support(factor) : Math.min(0, support(factor));
    }

    /** What a kg that is not renewable earns when it is sold at once. */
    public double nonRenewableEarned(double factor) {
        return nonRenewablePrice.orElse(openPrice * factor) + nonRenewableSupport(factor);
    }

    /** How much less that is than a renewable kg earns with its credits. */
    public double nonRenewableLoss(double factor) {
        return (nonRenewablePrice.isEmpty()
                        ? support(factor) - nonRenewableSupport(factor)
                        : earned(factor) - nonRenewableEarned(factor))
                + creditWorth;
    }

    /** The same for a kg under a contract, or a delivery. */
    public double firmLoss() {
        return (supportsAll ? 0 : premium) + creditWorth;
    }
}
