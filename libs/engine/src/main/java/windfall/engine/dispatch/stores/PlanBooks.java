package windfall.engine.dispatch.stores;

import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.dispatch.Bookkeeper;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Intake;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.dispatch.stores.PlanSums.Of;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;
import windfall.engine.series.MarketYear;
import windfall.engine.series.Stepwise;
import windfall.engine.statistics.Sums;

/** Hands a plan's sums to the {@link Bookkeeper}, for one plant on one slot. */
record PlanBooks(PlanSums sums, Conditions conditions, RunningPlant running, int slot) {

    private static final double KG_PER_MWH = 1 / Hydrogen.MWH_PER_KG;

    /** Books the sums' columns from {@code firstColumn} on. */
    void book(Ledger ledger, int firstColumn) {
        Plant plant = running.plants().in(slot);
        PlantYear year = sums.statement.year();
        Bookkeeper books = new Bookkeeper(ledger, plant, year.supply());
        double hours = year.market().steps() * year.market().stepHours() / sums.width();
        for (int at = 0; at < sums.width(); at++) {
            books.power(firstColumn + at, year.supply(), hours, generation(at), intake(at));
        }
        sums.statement.battery().ifPresent(battery -> bookBattery(books, battery, firstColumn));
        year.battery().ifPresent(battery -> bookOutages(books, Account.BATTERY, battery.available(), firstColumn));
        bookOutages(books, Account.ELECTROLYSER, year.electrolyser().available(), firstColumn);
        if (sums.statement.sold().isPresent()) {
            bookHydrogen(books, plant, firstColumn, hours);
        }
        for (int at = 0; at < sums.width(); at++) {
            books.close(firstColumn + at, plant, conditions.year());
        }
    }

    private void bookOutages(Bookkeeper books, Account machine, Stepwise available, int firstColumn) {
        MarketYear market = sums.statement.year().market();
        for (int step = 0; available.varies() && step < market.steps(); step++) {
            if (available.at(step) == 0) {
                books.outage(firstColumn + (sums.width() == 1 ? 0 : step), machine, market.stepHours());
            }
        }
    }

    private Generation[] generation(int at) {
        Generation[] all = Generation.blank(sums.statement.year().supply());
        for (int place = 0; place < all.length; place++) {
            all[place].producedMwh = sums.of(Of.PRODUCED, place)[at];
            all[place].clippedMwh = sums.of(Of.CLIPPED, place)[at];
            all[place].exportedMwh = sums.of(Of.OFFERED, place)[at];
            all[place].revenue = sums.of(Of.OFFERED_REVENUE, place)[at];
            all[place].spareMwh = all[place].producedMwh - all[place].exportedMwh;
            all[place].soloExportedMwh = sums.of(Of.SOLO, place)[at];
            all[place].soloRevenue = sums.of(Of.SOLO_REVENUE, place)[at];
        }
        return all;
    }

    private Intake intake(int at) {
        Intake intake = new Intake(sums.statement.year().supply().sources().size());
        for (int place = 0; place < intake.spareMwh.length; place++) {
            intake.spareMwh[place] = sums.of(Of.SPARE, place)[at];
            intake.divertedMwh[place] = sums.of(Of.DIVERTED, place)[at];
            intake.forgone[place] = sums.of(Of.FORGONE, place)[at];
            intake.refilledMwh[place] = sums.of(Of.REFILLED, place)[at];
            intake.refillRevenue[place] = sums.of(Of.REFILL_REVENUE, place)[at];
        }
        intake.importedMwh = sums.of(Of.IMPORTED, 0)[at];
        intake.importCost = sums.of(Of.IMPORT_COST, 0)[at];
        return intake;
    }

    private Bookkeeper.Stored stored(Link.Store store, int at) {
        int link = sums.statement.programme().indexOf(store);
        return new Bookkeeper.Stored(
                sums.of(Of.TAKEN_IN, link)[at],
                sums.of(Of.TO_LINE, link)[at],
                sums.of(Of.LINE_REVENUE, link)[at],
                sums.of(Of.TO_BUS, link)[at],
                sums.of(Of.LEVEL, link)[at]);
    }

    private void bookBattery(Bookkeeper books, Statement.BatteryFlows battery, int firstColumn) {
        Supply supply = sums.statement.year().supply();
        PlantYear.Battery own = sums.statement.year().battery().orElseThrow();
        for (int at = 0; at < sums.width(); at++) {
            int column = firstColumn + at;
            books.battery(
                    column,
                    stored(battery.link(), at),
                    own.variableCost(),
                    sums.of(Of.LOAD, 0)[at] + sums.of(Of.STANDBY, 0)[at]);
            books.traded(column, sums.of(Of.TRADED_IMPORTS, 0)[at], sums.of(Of.TRADED_COST, 0)[at]);
            for (int place = 0; place < supply.sources().size(); place++) {
                if (supply.sources().get(place).purchased()) {
                    books.resold(
                            column,
                            supply.sources().get(place),
                            sums.of(Of.RESOLD, place)[at],
                            own.efficiency() * own.efficiency(),
                            sums.of(Of.RESOLD_VALUE, place)[at]);
                }
            }
        }
    }

