package windfall.engine.dispatch.stores;

import java.util.function.IntToDoubleFunction;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Contract;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;

/** Books a tank's reserve and its deliveries, which no plan can change. */
public final class FirmDraws {
    private FirmDraws() {}

    /** Adds a figure of each hour to a line. */
    public interface Lines {
        void add(Account account, Measure measure, IntToDoubleFunction inHour);
    }

    /** A premium is paid on each delivered kg, but a floor or a cap holds for the open price alone. */
    public static void book(Plant plant, int year, HydrogenStore store, Lines lines) {
        for (Contract.Reserve reserve : plant.reservesOf(store)) {
            Account account = new Account(Account.Kind.RESERVE, store.name());
            double withheld = store.fuelCell().capacity() * reserve.share();
            double activated = withheld * reserve.activationShare();
            double revenue = withheld * reserve.pricePerMwHour().at(year)
                    + activated * reserve.pricePerMwh().at(year);
            lines.add(account, Measure.EXPORTED_MWH, hour -> activated);
            lines.add(account, Measure.RESERVE_REVENUE, hour -> revenue);
        }
        double premium = HydrogenPrices.of(plant, year).premium();
        for (Contract.Delivery delivery : plant.deliveriesOf(store)) {
            Account account = new Account(Account.Kind.DELIVERIES, store.name());
            double earned = delivery.pricePerKg().at(year) + premium;
            lines.add(account, Measure.SUPPORT, hour -> delivery.order().kgIn(hour) * premium);
            lines.add(account, Measure.SOLD_KG, delivery.order()::kgIn);
            lines.add(
                    account, Measure.HYDROGEN_REVENUE, hour -> delivery.order().kgIn(hour) * earned);
        }
    }
}
