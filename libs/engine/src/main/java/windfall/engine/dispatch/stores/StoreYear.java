package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.CreditBooks;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.Supply;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathHours;
import windfall.engine.series.Period;
import windfall.engine.series.Series;

/** One year of one plant on one path. Equal years have equal plans. Hydrogen is counted in MWh. */
public record StoreYear(
        PathHours market,
        Supply supply,
        Converter electrolyser,
        Outlet sale,
        List<Store> stores,
        Optional<Cells> battery,
        Optional<Buyer> buyer,
        Optional<Tests> matching) {

    /**
     * The electrolyser in that year, which is of size 0 where there is none.
     *
     * @param efficiency hydrogen out over power in, at full load
     * @param variableCost per MWh of hydrogen
     */
    public record Converter(double capacityMw, double efficiency, double variableCost, LoadCurve curve) {}

    /** What a MWh of hydrogen earns when it is sold at once, and the limit on that, which may be infinite. */
    public record Outlet(double price, double limitMw, OptionalDouble nonRenewablePrice) {}

    /** The battery in that year. Its efficiency applies each way. */
    public record Cells(double powerMw, double capacityMwh, double efficiency, double variableCost) {}

    /** A contract in its term. The value of a MWh is its price, its premium, its credits and the cost of a shortfall that it avoids. */
    public record Buyer(double mw, Period settled, double value) {}

    /**
     * The matching in that year.
     *
     * @param cheapPrice minus infinity where no hour is cheap
     * @param unmatchedPerMwh the most unmatched power for each MWh of hydrogen, which may be infinite
     */
    public record Tests(Period period, double cheapPrice, double unmatchedPerMwh) {}

    /** The years of some plants on one slot, each with the places of the plants that have it and so can share its plan. */
    public static Map<StoreYear, List<Integer>> ofAll(Conditions conditions, List<RunningPlant> plants, int slot) {
        Map<List<Series>, PathHours> markets = new HashMap<>();
        Map<StoreYear, List<Integer>> years = new LinkedHashMap<>();
        for (int i = 0; i < plants.size(); i++) {
            years.computeIfAbsent(of(conditions, plants.get(i), slot, markets), year -> new ArrayList<>())
                    .add(i);
        }
        return years;
    }

    public static StoreYear of(Conditions conditions, RunningPlant running, int slot) {
        return of(conditions, running, slot, new HashMap<>());
    }

    private static StoreYear of(
            Conditions conditions, RunningPlant running, int slot, Map<List<Series>, PathHours> markets) {
        Plant plant = running.plants().in(slot);
        int year = conditions.year();
        Supply supply = Supply.of(plant, year).withImportsDearerBy(CreditBooks.importPenalty(running, slot, year));
        PathHours market = markets.computeIfAbsent(supply.outputs(), outputs -> {
            PathHours stored = conditions.hours().stored(slot, outputs);
            return conditions.hours().weight() == 1
                    ? stored
                    : stored.repeated(conditions.hours().weight());
        });
        Optional<Cells> battery = plant.battery()
                .filter(own -> plant.features().contains(Feature.BATTERY))
                .map(own -> new Cells(
                        own.powerMw(),
                        own.capacityMwhIn(year),
                        Math.sqrt(own.roundTripEfficiency()),
                        own.costs().variablePerMwh().at(year)));
        if (plant.electrolyser().isEmpty()) {
            return new StoreYear(
                    market,
                    supply,
                    new Converter(0, 1, 0, LoadCurve.flat(0, 1)),
                    new Outlet(0, 0, OptionalDouble.empty()),
                    List.of(),
                    battery,
                    Optional.empty(),
                    Optional.empty());
        }
        HydrogenPrices prices = HydrogenPrices.of(plant, year);
        return new StoreYear(
                market,
                supply,
                new Converter(
                        plant.electrolyserMw(),
                        1000
                                * Hydrogen.MWH_PER_KG
                                / running.stacks().orElseThrow().kwhPerKg(slot),
                        prices.variableCost() / Hydrogen.MWH_PER_KG,
                        plant.electrolyser().orElseThrow().curve()),
                new Outlet(
                        (prices.earned(conditions.hydrogenFactor()[slot]) + prices.creditWorth()) / Hydrogen.MWH_PER_KG,
                        Hydrogen.MWH_PER_KG
                                * plant.contracts(Contract.HydrogenSale.class)
                                        .get(0)
                                        .limitKgPerHour(),
                        prices.nonRenewablePrice().stream()
                                .map(price -> price / Hydrogen.MWH_PER_KG)
                                .findFirst()),
                Store.of(plant),
                battery,
                plant.contracts(Contract.Offtake.class).stream()
                        .filter(contract -> year < contract.years() && contract.kgPerHour() > 0)
                        .map(contract -> new Buyer(
                                contract.kgPerHour() * Hydrogen.MWH_PER_KG,
                                contract.settled(),
                                (contract.pricePerKg().at(year)
                                                + prices.premium()
                                                + prices.creditWorth()
                                                + contract.shortfallCostPerKg().at(year))
                                        / Hydrogen.MWH_PER_KG))
                        .findFirst(),
                tests(plant, year));
    }

    /** Where hours are linked, hydrogen from imports could pass for renewable through a store, so a second price implies matching by the hour. */
    private static Optional<Tests> tests(Plant plant, int year) {
        if (!plant.features().contains(Feature.MATCHING)) {
            return Optional.of(new Tests(Period.HOUR, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                    .filter(implied ->
                            plant.features().contains(Feature.NON_RENEWABLE_PRICE) && plant.electrolyserMw() > 0);
        }
        Contract.Matching matching = plant.contracts(Contract.Matching.class).get(0);
        double co2 = plant.grid().co2TPerMwh();
        return Optional.of(new Tests(
                matching.periods().get(year),
                matching.cheapPricePerMwh().map(price -> price.at(year)).orElse(Double.NEGATIVE_INFINITY),
                matching.maxKgCo2PerKg().isPresent() && co2 > 0
                        ? matching.maxKgCo2PerKg().getAsDouble() / (1000 * co2 * Hydrogen.MWH_PER_KG)
                        : Double.POSITIVE_INFINITY));
    }

    public int hours() {
        return market.size();
    }

    /** The line that the reserve leaves. */
    public double lineMw() {
        return Math.max(
                0,
                supply.exportLimitMw()
                        - stores.stream().mapToDouble(Store::activatedMw).sum());
    }
}
