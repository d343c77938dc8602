package windfall.engine.plant;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;
import windfall.engine.series.Period;
import windfall.engine.series.Series;

/** Something that is promised. Its amounts are neutral after its term. */
public sealed interface Contract
        permits Credit,
                Contract.PowerSale,
                Contract.PowerPurchase,
                Contract.HydrogenSale,
                Contract.Collar,
                Contract.Premium,
                Contract.Offtake,
                Contract.Matching,
                Contract.Delivery,
                Contract.Reserve {

    Stream<Feature> features();

    /** A fixed price for a share of the own generators' exports, for some years. */
    record PowerSale(Amount pricePerMwh, double share, int years, boolean paysAtNegativePrices) implements Contract {
        public PowerSale {
            Require.share("power_contract.share", share);
        }

        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.POWER_SALE);
        }
    }

    /** A generator is someone else's, and all that it could make is bought as it is produced. */
    record PowerPurchase(Series generator, Amount pricePerMwh) implements Contract {
        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.POWER_PURCHASE);
        }
    }

    /**
     * Hydrogen is sold at once at the open price.
     *
     * @param limitKgPerHour infinite where there is none
     * @param nonRenewablePricePerKg what hydrogen from imports earns, where that differs
     */
    record HydrogenSale(Amount pricePerKg, double limitKgPerHour, Optional<Amount> nonRenewablePricePerKg)
            implements Contract {
        public HydrogenSale {
            Require.limit("hydrogen.offtake_limit_kg_per_hour", limitKgPerHour);
        }

        public HydrogenSale at(Amount otherPrice) {
            return new HydrogenSale(otherPrice, limitKgPerHour, nonRenewablePricePerKg);
        }

        @Override
        public Stream<Feature> features() {
            return Feature.all(
                    Feature.OFFTAKE_LIMIT.when(Double.isFinite(limitKgPerHour)),
                    Feature.NON_RENEWABLE_PRICE.when(nonRenewablePricePerKg.isPresent()));
        }
    }

    /** The open price of hydrogen is held between a floor and a cap, which is infinite where there is none. */
    record Collar(Amount floorPerKg, Amount capPerKg) implements Contract {
        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.PRICE_SUPPORT);
        }
    }

    /** A premium is paid on each renewable kg. Several add up. */
    record Premium(Amount perKg) implements Contract {
        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.PRICE_SUPPORT);
        }
    }

    /** In each period of its term a buyer takes up to a rate times the period's hours, and each kg short has a cost. */
    record Offtake(double kgPerHour, Period settled, Amount pricePerKg, Amount shortfallCostPerKg, int years)
            implements Contract {
        public Offtake {
            Require.amount("hydrogen.contract.kg_per_hour", kgPerHour);
        }

        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.OFFTAKE_CONTRACT);
        }
    }

    /**
     * The tests that hydrogen must pass to count as renewable.
     *
     * @param periods by operating year
     * @param cheapPricePerMwh hours at or below it are left out of the period's test
     */
    record Matching(List<Period> periods, Optional<Amount> cheapPricePerMwh, OptionalDouble maxKgCo2PerKg)
            implements Contract {
        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.MATCHING);
        }
    }

    /** A store must deliver a standing order. */
    record Delivery(String store, Order order, Amount pricePerKg) implements Contract {

        /** An amount falls due at a fixed interval, counted afresh in each year. */
        public record Order(double kg, int everyHours, int firstHour) {
            public Order {
                Require.amount("deliveries.kg", kg);
                Require.positive("deliveries.every_hours", everyHours);
            }

            public double kgIn(int hour) {
                return hour >= firstHour && (hour - firstHour) % everyHours == 0 ? kg : 0;
            }
        }

        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.DELIVERIES);
        }
    }

    /** A share of a store's fuel cell is withheld for the grid operator, who calls on a share of that in every hour. */
    record Reserve(String store, double share, double activationShare, Amount pricePerMwHour, Amount pricePerMwh)
            implements Contract {
        public Reserve {
            Require.share("reserve.share", share);
            Require.share("reserve.activation_share", activationShare);
        }

        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.RESERVE);
        }
    }
}
