package windfall.engine.dispatch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Plant;
import windfall.engine.statistics.Sums;

/**
 * Books the production credits into another dispatcher's ledgers. Dispatch counts a credit as a lower cost or a higher
 * price, so what that took off the costs is put back here: a credit is no part of the margin.
 */
public record CreditBooks(Dispatcher dispatcher) implements Dispatcher {
    @Override
    public Set<Feature> supported() {
        return dispatcher.supported();
    }

    @Override
    public boolean supports(Plant plant) {
        return dispatcher.supports(plant);
    }

    @Override
    public List<Ledger> run(Conditions conditions, List<RunningPlant> plants) {
        List<Ledger> ledgers = dispatcher.run(conditions, plants);
        for (int i = 0; i < plants.size(); i++) {
            book(ledgers.get(i), plants.get(i), conditions.year(), slot -> slot);
        }
        return ledgers;
    }

    @Override
    public Ledger trace(Conditions conditions, RunningPlant plant) {
        Ledger ledger = dispatcher.trace(conditions, plant);
        book(ledger, plant, conditions.year(), hour -> 0);
        return ledger;
    }

    /**
     * What a plan adds to the price of imports. A store mixes hydrogen from all sources, so where nothing else tells
     * them apart, a plan credits every kg and charges each imported MWh the credit of the most hydrogen that it can make.
     */
    public static double importPenalty(RunningPlant running, int slot, int year) {
        Plant plant = running.plants().in(slot);
        return plant.features().contains(Feature.HYDROGEN_CREDIT)
                        && plant.features().contains(Feature.IMPORTS)
                        && plant.electrolyserMw() > 0
                        && plant.plansAhead()
                        && !tellsRenewable(plant)
                ? Credit.worth(plant, Investment.ELECTROLYSER, year)
                        * running.kgPerMwh(slot)
                        / plant.electrolyser().orElseThrow().curve().leastUse()
                : 0;
    }

    private static boolean tellsRenewable(Plant plant) {
        return plant.features().contains(Feature.MATCHING) || plant.features().contains(Feature.NON_RENEWABLE_PRICE);
    }

    private static void book(Ledger ledger, RunningPlant running, int year, IntUnaryOperator slotOfColumn) {
        Plant written = running.plant();
        if (!written.features().contains(Feature.POWER_CREDIT)
                && !written.features().contains(Feature.HYDROGEN_CREDIT)) {
            return;
        }
        Map<String, double[]> earning = new HashMap<>();
        for (Generator generator : written.generators()) {
            Account account = written.accountOf(generator);
            String asset = generator.series().key();
            double[] mwh =
                    Sums.plus(ledger.of(account, Measure.EXPORTED_MWH), ledger.of(account, Measure.SUPPLIED_MWH));
            double[] cost = ledger.open(account, Measure.VARIABLE_COST);
            Arrays.setAll(
                    cost,
                    at -> running.plants().in(slotOfColumn.applyAsInt(at)).generators().stream()
                                    .filter(own -> own.series() == generator.series())
                                    .mapToDouble(
                                            own -> own.costs().variablePerMwh().at(year))
                                    .sum()
                            * mwh[at]);
            earning.put(asset, mwh);
        }
        earning.put(Investment.ELECTROLYSER, renewableKgSold(ledger, written));
        double[] imported = ledger.of(Measure.IMPORTED_MWH);
        double[] resold = ledger.of(Account.GRID, Measure.RESOLD_MWH);
        for (int column = 0; column < ledger.columns(); column++) {
            int slot = slotOfColumn.applyAsInt(column);
            double penalty = importPenalty(running, slot, year);
            ledger.open(Account.GRID, Measure.IMPORT_COST)[column] -= penalty * imported[column];
            ledger.open(Account.ELECTROLYSER, Measure.POWER_USED_COST)[column] -=
                    penalty * (imported[column] - resold[column]);
            for (Credit.Production credit : running.plants().in(slot).contracts(Credit.Production.class)) {
                double[] units = earning.get(credit.asset());
                double earned =
                        units == null ? 0 : units[column] * credit.perUnit().at(year);
                Measure kind = credit.payout().atOnce() ? Measure.CREDITS_IN_CASH : Measure.CREDITS_CLAIMED;
                ledger.open(Account.PLANT, kind)[column] +=
                        earned * credit.payout().share();
                ledger.open(Account.PLANT, Measure.CREDITS_WORTH)[column] += earned * credit.worth();
            }
        }
    }

    private static double[] renewableKgSold(Ledger ledger, Plant plant) {
        double[] sold = ledger.of(Measure.SOLD_KG);
        if (tellsRenewable(plant)) {
            return Sums.minus(sold, ledger.of(Measure.NON_RENEWABLE_KG));
        }
        if (!plant.plansAhead()) {
            return Sums.minus(sold, ledger.of(Measure.IMPORTED_KG));
        }
        // What a store gives out has the mix of the power that the electrolyser took, with a battery's losses.
        double[] imported = Sums.minus(ledger.of(Measure.IMPORTED_MWH), ledger.of(Account.GRID, Measure.RESOLD_MWH));
        double lostShare =
                plant.battery().map(own -> 1 / own.roundTripEfficiency() - 1).orElse(0.0);
        double[] taken = Sums.plus(
                ledger.of(Measure.CONSUMED_MWH),
                Sums.times(ledger.of(Account.BATTERY, Measure.SUPPLIED_MWH), lostShare));
        return IntStream.range(0, sold.length)
                .mapToDouble(at -> taken[at] > 0 ? sold[at] * Math.max(0, 1 - imported[at] / taken[at]) : 0)
                .toArray();
    }
}
