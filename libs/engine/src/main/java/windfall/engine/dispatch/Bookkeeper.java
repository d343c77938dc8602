package windfall.engine.dispatch;

import java.util.List;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;

/** Books a plant's power and hydrogen into the columns of a ledger, from what the merit order offered and what was taken of it. */
public final class Bookkeeper {
    private final Ledger ledger;
    private final double soldShare;
    private final List<GeneratorLines> generators;
    private final double[] hours;
    private final double[] imported;
    private final double[] importCost;
    private final double[] consumed;
    private final double[] powerUsedCost;
    private final double[] made;
    private final double[] variableCost;
    private final double[] sold;
    private final double[] nonRenewableKg;
    private final double[] revenue;
    private final double[] support;

    public Bookkeeper(Ledger ledger, Plant plant, Supply supply) {
        this.ledger = ledger;
        soldShare = plant.electrolyserMw() == 0 ? 1 : plant.policy().surplusSoldShare();
        hours = ledger.open(Account.PLANT, Measure.HOURS);
        generators = supply.sources().stream()
                .map(source -> new GeneratorLines(source.account()))
                .toList();
        imported = ledger.open(Account.GRID, Measure.IMPORTED_MWH);
        importCost = ledger.open(Account.GRID, Measure.IMPORT_COST);
        consumed = ledger.open(Account.ELECTROLYSER, Measure.CONSUMED_MWH);
        powerUsedCost = ledger.open(Account.ELECTROLYSER, Measure.POWER_USED_COST);
        made = ledger.open(Account.ELECTROLYSER, Measure.MADE_KG);
        variableCost = ledger.open(Account.ELECTROLYSER, Measure.VARIABLE_COST);
        sold = ledger.open(Account.HYDROGEN_SALE, Measure.SOLD_KG);
        nonRenewableKg = ledger.open(Account.HYDROGEN_SALE, Measure.NON_RENEWABLE_KG);
        revenue = ledger.open(Account.HYDROGEN_SALE, Measure.HYDROGEN_REVENUE);
        support = ledger.open(Account.HYDROGEN_SALE, Measure.SUPPORT);
    }

    /** Books where each generator's power went over some hours, and what was imported. */
    public void power(int column, Supply supply, double hoursCovered, Generation[] generation, Intake intake) {
        hours[column] = hoursCovered;
        powerUsedCost[column] = intake.cost(supply);
        for (int source = 0; source < generation.length; source++) {
            generators.get(source).book(column, supply.sources().get(source), generation[source], intake, source);
            // A credit on power that would have been spilled does not make that power cheaper.
            powerUsedCost[column] += supply.sources().get(source).creditPerMwh()
                    * (intake.spareMwh[source] + intake.refilledMwh[source]);
            if (supply.sources().get(source).account().kind() == Account.Kind.PURCHASED_GENERATOR) {
                powerUsedCost[column] +=
                        generators.get(source).bookPurchase(column, supply, generation, intake, source);
            }
        }
        imported[column] = intake.importedMwh;
        importCost[column] = intake.importCost;
        consumed[column] = intake.mwh();
    }

    /**
     * Books the hydrogen that an intake makes, all of which is sold at once but for what the stores take.
     *
     * @param factor the path's hydrogen price over the expected one
     */
    public void hydrogen(
            int column, Intake intake, double kgPerMwh, double storedKg, HydrogenPrices prices, double factor) {
        made[column] = intake.ratedMwh * kgPerMwh;
        variableCost[column] = made[column] * prices.variableCost();
        sold[column] = Math.max(0, made[column] - storedKg);
        double nonRenewable = prices.nonRenewablePrice().isPresent() ? intake.ratedImportedMwh * kgPerMwh : 0;
        nonRenewableKg[column] = nonRenewable;
        double renewable = sold[column] - nonRenewable;
        revenue[column] = renewable * prices.earned(factor)
                + nonRenewable * prices.nonRenewablePrice().orElse(0);
        support[column] = renewable * prices.support(factor);
        if (prices.creditWorth() > 0) {
            ledger.open(Account.ELECTROLYSER, Measure.IMPORTED_KG)[column] = intake.ratedImportedMwh * kgPerMwh;
        }
    }

    /** The lines of one generator. */
    private final class GeneratorLines {
        private final double[] available;
        private final double[] exported;
        private final double[] supplied;
        private final double[] spilled;
        private final double[] sales;
        private final double[] cost;

        GeneratorLines(Account account) {
            available = ledger.open(account, Measure.AVAILABLE_MWH);
            exported = ledger.open(account, Measure.EXPORTED_MWH);
            supplied = ledger.open(account, Measure.SUPPLIED_MWH);
            spilled = ledger.open(account, Measure.SPILLED_MWH);
            sales = ledger.open(account, Measure.POWER_REVENUE);
            cost = ledger.open(account, Measure.VARIABLE_COST);
        }

        void book(int column, Supply.Source source, Generation generation, Intake intake, int index) {
            double surplus =
                    Math.max(0, generation.exportedMwh - intake.divertedMwh[index] + intake.refilledMwh[index]);
            available[column] = generation.producedMwh + generation.clippedMwh;
            exported[column] = soldShare * surplus;
            supplied[column] = intake.spareMwh[index] + intake.divertedMwh[index];
            spilled[column] = generation.clippedMwh
                    + (generation.spareMwh - intake.spareMwh[index] - intake.refilledMwh[index])
                    + (1 - soldShare) * surplus;
            double earned = generation.revenue - intake.forgone[index] + intake.refillRevenue[index];
            // Only a credit makes a generator sell below 0. Otherwise such a sum is rounding.
            sales[column] = soldShare * (source.costPerMwh() < 0 ? earned : Math.max(0, earned));
            cost[column] = source.costPerMwh() * (exported[column] + supplied[column]);
        }

        /**
         * Books a purchase, and what its surplus gains: the resale, less the surplus's price and the own sales that it
         * pushes off the line. Own power that is pushed off and then feeds the electrolyser has only changed places with
         * purchased power, which is then no surplus. The result is what the purchase costs the electrolyser beyond the
         * sales that its intake forgoes.
         */
        double bookPurchase(int column, Supply supply, Generation[] generation, Intake intake, int index) {
            Supply.Source source = supply.sources().get(index);
            Generation bought = generation[index];
            double price = source.purchasePricePerMwh();
            double pushedOff = 0;
            double regained = 0;
            double exchangedMwh = 0;
            if (supply.mixesOwners()) {
                int other = 1 - index;
                Generation own = generation[other];
                double ownCost = supply.sources().get(other).costPerMwh();
                double pushedOffMwh = own.soloExportedMwh - own.exportedMwh;
                pushedOff = own.soloRevenue - own.revenue - ownCost * pushedOffMwh;
                regained = intake.refillRevenue[other] - ownCost * intake.refilledMwh[other];
                exchangedMwh = Math.max(0, Math.min(pushedOffMwh - intake.refilledMwh[other], intake.spareMwh[other]));
            }
            double surplusMwh = bought.producedMwh - supplied[column] - exchangedMwh;
            double gain = Math.max(
                    0,
                    sales[column] - source.costPerMwh() * exported[column] - price * surplusMwh - pushedOff + regained);
            ledger.open(source.account(), Measure.PURCHASE_COST)[column] = price * bought.producedMwh;
            ledger.open(source.account(), Measure.RESALE_GAIN)[column] = gain;
            return price * bought.producedMwh
                    + source.costPerMwh() * bought.exportedMwh
                    - bought.revenue
                    + pushedOff
                    + gain;
        }
    }
}
