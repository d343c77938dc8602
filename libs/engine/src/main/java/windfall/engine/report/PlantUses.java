package windfall.engine.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.Plant;
import windfall.engine.series.Series;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.DispatchBound;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Sums;

/** Reads a design's {@link PlantUse} from its ledger. */
final class PlantUses {
    private final Totals totals;
    private final Plant plant;
    private final MeanLife life;
    private final double hours;

    PlantUses(Totals totals) {
        this.totals = totals;
        plant = totals.model().written();
        life = new MeanLife(totals.design().project(), totals.model().timeline());
        hours = perYear(life.of(Measure.HOURS));
    }

    PlantUse use() {
        MeanLife alone = new MeanLife(totals.design().withoutHydrogen(), life.timeline);
        OptionalInt foresight = totals.design().cell().foreseenYears() > 0
                ? OptionalInt.empty()
                : plant.policy().foresightHours();
        boolean stores = plant.linksHours();
        double lineMw = plant.grid().exportLimitMw();
        return new PlantUse(
                stores ? Words.of(Routing.storeMethod(totals.model())) : "hourly",
                Optional.of(foresight.isEmpty() ? "perfect" : "limited")
                        .filter(word -> stores)
                        .orElse(null),
                foresight.isPresent() ? foresight.getAsInt() : null,
                Sums.ratio(
                        perYear(life.of(Measure.CONSUMED_MWH)),
                        perYear(IntStream.range(0, totals.model().years())
                                .mapToDouble(year -> life.of(Measure.HOURS)[year] * plant.electrolyserMwIn(year))
                                .toArray())),
                perYear(life.of(Account.Kind.OWN_GENERATOR, Measure.EXPORTED_MWH))
                        + perYear(life.of(Account.Kind.OWN_GENERATOR, Measure.SUPPLIED_MWH))
                        - perYear(alone.of(Account.Kind.OWN_GENERATOR, Measure.EXPORTED_MWH))
                        - perYear(alone.of(Account.Kind.OWN_GENERATOR, Measure.SUPPLIED_MWH)),
                Double.isFinite(lineMw) ? Sums.ratio(perYear(life.of(Measure.EXPORTED_MWH)), hours * lineMw) : null,
                npvPerMwh(),
                markets(),
                plant.generators().stream().map(this::generator).toList(),
                plant.stores().stream().map(this::chain).toList(),
                plant.battery().map(this::battery).orElse(null),
                contract(),
                addedByAsset(),
                totals.design().extras().gap(),
                stores ? bound() : null);
    }

    private DispatchBound bound() {
        Ledger ledger = totals.design().project().ledger();
        return Objects.requireNonNullElseGet(
                totals.design().extras().bound(),
                () -> DispatchBound.of(
                        (long) totals.paths() * totals.model().years(),
                        StatUtils.sum(ledger.of(Measure.MARGIN_MISSED_AT_MOST)),
                        StatUtils.sum(ledger.of(Measure.MARGIN_OF_LINKS))));
    }

    private Lifespan contractYears() {
        Lifespan own = plant.hydrogenYears();
        return new Lifespan(
                own.first(),
                Math.min(
                        own.last(),
                        plant.contracts(Contract.Offtake.class).get(0).years() - 1));
    }

    /** The years of a lifespan, or a single one of nothing for an asset that is never built. */
    private static double[] within(Lifespan lifespan, double[] byYear) {
        return lifespan.isEmpty()
                ? new double[1]
                : Arrays.copyOfRange(byYear, lifespan.first(), lifespan.lastWithin(byYear.length) + 1);
    }

    /** What turns a mean over the project's years into one over a lifespan. */
    private double stretch(Lifespan lifespan) {
        return (double) totals.model().years()
                / Math.max(1, lifespan.yearsWithin(totals.model().years()));
    }

