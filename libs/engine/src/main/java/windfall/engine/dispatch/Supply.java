package windfall.engine.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import windfall.engine.ledger.Account;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Generator;
import windfall.engine.plant.GridLink;
import windfall.engine.plant.Plant;
import windfall.engine.series.Series;

/** A plant's generators and its grid connection in one year. Plants with equal supplies see the same merit order. */
public record Supply(List<Source> sources, double exportLimitMw, double importLimitMw, double importFeePerMwh) {

    /**
     * One generator in that year.
     *
     * @param capacityMw after degradation
     * @param costPerMwh its variable cost less {@code creditPerMwh}, which is what its credits are worth, so it may be below 0
     * @param purchasePricePerMwh 0 for an own generator
     */
    public record Source(
            Series series,
            Account account,
            double capacityMw,
            Generator.Output output,
            double costPerMwh,
            double creditPerMwh,
            Sale sale,
            double purchasePricePerMwh) {}

    /** What a generator's exports earn: a fixed price on a share of them, and the market's on the rest. */
    public record Sale(double fixedShare, double fixedPrice, boolean paysAtNegativePrices) {
        static final Sale AT_MARKET = new Sale(0, 0, false);

        public double at(double price) {
            return price < 0 && !paysAtNegativePrices ? price : (1 - fixedShare) * price + fixedShare * fixedPrice;
        }
    }

    public static Supply of(Plant plant, int year) {
        Sale own = plant.contracts(Contract.PowerSale.class).stream()
                .filter(contract -> year < contract.years())
                .map(contract ->
                        new Sale(contract.share(), contract.pricePerMwh().at(year), contract.paysAtNegativePrices()))
                .findFirst()
                .orElse(Sale.AT_MARKET);
        List<Source> sources = new ArrayList<>();
        for (Generator generator : plant.generators()) {
            Optional<Contract.PowerPurchase> purchase = plant.purchaseOf(generator);
            double credit = Credit.worth(plant, generator.series().key(), year);
            sources.add(new Source(
                    generator.series(),
                    plant.accountOf(generator),
                    generator.capacityMwIn(year),
                    generator.output(),
                    generator.costs().variablePerMwh().at(year) - credit,
                    credit,
                    purchase.isPresent() ? Sale.AT_MARKET : own,
                    purchase.map(contract -> contract.pricePerMwh().at(year)).orElse(0.0)));
        }
        GridLink grid = plant.grid();
        return new Supply(
                sources,
                grid.exportLimitMw(),
                grid.importLimitMw(),
                grid.importFeePerMwh().at(year));
    }

    public Supply withImportsDearerBy(double perMwh) {
        return new Supply(sources, exportLimitMw, importLimitMw, importFeePerMwh + perMwh);
    }

    public List<Series> outputs() {
        return sources.stream().map(Source::series).toList();
    }

    /** Whether purchased power can push the project's own off the line. */
    public boolean mixesOwners() {
        return sources.size() > 1
                && sources.get(0).account().kind() != sources.get(1).account().kind();
    }

    /** Whether it has two generators that cost and earn the same, so that dispatch need not tell them apart. */
    public boolean poolsGenerators() {
        return sources.size() == 2
                && sources.get(0).costPerMwh() == sources.get(1).costPerMwh()
                && !hasTwoSalePrices();
    }

    /** Whether the generators' exports can earn different prices, so that it can pay to swap them on the line. */
    public boolean hasTwoSalePrices() {
        return sources.size() > 1
                && !sources.get(0).sale().equals(sources.get(1).sale());
    }
}
