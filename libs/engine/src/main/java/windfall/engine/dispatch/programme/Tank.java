package windfall.engine.dispatch.programme;

import java.util.List;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Stepwise;

/**
 * A hydrogen store with what it has promised for one year.
 *
 * @param reservedMw the part of the fuel cell that is withheld for the grid operator
 * @param activatedMw the part of that which is delivered in every hour
 */
public record Tank(
        HydrogenStore asset,
        double reservedMw,
        double activatedMw,
        List<Contract.Delivery.Order> deliveries,
        double firmRevenue) {

    static Tank of(Plant plant, HydrogenStore asset, HydrogenPrices prices, int year, int hours) {
        double revenue = 0;
        double reserved = 0;
        double activated = 0;
        for (Contract.Reserve reserve : plant.reservesOf(asset)) {
            reserved += asset.fuelCell().capacity() * reserve.share();
            activated += asset.fuelCell().capacity() * reserve.share() * reserve.activationShare();
            revenue += hours * asset.fuelCell().capacity() * reserve.share() * reserve.perMwHourWithheld(year);
        }
        for (Contract.Delivery delivery : plant.deliveriesOf(asset)) {
            revenue += delivery.order().kg()
                    * delivery.order().timesIn(hours)
                    * (delivery.pricePerKg().at(year) + prices.premium() + prices.creditWorth());
        }
        return new Tank(
                asset,
                reserved,
                activated,
                plant.deliveriesOf(asset).stream().map(Contract.Delivery::order).toList(),
                revenue);
    }

    /** What the fuel cell is free to sell. */
    public double freeMw() {
        return asset.fuelCell().capacity() - reservedMw;
    }

    public boolean hasFirmDraws() {
        return !deliveries.isEmpty() || activatedMw > 0;
    }

    /** What the tank must give in each step, for deliveries and the reserve. */
    public Stepwise firmDrawMw(MarketYear market) {
        return deliveries.stream()
                .map(order -> order.kgPerHour(market))
                .reduce((one, other) -> one.plus(other, market.steps()))
                .orElse(Stepwise.ZERO)
                .times(Hydrogen.MWH_PER_KG / asset.tank().efficiency())
                .plus(activatedMw * asset.drawPerMwh());
    }
}