    private PlantUse.BatteryUse battery(Battery battery) {
        double own = stretch(battery.lifespan());
        double exported = own * perYear(life.of(Account.BATTERY, Measure.EXPORTED_MWH));
        double supplied = own * perYear(life.of(Account.BATTERY, Measure.SUPPLIED_MWH));
        return new PlantUse.BatteryUse(
                own * perYear(life.of(Measure.CHARGED_MWH)),
                exported,
                supplied,
                Sums.ratio(exported + supplied, battery.capacityMwh()),
                Sums.ratio(
                        own * perYear(life.of(Account.BATTERY, Measure.STATE_OF_CHARGE_MWH_HOURS)),
                        hours * battery.capacityMwh()),
                Sums.ratio(own * moneyPerYear(life.of(Account.BATTERY, Measure.POWER_REVENUE)), exported));
    }

    private PlantUse.@Nullable ContractUse contract() {
        double[] met = Arrays.stream(totals.pathValues().contractMet()).sorted().toArray();
        if (met.length == 0) {
            return null;
        }
        double perTermYear = stretch(contractYears());
        Map<String, Double> percentiles = new LinkedHashMap<>();
        IntStream.of(1, 5, 10, 50, 90, 95, 99)
                .forEach(percent ->
                        percentiles.put(Integer.toString(percent), Distribution.quantile(met, percent / 100.0)));
        return new PlantUse.ContractUse(
                perTermYear * perYear(life.of(Account.OFFTAKE, Measure.SOLD_KG)),
                perTermYear * perYear(life.of(Measure.SHORTFALL_KG)),
                perTermYear * moneyPerYear(life.of(Measure.SHORTFALL_COST)),
                StatUtils.mean(met),
                percentiles);
    }

    /** An asset without which some path cannot deliver has no figure. */
    private Map<String, Valuation.Estimate> addedByAsset() {
        Map<String, Valuation.Estimate> added = new TreeMap<>();
        totals.design().extras().addedByAsset().forEach((asset, moments) -> {
            if (moments.paths() >= Math.min(totals.paths(), Routing.SAMPLE_PATHS)) {
                added.put(asset, Valuation.Estimate.of(moments));
            }
        });
        return added;
    }

    @Nullable
    Double npvPerMwh() {
        return Sums.ratio(
                totals.npv().mean(),
                life.timeline.present(Sums.plus(life.of(Measure.EXPORTED_MWH), life.hydrogenSoldMwh())));
    }

    /** A plant without any generator lists wind, since programs count on that place in the list. */
    private List<PlantUse.Outlet> markets() {
        List<PlantUse.Outlet> markets = new ArrayList<>();
        for (Series output : plant.generators().isEmpty()
                ? List.of(Series.WIND)
                : plant.generators().stream().map(Generator::kind).distinct().toList()) {
            markets.add(outlet(
                    output.key() + "_power",
                    "MWh",
                    life.of(plant.accountsOf(output), Measure.EXPORTED_MWH),
                    life.of(plant.accountsOf(output), Measure.POWER_REVENUE),
                    Lifespan.WHOLE));
        }
        if (plant.electrolyser().isPresent()) {
            markets.add(outlet(
                    "hydrogen_sold_at_once",
                    "kg",
                    Account.Kind.HYDROGEN_SALE,
                    Measure.SOLD_KG,
                    Measure.HYDROGEN_REVENUE));
        }
        if (!plant.stores().isEmpty()) {
            markets.add(
                    outlet("fuel_cell_power", "MWh", Account.Kind.STORE, Measure.EXPORTED_MWH, Measure.POWER_REVENUE));
            markets.add(outlet("reserve", "MWh", Account.Kind.RESERVE, Measure.EXPORTED_MWH, Measure.RESERVE_REVENUE));
            markets.add(outlet("deliveries", "kg", Account.Kind.DELIVERIES, Measure.SOLD_KG, Measure.HYDROGEN_REVENUE));
        }
        if (plant.battery().isPresent()) {
            markets.add(
                    outlet("battery_power", "MWh", Account.Kind.BATTERY, Measure.EXPORTED_MWH, Measure.POWER_REVENUE));
        }
        if (!plant.contracts(Contract.Offtake.class).isEmpty()) {
            markets.add(outlet(
                    "hydrogen_contract",
                    "kg",
                    life.of(Account.OFFTAKE, Measure.SOLD_KG),
                    life.of(Account.OFFTAKE, Measure.HYDROGEN_REVENUE),
                    contractYears()));
        }
        return markets;
    }

