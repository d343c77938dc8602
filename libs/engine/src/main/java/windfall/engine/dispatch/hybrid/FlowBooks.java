package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.rows.Tally;
import windfall.engine.dispatch.stores.FirmDraws;
import windfall.engine.dispatch.stores.Flows;
import windfall.engine.dispatch.stores.Store;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;

/** Books a year's flows: into one column of a ledger, or into a column for each hour. */
final class FlowBooks {
    private static final double KG_PER_MWH = 1 / Hydrogen.MWH_PER_KG;

    private final Plant plant;
    private final int operatingYear;
    private final YearHours all;
    private final StoreYear year;
    private final Flows flows;
    private final Ledger ledger;

    /** Empty where each hour has its own. */
    private final OptionalInt column;

    private final Map<Line, Tally> tallies = new LinkedHashMap<>();
    private final float[] hourly;

    private record Line(Account account, Measure measure) {}

    FlowBooks(Plant plant, int operatingYear, YearHours all, Flows flows, Ledger ledger, OptionalInt column) {
        this.plant = plant;
        this.operatingYear = operatingYear;
        this.all = all;
        this.flows = flows;
        this.ledger = ledger;
        this.column = column;
        year = all.year;
        hourly = new float[column.isEmpty() ? year.hours() : 0];
    }

    /** @param hydrogenFactor the path's hydrogen price over the expected one */
    void book(double hydrogenFactor) {
        SupplyBooks supply = new SupplyBooks(all, flows, plant.electrolyserMw() > 0, this::add);
        all.whole().each(site -> bookEnergy(site, supply));
        tallies.forEach((line, tally) -> ledger.open(line.account, line.measure)[column.getAsInt()] += tally.total());
        constant(Account.PLANT, Measure.HOURS, 1);
        columns().forEach(at -> supply.closePurchases(ledger, at));
        year.battery()
                .ifPresent(battery ->
                        level(Account.BATTERY, year.stores().size(), hour -> flows.batteryGain(battery, hour)));
        if (plant.electrolyser().isPresent()) {
            bookHydrogen(HydrogenPrices.of(plant, operatingYear), hydrogenFactor);
        }
    }

    private void add(Site site, Account account, Measure measure, Row amount) {
        if (column.isPresent()) {
            tallies.computeIfAbsent(new Line(account, measure), line -> new Tally())
                    .add(amount);
        } else {
            amount.into(hourly);
            double[] line = ledger.open(account, measure);
            for (int hour = site.block.from(); hour < site.block.from() + site.block.length(); hour++) {
                line[hour] += hourly[hour];
            }
        }
    }

    private void bookEnergy(Site site, SupplyBooks supply) {
        Row room = site.of(all.lineMw);
        if (year.battery().isPresent()) {
            Row toLine = site.of(flows.dischargedToLine);
            Row toLoad = site.of(flows.dischargedToLoad);
            add(site, Account.BATTERY, Measure.CHARGED_MWH, site.of(flows.charged));
            add(site, Account.BATTERY, Measure.EXPORTED_MWH, toLine);
            add(site, Account.BATTERY, Measure.SUPPLIED_MWH, toLoad);
            add(site, Account.BATTERY, Measure.POWER_REVENUE, toLine.times(site.price));
            add(
                    site,
                    Account.BATTERY,
                    Measure.VARIABLE_COST,
                    toLine.plus(toLoad).times(year.battery().get().variableCost()));
            room = room.minus(toLine);
        }
        for (int tank = 0; tank < year.stores().size(); tank++) {
            room = room.minus(bookTank(site, tank));
        }
        supply.book(site, room);
        if (plant.electrolyserMw() > 0) {
            add(site, Account.ELECTROLYSER, Measure.CONSUMED_MWH, site.of(flows.load));
            add(site, Account.ELECTROLYSER, Measure.MADE_KG, site.of(flows.made).times(KG_PER_MWH));
            Row other = site.of(flows.nonRenewable).times(KG_PER_MWH);
            add(site, Account.HYDROGEN_SALE, Measure.NON_RENEWABLE_KG, other);
            add(
                    site,
                    Account.HYDROGEN_SALE,
                    Measure.SOLD_KG,
                    other.plusProduct(site.of(flows.sold), site.of(KG_PER_MWH)));
            if (year.buyer().isPresent()) {
                add(
                        site,
                        Account.OFFTAKE,
                        Measure.SOLD_KG,
                        site.of(flows.direct).times(KG_PER_MWH));
            }
        }
    }

