package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.dispatch.Supply;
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
        new Window(all, 0, year.hours(), Optional.empty()).each(this::bookEnergy);
        tallies.forEach((line, tally) -> ledger.open(line.account, line.measure)[column.getAsInt()] += tally.total());
        constant(Account.PLANT, Measure.HOURS, 1);
        for (Supply.Source source : year.supply().sources()) {
            if (source.account().kind() == Account.Kind.PURCHASED_GENERATOR) {
                bookResale(source);
            }
        }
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

    private void bookEnergy(Site site) {
        Row imported = year.supply().importLimitMw() == 0 ? site.zero : site.of(flows.imported);
        Row importCost = imported.times(site.price.plus(year.supply().importFeePerMwh()));
        add(site, Account.GRID, Measure.IMPORTED_MWH, imported);
        add(site, Account.GRID, Measure.IMPORT_COST, importCost);
        Row room = site.of(all.lineMw);
        Row charged = site.zero;
        Row powerUsed = site.zero;
        if (year.battery().isPresent()) {
            charged = site.of(flows.charged);
            Row toLine = site.of(flows.dischargedToLine);
            Row toLoad = site.of(flows.dischargedToLoad);
            add(site, Account.BATTERY, Measure.CHARGED_MWH, charged);
            add(site, Account.BATTERY, Measure.EXPORTED_MWH, toLine);
            add(site, Account.BATTERY, Measure.SUPPLIED_MWH, toLoad);
            add(site, Account.BATTERY, Measure.POWER_REVENUE, toLine.times(site.price));
            add(
                    site,
                    Account.BATTERY,
                    Measure.VARIABLE_COST,
                    toLine.plus(toLoad).times(year.battery().get().variableCost()));
            room = room.minus(toLine);
            powerUsed = toLoad.times(site.price.positivePart());
        }
        for (int tank = 0; tank < year.stores().size(); tank++) {
            room = room.minus(bookTank(site, tank));
        }
        for (float[] exported : flows.exported) {
            room = room.minus(site.of(exported));
        }
        Row ownCost = bookGenerators(site, room.positivePart());
        if (plant.electrolyserMw() > 0) {
            Row load = site.of(flows.load);
            Row fed = year.battery().isPresent()
                    ? load.minus(site.of(flows.dischargedToLoad)).positivePart()
                    : load;
            Row share =
                    charged.isZero() ? site.of(1) : fed.over(fed.plus(charged).max(site.of(1e-9)));
            add(
                    site,
                    Account.ELECTROLYSER,
                    Measure.POWER_USED_COST,
                    powerUsed.plusProduct(ownCost.plus(importCost), share));
            add(site, Account.ELECTROLYSER, Measure.CONSUMED_MWH, load);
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

    /** Pooled generators share in proportion to what each has. The result is what the own ones' supply costs, with the sales that it forgoes. */
    private Row bookGenerators(Site site, Row room) {
        List<Supply.Source> sources = year.supply().sources();
        Row ownCost = site.zero;
        Row lineLeft = room;
        Row tiny = site.of(1e-9);
        for (int i = 0; i < sources.size(); i++) {
            Supply.Source source = sources.get(i);
            Site.Seller own = site.generator(i);
            int place = year.poolsGenerators() ? 0 : i;
            Row exported = site.of(flows.exported[place]);
            Row supplied = site.of(flows.supplied[place]);
            if (year.poolsGenerators()) {
                Site.Seller pool = site.generators.get(0);
                Row left = pool.available().minus(exported);
                exported =
                        exported.times(own.exportable().over(pool.exportable().max(tiny)));
                supplied = supplied.times(
                        own.available().minus(exported).over(left.max(tiny)).within(site.zero, site.of(1)));
            }
            Row available = site.block.of(all.gross[i]).minus(own.exportable()).plus(own.available());
            Row spilled = available.minus(exported).minus(supplied);
            add(site, source.account(), Measure.AVAILABLE_MWH, available);
            add(site, source.account(), Measure.EXPORTED_MWH, exported);
            add(site, source.account(), Measure.SUPPLIED_MWH, supplied);
            add(site, source.account(), Measure.SPILLED_MWH, spilled.positivePart());
            add(site, source.account(), Measure.POWER_REVENUE, exported.times(own.salePrice()));
            add(
                    site,
                    source.account(),
                    Measure.VARIABLE_COST,
                    exported.plus(supplied).times(own.cost()));
            if (source.account().kind() == Account.Kind.PURCHASED_GENERATOR) {
                add(
                        site,
                        source.account(),
                        Measure.PURCHASE_COST,
                        own.available().times(source.purchasePricePerMwh()));
            } else if (plant.electrolyserMw() > 0) {
                Row earns = own.salePrice().minus(own.cost()).positivePart();
                Row forgone = supplied.min(lineLeft);
                lineLeft = lineLeft.minus(forgone);
                ownCost = ownCost.plusProduct(supplied, own.cost()).plusProduct(forgone, earns);
                if (year.supply().mixesOwners()) {
                    bookPushedOff(
                            site,
                            sources.get(1 - i).account(),
                            own,
                            exported.plus(supplied),
                            site.of(flows.exported[year.poolsGenerators() ? 0 : 1 - i])
                                    .minus(year.poolsGenerators() ? exported : site.zero),
                            earns);
                }
            }
        }
        return ownCost;
    }

    /** Own power that would have paid, and is spilled while purchased power has the line, counts against the gain on resale. */
    private void bookPushedOff(Site site, Account purchase, Site.Seller own, Row used, Row resold, Row earns) {
        Row lost = own.exportable().partIn(used, resold.positivePart()).times(earns);
        add(site, purchase, Measure.RESALE_GAIN, site.zero.minus(lost));
        add(site, Account.ELECTROLYSER, Measure.POWER_USED_COST, lost);
    }

    /** The electrolyser bears what a purchase costs after its resale, but gets none of a gain. */
    private void bookResale(Supply.Source source) {
        Function<Measure, double[]> line = measure -> ledger.open(source.account(), measure);
        double[] gain = line.apply(Measure.RESALE_GAIN);
        columns().forEach(at -> {
            double net = line.apply(Measure.POWER_REVENUE)[at]
                    - line.apply(Measure.VARIABLE_COST)[at]
                    - line.apply(Measure.PURCHASE_COST)[at];
            gain[at] = Math.max(
                    0,
                    gain[at]
                            + net
                            + (source.purchasePricePerMwh() + source.costPerMwh())
                                    * line.apply(Measure.SUPPLIED_MWH)[at]);
            ledger.open(Account.ELECTROLYSER, Measure.POWER_USED_COST)[at] += gain[at] - net;
        });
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
