package windfall.engine.dispatch.stores;

import java.util.List;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;

/**
 * A hydrogen store with what it has promised, and without the prices of that, which no plan can change.
 *
 * @param reservedMw the part of the fuel cell that is withheld for the grid operator
 * @param activatedMw the part of that which is delivered in every hour
 */
public record Store(
        HydrogenStore asset, double reservedMw, double activatedMw, List<Contract.Delivery.Order> deliveries) {

    public static List<Store> of(Plant plant) {
        return plant.stores().stream().map(asset -> of(plant, asset)).toList();
    }

    private static Store of(Plant plant, HydrogenStore asset) {
        double reserved = 0;
        double activated = 0;
        for (Contract.Reserve reserve : plant.reservesOf(asset)) {
            reserved += asset.fuelCell().capacity() * reserve.share();
            activated += asset.fuelCell().capacity() * reserve.share() * reserve.activationShare();
        }
        return new Store(
                asset,
                reserved,
                activated,
                plant.deliveriesOf(asset).stream().map(Contract.Delivery::order).toList());
    }

    public double compressorMw() {
        return asset.compressor().capacity();
    }

    public double compressorEfficiency() {
        return asset.compressor().efficiency();
    }

    public double tankMwh() {
        return asset.tank().capacity();
    }

    public double drawPerMwh() {
        return asset.drawPerMwh();
    }

    /** What the fuel cell is free to sell. */
    public double freeMw() {
        return asset.fuelCell().capacity() - reservedMw;
    }

    public boolean hasFirmDraws() {
        return !deliveries.isEmpty() || activatedMw > 0;
    }

    public double meanFirmDrawMwh() {
        return deliveries.stream()
                                .mapToDouble(order -> order.kg() / order.everyHours())
                                .sum()
                        * Hydrogen.MWH_PER_KG
                        / asset.tank().efficiency()
                + activatedMw * drawPerMwh();
    }

    /** What the tank must give in an hour, for deliveries and the reserve. */
    public double firmDrawMwh(int hour) {
        double kg = 0;
        for (int i = 0; i < deliveries.size(); i++) {
            kg += deliveries.get(i).kgIn(hour);
        }
        return kg * Hydrogen.MWH_PER_KG / asset.tank().efficiency() + activatedMw * drawPerMwh();
    }
}
