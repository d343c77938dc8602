package windfall.engine.plant;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Period;
import windfall.engine.series.Stepwise;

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

    /** A generator is someone else's, and all that it could make is bought as it is produced. The fee is paid on what the plant uses. */
    record PowerPurchase(String generator, Amount pricePerMwh, Amount feePerMwh) implements Contract {
        @Override
        public Stream<Feature> features() {
            return Feature.all(Stream.of(Feature.POWER_PURCHASE), Feature.NETWORK_FEE.when(!feePerMwh.isAlways(0)));
        }
    }

    /**
     * Hydrogen is sold at once at the open price.
     *
     * @param limitKgPerHour infinite where there is none
     * @param nonRenewablePricePerKg what hydrogen from imports earns, where that differs
     * @param supportsAll whether support is paid on that hydrogen too
     */
    record HydrogenSale(
            Amount pricePerKg, double limitKgPerHour, Optional<Amount> nonRenewablePricePerKg, boolean supportsAll)
            implements Contract {
        public HydrogenSale {
            Require.limit("hydrogen.offtake_limit_kg_per_hour", limitKgPerHour);
        }

        public HydrogenSale at(Amount otherPrice) {
            return new HydrogenSale(otherPrice, limitKgPerHour, nonRenewablePricePerKg, supportsAll);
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

    /** In each period before the operating year {@code years}, while the electrolyser runs, a buyer takes up to a rate times the period's hours, and each kg short has a cost. */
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

            /** How often it falls due in a year. One that would come within half an interval of the next year's first is left out. */
            public int timesIn(int yearHours) {
                int times = firstHour < yearHours ? 1 + (yearHours - 1 - firstHour) / everyHours : 0;
                return times > 1 && yearHours - (times - 1) * everyHours < everyHours / 2.0 ? times - 1 : times;
            }

            /** The kg for each hour, in each step of a year. */
            public Stepwise kgPerHour(MarketYear market) {
                int perHour = market.stepsPerHour();
                float[] due = new float[market.steps()];
                for (int time = 0; time < timesIn(due.length / perHour); time++) {
                    int step = perHour * (firstHour + time * everyHours);
                    Arrays.fill(due, step, step + perHour, 1);
                }
                return Stepwise.of(due).times(kg);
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

        /** What a withheld MW earns in an hour, with what is called of it. */
        public double perMwHourWithheld(int year) {
            return pricePerMwHour.at(year) + activationShare * pricePerMwh.at(year);
        }

        @Override
        public Stream<Feature> features() {
            return Stream.of(Feature.RESERVE);
        }
    }
}
