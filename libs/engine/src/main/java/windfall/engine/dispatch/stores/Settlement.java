package windfall.engine.dispatch.stores;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.dispatch.Bookkeeper;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Intake;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;
import windfall.engine.series.Series;

/** Books a year in which the stores follow a schedule, and the merit order does the rest. */
record Settlement(Plant plant, int operatingYear, StoreYear year, Schedule schedule, double hydrogenFactor) {

    /** Books the hours from {@code from} up to {@code to} into one column. */
    private record Span(int from, int to, int column) {}

    void bookYear(Ledger ledger, int column) {
        book(ledger, List.of(new Span(0, year.hours(), column)));
    }

    Ledger hourByHour() {
        Ledger ledger = new Ledger(year.hours());
        book(
                ledger,
                IntStream.range(0, year.hours())
                        .mapToObj(hour -> new Span(hour, hour + 1, hour))
                        .toList());
        return ledger;
    }

    private void book(Ledger ledger, List<Span> spans) {
        HydrogenPrices prices = HydrogenPrices.of(plant, operatingYear);
        Bookkeeper books = new Bookkeeper(ledger, plant, year.supply());
        StoreHour hour = new StoreHour(year);
        for (Span span : spans) {
            Generation[] generation = Generation.blank(year.supply());
            Intake intake = new Intake(generation.length);
            double stored = 0;
            for (int t = span.from(); t < span.to(); t++) {
                double needed = Schedule.total(schedule.intake(), t);
                hour.settle(t, needed, Schedule.total(schedule.fuelCell(), t));
                hour.order.addOffer(1, generation);
                hour.order.addTaken(1, 1, intake);
                stored += needed;
            }
            books.power(span.column(), year.supply(), span.to() - span.from(), generation, intake);
            books.hydrogen(
                    span.column(),
                    intake,
                    year.electrolyser().efficiency() / Hydrogen.MWH_PER_KG,
                    stored / Hydrogen.MWH_PER_KG,
                    prices,
                    hydrogenFactor);
        }
        for (int index = 0; index < year.stores().size(); index++) {
            bookStore(ledger, spans, index);
            FirmDraws.book(
                    plant,
                    operatingYear,
                    year.stores().get(index).asset(),
                    (account, measure, inHour) -> add(spans, ledger.open(account, measure), inHour));
        }
    }

    private void bookStore(Ledger ledger, List<Span> spans, int index) {
        Store store = year.stores().get(index);
        Account account = new Account(Account.Kind.STORE, store.asset().name());
        double[] price = year.market().of(Series.PRICE);
        double[] intake = schedule.intake()[index];
        double[] power = schedule.fuelCell()[index];
        double[] stateOfCharge = new double[year.hours()];
        double level = schedule.openingMwh()[index];
        for (int t = 0; t < year.hours(); t++) {
            level += intake[t] * store.compressorEfficiency() - power[t] * store.drawPerMwh() - store.firmDrawMwh(t);
            stateOfCharge[t] = level;
        }
        add(spans, ledger.open(account, Measure.INTAKE_MWH), t -> intake[t]);
        add(spans, ledger.open(account, Measure.STORED_MWH), t -> intake[t] * store.compressorEfficiency());
        add(spans, ledger.open(account, Measure.EXPORTED_MWH), t -> power[t]);
        add(spans, ledger.open(account, Measure.POWER_REVENUE), t -> power[t] * price[t]);
        add(spans, ledger.open(account, Measure.STATE_OF_CHARGE_MWH_HOURS), t -> stateOfCharge[t]);
    }

    private static void add(List<Span> spans, double[] line, IntToDoubleFunction inHour) {
        for (Span span : spans) {
            for (int t = span.from(); t < span.to(); t++) {
                line[span.column()] += inHour.applyAsDouble(t);
            }
        }
    }
}