    /** Hydrogen that is not renewable is sold at once where it has a price of its own. Otherwise every outlet gets the year's mix. */
    private void bookHydrogen(Bookkeeper books, Plant plant, int firstColumn, double hours) {
        Statement statement = sums.statement;
        HydrogenPrices prices = HydrogenPrices.of(plant, conditions.year());
        Optional<PlantYear.Starts> starts = statement.year().electrolyser().starts();
        double[] made = sums.of(Of.MADE, 0);
        double[] nonRenewable = sums.of(Of.NON_RENEWABLE, 0);
        double[] sold = sums.of(Of.SOLD, 0);
        boolean apart = statement.unmatched().isPresent()
                || (statement.tanks().isEmpty() && statement.direct().isEmpty());
        double mix = apart || StatUtils.sum(made) == 0 ? 0 : StatUtils.sum(nonRenewable) / StatUtils.sum(made);
        double[] delivered = Sums.times(sums.of(Of.DIRECT, 0), KG_PER_MWH);
        for (int at = 0; at < sums.width(); at++) {
            int column = firstColumn + at;
            books.made(column, KG_PER_MWH * made[at], KG_PER_MWH * nonRenewable[at], prices);
            books.wear(column, running.wearPerMwh(conditions.year(), slot) / running.kgPerMwh(conditions.year(), slot));
            if (starts.isPresent()) {
                books.starts(column, sums.of(Of.STARTS, 0)[at], starts.get().cost(), sums.of(Of.STANDBY, 0)[at]);
            }
            books.sold(
                    column,
                    KG_PER_MWH * sold[at],
                    KG_PER_MWH * (apart ? nonRenewable[at] : mix * sold[at]),
                    prices,
                    conditions.hydrogenFactor()[slot]);
            for (Statement.TankFlows tank : statement.tanks()) {
                Bookkeeper.Stored stored = stored(tank.link(), at);
                delivered[at] += KG_PER_MWH * stored.toBusMwh();
                books.tank(column, tank.tank().asset(), stored);
                for (Contract.Reserve reserve : plant.reservesOf(tank.tank().asset())) {
                    books.reserve(column, tank.tank().asset(), reserve, conditions.year(), hours);
                }
            }
        }
        for (Contract.Delivery delivery : plant.contracts(Contract.Delivery.class)) {
            bookDelivery(books, delivery, prices, mix, firstColumn);
        }
        statement.year().buyer().ifPresent(buyer -> {
            Contract.Offtake contract = plant.contracts(Contract.Offtake.class).get(0);
            for (int at = 0; at < delivered.length; at++) {
                books.delivered(
                        firstColumn + at,
                        Account.OFFTAKE,
                        delivered[at],
                        mix,
                        contract.pricePerKg().at(conditions.year()),
                        prices);
            }
            bookShortfall(books, contract, delivered, firstColumn, hours);
        });
    }

    private void bookDelivery(
            Bookkeeper books, Contract.Delivery delivery, HydrogenPrices prices, double mix, int firstColumn) {
        MarketYear market = sums.statement.year().market();
        Contract.Delivery.Order order = delivery.order();
        Stepwise kg = sums.width() == 1
                ? Stepwise.constant(order.kg() * order.timesIn(market.steps() / market.stepsPerHour()))
                : order.kgPerHour(market).times(market.stepHours());
        for (int at = 0; at < sums.width(); at++) {
            books.delivered(
                    firstColumn + at,
                    new Account(Account.Kind.DELIVERIES, delivery.store()),
                    kg.at(at),
                    mix,
                    delivery.pricePerKg().at(conditions.year()),
                    prices);
        }
    }

    /** A period's shortfall falls in its last step. What rounding in floats leaves is no shortfall. */
    private void bookShortfall(
            Bookkeeper books, Contract.Offtake contract, double[] delivered, int firstColumn, double hours) {
        PlantYear year = sums.statement.year();
        for (int from = 0, to; from < delivered.length; from = to) {
            to = delivered.length == 1 ? 1 : year.market().end(contract.settled(), from);
            double contracted = contract.kgPerHour() * hours * (to - from);
            double missing = contracted - StatUtils.sum(delivered, from, to - from);
            books.shortfall(
                    firstColumn + to - 1,
                    missing < 2e-6 * contracted ? 0 : missing,
                    contract.shortfallCostPerKg().at(conditions.year()));
        }
    }
}