    /** The result is its fuel cell's power. */
    private Row bookTank(Site site, int tank) {
        Store store = year.stores().get(tank);
        Account account = new Account(Account.Kind.STORE, store.asset().name());
        Row intake = site.of(flows.intake[tank]);
        Row power = store.freeMw() > 0 ? site.of(flows.fuelCell[tank]) : site.zero;
        add(site, account, Measure.INTAKE_MWH, intake);
        add(site, account, Measure.STORED_MWH, intake.times(store.compressorEfficiency()));
        add(site, account, Measure.EXPORTED_MWH, power);
        add(site, account, Measure.POWER_REVENUE, power.times(site.price));
        if (year.buyer().isPresent()) {
            Row drawn = site.of(flows.drawn[tank]).times(KG_PER_MWH);
            add(site, account, Measure.DRAWN_KG, drawn);
            add(site, Account.OFFTAKE, Measure.SOLD_KG, drawn);
        }
        return power;
    }

    private void bookHydrogen(HydrogenPrices prices, double factor) {
        double[] made = ledger.open(Account.ELECTROLYSER, Measure.MADE_KG);
        double[] sold = ledger.open(Account.HYDROGEN_SALE, Measure.SOLD_KG);
        double[] other = ledger.open(Account.HYDROGEN_SALE, Measure.NON_RENEWABLE_KG);
        set(Account.ELECTROLYSER, Measure.VARIABLE_COST, at -> made[at] * prices.variableCost());
        set(
                Account.HYDROGEN_SALE,
                Measure.HYDROGEN_REVENUE,
                at -> (sold[at] - other[at]) * prices.earned(factor)
                        + other[at] * prices.nonRenewablePrice().orElse(0));
        set(Account.HYDROGEN_SALE, Measure.SUPPORT, at -> (sold[at] - other[at]) * prices.support(factor));
        year.buyer()
                .ifPresent(buyer ->
                        bookOfftake(plant.contracts(Contract.Offtake.class).get(0), prices.premium()));
        for (int tank = 0; tank < year.stores().size(); tank++) {
            int own = tank;
            Store store = year.stores().get(tank);
            level(
                    new Account(Account.Kind.STORE, store.asset().name()),
                    tank,
                    hour -> flows.tankGain(store, own, hour));
            FirmDraws.book(
                    plant,
                    operatingYear,
                    store.asset(),
                    (account, measure, inHour) -> eachHour(account, measure, inHour));
        }
    }

    /** A period's shortfall falls in its last hour. */
    private void bookOfftake(Contract.Offtake contract, double premium) {
        double[] delivered = ledger.open(Account.OFFTAKE, Measure.SOLD_KG);
        double[] shortfall = ledger.open(Account.OFFTAKE, Measure.SHORTFALL_KG);
        if (column.isPresent()) {
            shortfall[column.getAsInt()] = shortOf(contract.kgPerHour() * year.hours(), delivered[column.getAsInt()]);
        }
        for (int from = 0, to; column.isEmpty() && from < year.hours(); from = to) {
            to = contract.settled().end(from, year.hours());
            shortfall[to - 1] = shortOf(contract.kgPerHour() * (to - from), StatUtils.sum(delivered, from, to - from));
        }
        set(
                Account.OFFTAKE,
                Measure.HYDROGEN_REVENUE,
                at -> delivered[at] * (contract.pricePerKg().at(operatingYear) + premium));
        set(Account.OFFTAKE, Measure.SUPPORT, at -> delivered[at] * premium);
        set(
                Account.OFFTAKE,
                Measure.SHORTFALL_COST,
                at -> shortfall[at] * contract.shortfallCostPerKg().at(operatingYear));
    }

    /** What rounding in floats leaves is no shortfall. */
    private static double shortOf(double contracted, double delivered) {
        return contracted - delivered < 2e-6 * contracted ? 0 : contracted - delivered;
    }

    private void level(Account account, int place, IntToDoubleFunction gain) {
        double[] level = {flows.openingMwh[place]};
        eachHour(account, Measure.STATE_OF_CHARGE_MWH_HOURS, hour -> level[0] += gain.applyAsDouble(hour));
    }

    private void constant(Account account, Measure measure, double perHour) {
        set(account, measure, at -> column.isPresent() ? perHour * year.hours() : perHour);
    }

    private void eachHour(Account account, Measure measure, IntToDoubleFunction inHour) {
        double[] line = ledger.open(account, measure);
        if (column.isEmpty()) {
            Arrays.setAll(line, hour -> line[hour] + inHour.applyAsDouble(hour));
            return;
        }
        double sum = 0;
        for (int hour = 0, hours = year.hours(); hour < hours; hour++) {
            sum += inHour.applyAsDouble(hour);
        }
        line[column.getAsInt()] += sum;
    }

    private void set(Account account, Measure measure, IntToDoubleFunction inColumn) {
        double[] line = ledger.open(account, measure);
        columns().forEach(at -> line[at] = inColumn.applyAsDouble(at));
    }

    private IntStream columns() {
        return column.isPresent() ? column.stream() : IntStream.range(0, year.hours());
    }
}