    private PlantUse.Outlet outlet(String name, String unit, Account.Kind kind, Measure volume, Measure revenue) {
        return outlet(
                name,
                unit,
                life.of(kind, volume),
                life.of(kind, revenue),
                kind == Account.Kind.BATTERY ? plant.battery().orElseThrow().lifespan() : plant.hydrogenYears());
    }

    private PlantUse.Outlet outlet(String name, String unit, double[] volume, double[] revenue, Lifespan open) {
        return new PlantUse.Outlet(
                name,
                unit,
                perYear(within(open, volume)),
                perYear(within(open, life.ofTheDay(revenue))),
                open.yearsWithin(volume.length));
    }

    private PlantUse.GeneratorUse generator(Generator generator) {
        Account output = plant.accountOf(generator);
        double own = stretch(generator.lifespan());
        double exported = own * perYear(life.of(output, Measure.EXPORTED_MWH));
        // The electrolyser and the battery are taken to share each source in proportion to what they take.
        double supplied = own * perYear(life.of(output, Measure.SUPPLIED_MWH));
        double charged = perYear(life.of(Measure.CHARGED_MWH));
        double toBattery = charged == 0
                ? 0
                : supplied
                        * charged
                        / (charged
                                + Math.max(
                                        0,
                                        perYear(life.of(Measure.CONSUMED_MWH))
                                                - perYear(life.of(Account.BATTERY, Measure.SUPPLIED_MWH))));
        return new PlantUse.GeneratorUse(
                generator.name(),
                generator.kind().key(),
                plant.purchaseOf(generator).isPresent(),
                exported,
                supplied - toBattery,
                toBattery,
                Math.max(0, own * perYear(life.of(output, Measure.SPILLED_MWH))),
                Sums.ratio(own * moneyPerYear(life.of(output, Measure.POWER_REVENUE)), exported),
                new SiteFigures(totals).of(generator).orElse(null));
    }

    private PlantUse.ChainUse chain(HydrogenStore store) {
        double span = stretch(plant.hydrogenYears());
        Account own = new Account(Account.Kind.STORE, store.name());
        Account reserve = new Account(Account.Kind.RESERVE, store.name());
        Account deliveries = new Account(Account.Kind.DELIVERIES, store.name());
        double stored = span * perYear(life.of(own, Measure.STORED_MWH));
        double sold = span * perYear(life.of(own, Measure.EXPORTED_MWH));
        double called = span * perYear(life.of(reserve, Measure.EXPORTED_MWH));
        return new PlantUse.ChainUse(
                store.name(),
                new PlantUse.TankUse(
                        stored,
                        Sums.ratio(stored, hours * store.compressor().capacity()),
                        Sums.ratio(stored, store.tank().capacity()),
                        Sums.ratio(
                                span * perYear(life.of(own, Measure.STATE_OF_CHARGE_MWH_HOURS)),
                                hours * store.tank().capacity())),
                new PlantUse.FuelCellUse(
                        sold,
                        Sums.ratio(sold + called, hours * store.fuelCell().capacity()),
                        span * moneyPerYear(life.of(own, Measure.POWER_REVENUE)),
                        called,
                        span * moneyPerYear(life.of(reserve, Measure.RESERVE_REVENUE))),
                span * perYear(life.of(deliveries, Measure.SOLD_KG)),
                span * moneyPerYear(life.of(deliveries, Measure.HYDROGEN_REVENUE)));
    }

    private double moneyPerYear(double[] money) {
        return perYear(life.ofTheDay(money));
    }

    private static double perYear(double[] byYear) {
        return StatUtils.mean(byYear);
    }
}
