package windfall.engine.dispatch.programme;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.Supply;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.series.Draws;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Period;
import windfall.engine.series.Series;
import windfall.engine.series.Stepwise;

/** All that a plan depends on: one year of one plant on one path. Equal years have equal plans. Hydrogen is counted in MWh. */
public record PlantYear(
        MarketYear market,
        Supply supply,
        Optional<Battery> battery,
        Converter electrolyser,
        Sale sale,
        List<Tank> tanks,
        Optional<Buyer> buyer,
        Optional<Matching> matching) {

    /** The battery in that year. Its efficiency applies each way, and it is available in the steps that have a 1. */
    public record Battery(
            double powerMw, double capacityMwh, double efficiency, double variableCost, Stepwise available) {}

    /**
     * The electrolyser in that year, which is of size 0 where there is none.
     *
     * @param efficiency hydrogen out over power in, at full load
     * @param variableCost per MWh of hydrogen, with any wear that is counted
     * @param available 0 in the steps in which it is out, and otherwise 1
     */
    public record Converter(
            double capacityMw,
            double efficiency,
            double variableCost,
            LoadCurve curve,
            Stepwise available,
            Optional<Starts> starts) {
        static final Converter NONE = new Converter(0, 1, 0, LoadCurve.flat(0, 1), Stepwise.ONE, Optional.empty());

        public double hydrogenMw(double loadMw) {
            return loadMw == 0 ? 0 : efficiency * loadMw / curve.use(loadMw / capacityMw);
        }
    }

    /** What the electrolyser draws on standby, if it has that state, and what one start costs. */
    public record Starts(OptionalDouble standbyMw, double cost) {}

    /**
     * Hydrogen that is sold at once.
     *
     * @param value what a renewable MWh earns, with support and credits
     * @param limitMw which may be infinite
     * @param nonRenewableLoss how much less any other earns
     * @param firmLoss the same for hydrogen under a contract, or delivered
     * @param sparesCharging whether that loss is counted on what the battery gives to the electrolyser, and not on the imports that charge it
     * @param hasSecondPrice whether that other has a price of its own, and so may enter no tank and no contract
     */
    public record Sale(
            double value,
            double limitMw,
            double nonRenewableLoss,
            double firmLoss,
            boolean sparesCharging,
            boolean hasSecondPrice) {

        static final Sale NONE = new Sale(0, 0, 0, 0, false, false);
    }

    /** A contract in its term. The value of a MWh is its price, its premium, its credits and the cost of a shortfall that it avoids. */
    public record Buyer(double mw, Period settled, double value, double shortfallCost) {}

    /**
     * The tests of matching in that year.
     *
     * @param cheapPrice minus infinity where no hour is cheap
     * @param unmatchedPerMwh the most unmatched power for each MWh of hydrogen, which may be infinite
     */
    public record Matching(Period period, double cheapPrice, double unmatchedPerMwh) {}

    /** The market must have a series for each generator. */
    public static PlantYear of(Conditions conditions, RunningPlant running, int slot, MarketYear market) {
        Plant plant = running.plants().in(slot);
        int year = conditions.year();
        Supply supply = Supply.of(plant, year);
        Optional<Battery> battery = plant.battery()
                .filter(own -> plant.features().contains(Feature.BATTERY)
                        && own.lifespan().has(year))
                .map(own -> new Battery(
                        own.powerMw(),
                        own.capacityMwhIn(year),
                        Math.sqrt(own.roundTripEfficiency()),
                        own.costs().variablePerMwh().at(year),
                        Outages.availability(conditions, slot, own.uptime(), Draws.Purpose.BATTERY_OUTAGES)));
        if (plant.electrolyserMwIn(year) == 0) {
            return new PlantYear(
                    market, supply, battery, Converter.NONE, Sale.NONE, List.of(), Optional.empty(), Optional.empty());
        }
        HydrogenPrices prices = HydrogenPrices.of(plant, year);
        return new PlantYear(
                market,
                supply,
                battery,
                converter(conditions, running, slot, prices),
                sale(plant, prices, conditions.hydrogenFactor()[slot]),
                plant.stores().stream()
                        .map(asset -> Tank.of(plant, asset, prices, year, market.steps() / market.stepsPerHour()))
                        .toList(),
                plant.contracts(Contract.Offtake.class).stream()
                        .filter(contract -> year < contract.years() && contract.kgPerHour() > 0)
                        .map(contract -> buyer(contract, prices, year))
                        .findFirst(),
                plant.contracts(Contract.Matching.class).stream()
                        .filter(tests -> plant.features().contains(Feature.MATCHING))
                        .map(tests -> matching(tests, plant.grid().co2TPerMwh(), year))
                        .findFirst());
    }

    private static Converter converter(Conditions conditions, RunningPlant running, int slot, HydrogenPrices prices) {
        int year = conditions.year();
        Electrolyser own = running.plants().in(slot).electrolyser().orElseThrow();
        double mw = own.capacityMwIn(year);
        double kgPerMwh = running.kgPerMwh(year, slot);
        return new Converter(
                mw,
                Hydrogen.MWH_PER_KG * kgPerMwh,
                (prices.variableCost() + running.wearPerMwh(year, slot) / kgPerMwh) / Hydrogen.MWH_PER_KG,
                own.curve(),
                Outages.availability(conditions, slot, own.running().uptime(), Draws.Purpose.ELECTROLYSER_OUTAGES),
                own.running()
                        .starts()
                        .map(terms -> new Starts(
                                terms.standbyShare().stream()
                                        .map(share -> share * mw)
                                        .findFirst(),
                                mw * terms.costPerMw().at(year))));
    }

    private static Sale sale(Plant plant, HydrogenPrices prices, double factor) {
        double limitKg = plant.contracts(Contract.HydrogenSale.class).get(0).limitKgPerHour();
        return new Sale(
                (prices.earned(factor) + prices.creditWorth()) / Hydrogen.MWH_PER_KG,
                limitKg * Hydrogen.MWH_PER_KG,
                (limitKg > 0 ? prices.nonRenewableLoss(factor) : prices.firmLoss()) / Hydrogen.MWH_PER_KG,
                prices.firmLoss() / Hydrogen.MWH_PER_KG,
                false,
                plant.features().contains(Feature.NON_RENEWABLE_PRICE));
    }

    private static Buyer buyer(Contract.Offtake contract, HydrogenPrices prices, int year) {
        double shortfallCost = contract.shortfallCostPerKg().at(year);
        return new Buyer(
                contract.kgPerHour() * Hydrogen.MWH_PER_KG,
                contract.settled(),
                (contract.pricePerKg().at(year) + prices.premium() + prices.creditWorth() + shortfallCost)
                        / Hydrogen.MWH_PER_KG,
                shortfallCost / Hydrogen.MWH_PER_KG);
    }

    private static Matching matching(Contract.Matching tests, double co2TPerMwh, int year) {
        return new Matching(
                tests.periods().get(year),
                tests.cheapPricePerMwh().map(price -> price.at(year)).orElse(Double.NEGATIVE_INFINITY),
                tests.maxKgCo2PerKg().isPresent() && co2TPerMwh > 0
                        ? tests.maxKgCo2PerKg().getAsDouble() / (1000 * co2TPerMwh * Hydrogen.MWH_PER_KG)
                        : Double.POSITIVE_INFINITY);
    }

    /**
     * Without matching, what an import loses depends on where its energy ends up, and a store mixes that beyond any linear account. So
     * the year is stated with each loss that an outlet has, and the books choose among the plans. The first is this year itself.
     */
    public List<PlantYear> readings() {
        if (supply.importLimitMw() == 0 || matching.isPresent() || sale.hasSecondPrice) {
            return List.of(this);
        }
        Set<Double> losses = new LinkedHashSet<>(List.of(sale.nonRenewableLoss));
        if (buyer.isPresent()
                || tanks.stream().anyMatch(tank -> !tank.deliveries().isEmpty())) {
            losses.add(sale.firmLoss);
        }

        List<PlantYear> all = new ArrayList<>();
        for (double loss : losses) {
            for (boolean spares : battery.isPresent() && loss > 0 ? List.of(false, true) : List.of(false)) {
                all.add(selling(new Sale(sale.value, sale.limitMw, loss, sale.firmLoss, spares, false), buyer));
            }
        }
        if (losses.size() > 1
                || (sale.nonRenewableLoss > 0
                        && tanks.stream()
                                .anyMatch(tank -> tank.asset().fuelCell().capacity() > 0))) {
            all.add(allNonRenewable());
        }
        return all;
    }

    /** If no hydrogen is taken to be renewable, each outlet bears its own loss, and a fuel cell none. */
    private PlantYear allNonRenewable() {
        return selling(
                new Sale(sale.value - sale.nonRenewableLoss, sale.limitMw, 0, 0, false, false),
                buyer.map(own -> new Buyer(own.mw, own.settled, own.value - sale.firmLoss, own.shortfallCost)));
    }

    private PlantYear selling(Sale atOnce, Optional<Buyer> toBuyer) {
        return new PlantYear(market, supply, battery, electrolyser, atOnce, tanks, toBuyer, matching);
    }

    public PlantYear on(MarketYear other) {
        return new PlantYear(other, supply, battery, electrolyser, sale, tanks, buyer, matching);
    }

    public Stepwise price() {
        return market.get(Series.PRICE);
    }

    /** The line that the reserve leaves. */
    public double lineMw() {
        return Math.max(
                0,
                supply.exportLimitMw()
                        - tanks.stream().mapToDouble(Tank::activatedMw).sum());
    }

    /** The same year without its stores, its contract and its matching. */
    public PlantYear unlinked() {
        return new PlantYear(
                market, supply, Optional.empty(), electrolyser, sale, List.of(), Optional.empty(), Optional.empty());
    }

    /** No flow of power is larger than this, unless it is imported. */
    public double sizeMw() {
        return 1e-6
                + supply.sources().stream()
                        .mapToDouble(Supply.Source::capacityMw)
                        .sum()
                + electrolyser.capacityMw
                + battery.map(Battery::powerMw).orElse(0.0)
                + tanks.stream().mapToDouble(Tank::freeMw).sum();
    }

    /** The part of the margin that the links bring and no plan changes: the firm draws' revenue, less the cost of meeting none of the contract. */
    public double firmMargin() {
        return tanks.stream().mapToDouble(Tank::firmRevenue).sum()
                - buyer.map(own -> own.mw * own.shortfallCost * market.steps() * market.stepHours())
                        .orElse(0.0);
    }
}
