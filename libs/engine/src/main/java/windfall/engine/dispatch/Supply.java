package windfall.engine.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import windfall.engine.ledger.Account;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Generator;
import windfall.engine.plant.GridLink;
import windfall.engine.plant.Plant;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.series.Stepwise;

/** A plant's generators and its grid connection in one year. Plants with equal supplies see the same merit order. */
public record Supply(List<Source> sources, double exportLimitMw, double importLimitMw, double importFeePerMwh) {

    /**
     * One generator in that year.
     *
     * @param capacityMw after degradation
     * @param costPerMwh its variable cost less {@code creditPerMwh}, which is what its credits are worth, so it may be below 0
     * @param purchasePricePerMwh 0 for an own generator
     * @param feePerMwh on what the plant uses of purchased power
     */
    public record Source(
            SeriesKey series,
            Account account,
            double capacityMw,
            Generator.Output output,
            double costPerMwh,
            double creditPerMwh,
            Sale sale,
            double purchasePricePerMwh,
            double feePerMwh) {

        public double variableCostPerMwh() {
            return costPerMwh + creditPerMwh;
        }

        public boolean purchased() {
            return account.kind() == Account.Kind.PURCHASED_GENERATOR;
        }

        /** What it could export, which leaves out what the grid curtails. */
        public Stepwise outputMw(MarketYear market) {
            return market.get(series).times(capacityMw).atMost(output.outputLimitMw());
        }

        /** Whether the two cost and earn the same, so that dispatch need not tell them apart. */
        boolean isLike(Source other) {
            return costPerMwh == other.costPerMwh && feePerMwh == other.feePerMwh && sale.equals(other.sale);
        }
    }

    /** What a generator's exports earn: a fixed price on a share of them, and the market's on the rest. */
    public record Sale(double fixedShare, double fixedPrice, boolean paysAtNegativePrices) {
        static final Sale AT_MARKET = new Sale(0, 0, false);

        public double at(double price) {
            return price < 0 && !paysAtNegativePrices ? price : (1 - fixedShare) * price + fixedShare * fixedPrice;
        }

        public Stepwise of(MarketYear market) {
            Stepwise price = market.get(Series.PRICE);
            return fixedShare == 0 ? price : Stepwise.of(market.steps(), step -> at(price.at(step)));
        }
    }

    /** What the own generators' exports earn in a year. */
    public static Sale ownSale(Plant plant, int year) {
        return plant.contracts(Contract.PowerSale.class).stream()
                .filter(contract -> year < contract.years())
                .map(contract ->
                        new Sale(contract.share(), contract.pricePerMwh().at(year), contract.paysAtNegativePrices()))
                .findFirst()
                .orElse(Sale.AT_MARKET);
    }

    public static Supply of(Plant plant, int year) {
        Sale own = ownSale(plant, year);
        List<Source> sources = new ArrayList<>();
        for (Generator generator : plant.generators()) {
            Optional<Contract.PowerPurchase> purchase = plant.purchaseOf(generator);
            double credit = Credit.worth(plant, generator.name(), year);
            sources.add(new Source(
                    generator.series(),
                    plant.accountOf(generator),
                    generator.capacityMwIn(year),
                    generator.output(),
                    generator.costs().variablePerMwh().at(year) - credit,
                    credit,
                    purchase.isPresent() ? Sale.AT_MARKET : own,
                    purchase.map(contract -> contract.pricePerMwh().at(year)).orElse(0.0),
                    purchase.map(contract -> contract.feePerMwh().at(year)).orElse(0.0)));
        }
        GridLink grid = plant.grid();
        return new Supply(
                sources,
                grid.exportLimitMw(),
                grid.importLimitMw(),
                grid.importFeePerMwh().at(year));
    }

    /** The places of the generators that cost and earn the same. */
    public List<List<Integer>> pools() {
        return sources.stream()
                .map(source -> IntStream.range(0, sources.size())
                        .filter(place -> sources.get(place).isLike(source))
                        .boxed()
                        .toList())
                .distinct()
                .toList();
    }

    public List<SeriesKey> outputs() {
        return sources.stream().map(Source::series).toList();
    }

    /** Whether purchased power can push the project's own off the line. */
    public boolean mixesOwners() {
        return sources.size() > 1
                && sources.stream()
                        .anyMatch(source -> source.purchased() != sources.get(0).purchased());
    }

    /** Whether it has two generators that cost and earn the same. */
    public boolean poolsGenerators() {
        return sources.size() == 2 && sources.get(0).isLike(sources.get(1));
    }

    /** Whether the generators' exports can earn different prices, so that it can pay to swap them on the line. */
    public boolean hasTwoSalePrices() {
        return sources.size() > 1
                && !sources.get(0).sale().equals(sources.get(1).sale());
    }
}
