package windfall.simulation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import windfall.engine.dispatch.Conditions;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;
import windfall.engine.series.Calendar;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.statistics.Sums;

/** One path's hours as CSV. Money is of the day, so a year's margins add up to that path's margin. */
final class HourTable {
    private final List<Column> columns = new ArrayList<>();

    private record Column(String name, BiFunction<Conditions, Ledger, double[]> values) {}

    HourTable(ProjectModel model) {
        Timeline timeline = model.timeline();
        add("price_per_mwh", (year, ledger) -> Sums.times(series(year, Series.PRICE), timeline.index(year.year())));
        addKind(model.written(), Series.WIND);
        add("exported_mwh", (year, ledger) -> ledger.of(Measure.EXPORTED_MWH));
        add("imported_mwh", (year, ledger) -> ledger.of(Measure.IMPORTED_MWH));
        add("electrolyser_mwh", (year, ledger) -> ledger.of(Measure.CONSUMED_MWH));
        add(
                "fuel_cell_mwh",
                (year, ledger) -> Sums.plus(
                        ledger.of(Account.Kind.STORE, Measure.EXPORTED_MWH),
                        ledger.of(Account.Kind.RESERVE, Measure.EXPORTED_MWH)));
        add("hydrogen_kg", (year, ledger) -> ledger.of(Measure.MADE_KG));
        add("spilled_mwh", (year, ledger) -> ledger.of(Measure.SPILLED_MWH));
        add("margin", (year, ledger) -> Sums.times(ledger.margin(), timeline.marginFactor(year.year())));
        for (HydrogenStore store : model.written().stores()) {
            addLevel("tank_" + plain(store.name()) + "_mwh", new Account(Account.Kind.STORE, store.name()));
        }
        // These come last, so that the other columns keep their places.
        if (model.market().outputs().wanted().contains(Series.SOLAR)) {
            addKind(model.written(), Series.SOLAR);
        }
        Plant plant = model.written();
        if (plant.battery().isPresent()) {
            add("battery_charged_mwh", (year, ledger) -> ledger.of(Measure.CHARGED_MWH));
            add(
                    "battery_discharged_mwh",
                    (year, ledger) -> Sums.plus(
                            ledger.of(Account.BATTERY, Measure.EXPORTED_MWH),
                            ledger.of(Account.BATTERY, Measure.SUPPLIED_MWH)));
            addLevel("battery_level_mwh", Account.BATTERY);
        }
        if (!plant.contracts(Contract.Offtake.class).isEmpty()) {
            add("contract_kg", (year, ledger) -> ledger.of(Account.OFFTAKE, Measure.SOLD_KG));
            add("shortfall_kg", (year, ledger) -> ledger.of(Measure.SHORTFALL_KG));
        }
        if (plant.features().contains(Feature.MATCHING)
                || (plant.linksHours() && plant.features().contains(Feature.NON_RENEWABLE_PRICE))) {
            add("non_renewable_kg", (year, ledger) -> ledger.of(Measure.NON_RENEWABLE_KG));
        }
        plant.generators().stream()
                .filter(own -> !own.key().equals(own.name()))
                .forEach(own -> add(
                        "generator_" + plain(own.name()) + "_mwh",
                        (year, ledger) -> ledger.of(plant.accountOf(own), Measure.AVAILABLE_MWH)));
        plant.electrolyser()
                .filter(own -> !own.running().uptime().isAlways())
                .ifPresent(own ->
                        add("outage_hours", (year, ledger) -> ledger.of(Account.ELECTROLYSER, Measure.OUTAGE_HOURS)));
        plant.battery()
                .filter(own -> !own.uptime().isAlways())
                .ifPresent(own -> add(
                        "battery_outage_hours", (year, ledger) -> ledger.of(Account.BATTERY, Measure.OUTAGE_HOURS)));
        if (plant.features().contains(Feature.STARTS)) {
            add("starts", (year, ledger) -> ledger.of(Measure.STARTS));
            add("standby_mwh", (year, ledger) -> ledger.of(Measure.STANDBY_MWH));
        }
    }

    private static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]+", "_");
    }

    private void addLevel(String name, Account store) {
        add(
                name,
                (year, ledger) -> Arrays.stream(ledger.of(store, Measure.STATE_OF_CHARGE_MWH_HOURS))
                        .map(level -> Math.max(0, level))
                        .toArray());
    }

    /** The capacity factor is the mean of the kind's generators by their size, and the fleet's where none is built. */
    private void addKind(Plant plant, Series kind) {
        List<Generator> own = plant.generators().stream()
                .filter(generator -> generator.kind() == kind && generator.capacityMw() > 0)
                .toList();
        double mw = own.stream().mapToDouble(Generator::capacityMw).sum();
        add(
                kind.key() + "_capacity_factor",
                (year, ledger) -> own.stream()
                        .map(generator -> Sums.times(series(year, generator.series()), generator.capacityMw() / mw))
                        .reduce(Sums::plus)
                        .orElseGet(() -> series(year, kind)));
        add(kind.key() + "_mwh", (year, ledger) -> ledger.of(plant.accountsOf(kind), Measure.AVAILABLE_MWH));
    }

    private void add(String name, BiFunction<Conditions, Ledger, double[]> values) {
        columns.add(new Column(name, values));
    }

    private static double[] series(Conditions year, SeriesKey series) {
        return year.hours().stored(0, List.of(series)).of(series);
    }

    String header() {
        return "time,year,hour," + columns.stream().map(Column::name).collect(Collectors.joining(",")) + "\n";
    }

    /** A year that is stored as one hour is spelt out. */
    String rows(Conditions year, Ledger hours) {
        List<double[]> values = columns.stream()
                .map(column -> column.values().apply(year, hours))
                .toList();
        LocalDateTime start = LocalDate.of(year.calendarYear(), 1, 1).atStartOfDay();
        StringBuilder csv = new StringBuilder();
        for (int hour = 0; hour < year.hours().hours[0] * year.hours().weight(); hour++) {
            // A leap year of history may stand for a year that has no date for its last day.
            csv.append(
                    hour < Calendar.hoursIn(year.calendarYear())
                            ? start.plusHours(hour).toString()
                            : "");
            csv.append(',').append(year.calendarYear()).append(',').append(hour);
            for (double[] column : values) {
                csv.append(',')
                        .append(BigDecimal.valueOf(Math.round(column[hour % column.length] * 1e8), 8)
                                .stripTrailingZeros()
                                .toPlainString());
            }
            csv.append('\n');
        }
        return csv.toString();
    }
}
