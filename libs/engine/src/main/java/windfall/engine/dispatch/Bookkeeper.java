package windfall.engine.dispatch;

import java.util.List;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Plant;

/**
 * Books a plant's power and hydrogen into the columns of a ledger, for every dispatcher. A column's power is booked first, then whatever
 * else the plant has, and then it is closed.
 *
 * <p>A kg is renewable unless it is made from imports that no matching covers. Support and credits are paid on renewable kg alone.
 */
public final class Bookkeeper {

    private final Ledger ledger;
    private final double soldShare;
    private final boolean earnsCredits;
    private final List<GeneratorLines> generators;
    private final double[] hours;
    private final double[] imported;
    private final double[] importCost;
    private final double[] consumed;
    private final double[] powerUsedCost;
    private final double[] made;
    private final double[] nonRenewable;
    private final double[] variableCost;
    private final double[] sold;
    private final double[] revenue;
    private final double[] support;
    private final double[] renewableSoldKg;

    /**
     * What a store does over some steps.
     *
     * @param toBusMwh what a battery gives to the electrolyser, or a tank to the buyer
     * @param levelMwhHours its state of charge after each step, times the step's length
     */
    public record Stored(double takenMwh, double exportedMwh, double revenue, double toBusMwh, double levelMwhHours) {}

    public Bookkeeper(Ledger ledger, Plant plant, Supply supply) {
        this.ledger = ledger;
        soldShare = plant.electrolyserMw() == 0 ? 1 : plant.policy().surplusSoldShare();
        earnsCredits = plant.features().contains(Feature.POWER_CREDIT)
                || plant.features().contains(Feature.HYDROGEN_CREDIT);
        hours = ledger.open(Account.PLANT, Measure.HOURS);
        generators = supply.sources().stream()
                .map(source -> new GeneratorLines(source.account()))
                .toList();
        imported = ledger.open(Account.GRID, Measure.IMPORTED_MWH);
        importCost = ledger.open(Account.GRID, Measure.IMPORT_COST);
        consumed = ledger.open(Account.ELECTROLYSER, Measure.CONSUMED_MWH);
        powerUsedCost = ledger.open(Account.ELECTROLYSER, Measure.POWER_USED_COST);
        made = ledger.open(Account.ELECTROLYSER, Measure.MADE_KG);
        nonRenewable = ledger.open(Account.ELECTROLYSER, Measure.NON_RENEWABLE_KG);
        variableCost = ledger.open(Account.ELECTROLYSER, Measure.VARIABLE_COST);
        sold = ledger.open(Account.HYDROGEN_SALE, Measure.SOLD_KG);
        revenue = ledger.open(Account.HYDROGEN_SALE, Measure.HYDROGEN_REVENUE);
        support = ledger.open(Account.HYDROGEN_SALE, Measure.SUPPORT);
        renewableSoldKg = new double[ledger.columns()];
    }

    /** Books where each generator's power went over some hours, and what was imported. The intake is all that the plant drew. */
    public void power(int column, Supply supply, double hoursCovered, Generation[] generation, Intake intake) {
        hours[column] = hoursCovered;
        powerUsedCost[column] = intake.cost(supply);
        for (int place = 0; place < generation.length; place++) {
            Supply.Source source = supply.sources().get(place);
            generators.get(place).book(column, source, generation[place], intake, place);
            // A credit on power that would have been spilled does not make that power cheaper.
            powerUsedCost[column] += source.creditPerMwh() * (intake.spareMwh[place] + intake.refilledMwh[place]);
            if (source.purchased()) {
                powerUsedCost[column] += generators.get(place).bookPurchase(column, supply, generation, intake, place);
            }
        }
        imported[column] = intake.importedMwh;
        importCost[column] = intake.importCost;
        consumed[column] = intake.mwh();
    }

    /** With a battery, the electrolyser's load is not what the plant draws. */
    public void battery(int column, Stored stored, double costPerMwh, double loadMwh) {
        store(column, Account.BATTERY, stored);
        add(column, Account.BATTERY, Measure.CHARGED_MWH, stored.takenMwh);
        add(column, Account.BATTERY, Measure.SUPPLIED_MWH, stored.toBusMwh);
        add(column, Account.BATTERY, Measure.VARIABLE_COST, costPerMwh * (stored.exportedMwh + stored.toBusMwh));
        consumed[column] = loadMwh;
        powerUsedCost[column] += costPerMwh * stored.toBusMwh;
    }

    /** What a battery draws to sell again is not the electrolyser's power. The cost is that of its imports and its own power. */
    public void traded(int column, double importedMwh, double cost) {
        add(column, Account.GRID, Measure.RESOLD_MWH, importedMwh);
        powerUsedCost[column] -= cost;
    }

    /** Purchased power that a battery sells again is a part of the surplus. */
    public void resold(int column, Supply.Source source, double chargedMwh, double roundTrip, double value) {
        add(column, source.account(), Measure.RESOLD_MWH, chargedMwh * roundTrip);
        add(column, source.account(), Measure.RESOLD_VALUE, value);
        add(
                column,
                source.account(),
                Measure.RESALE_GAIN,
                value - chargedMwh * (source.purchasePricePerMwh() + source.costPerMwh() + source.feePerMwh()));
        powerUsedCost[column] -= value;
    }

    public void tank(int column, HydrogenStore tank, Stored stored) {
        Account account = new Account(Account.Kind.STORE, tank.name());
        store(column, account, stored);
        add(column, account, Measure.INTAKE_MWH, stored.takenMwh);
        add(
                column,
                account,
                Measure.STORED_MWH,
                stored.takenMwh * tank.compressor().efficiency());
        add(column, account, Measure.DRAWN_KG, stored.toBusMwh / Hydrogen.MWH_PER_KG);
    }

    private void store(int column, Account account, Stored stored) {
        add(column, account, Measure.EXPORTED_MWH, stored.exportedMwh);
        add(column, account, Measure.POWER_REVENUE, stored.revenue);
        add(column, account, Measure.STATE_OF_CHARGE_MWH_HOURS, stored.levelMwhHours);
    }

    public void reserve(int column, HydrogenStore tank, Contract.Reserve reserve, int year, double hoursCovered) {
        Account account = new Account(Account.Kind.RESERVE, tank.name());
        double withheld = hoursCovered * tank.fuelCell().capacity() * reserve.share();
        add(column, account, Measure.EXPORTED_MWH, withheld * reserve.activationShare());
        add(column, account, Measure.RESERVE_REVENUE, withheld * reserve.perMwHourWithheld(year));
    }

    public void made(int column, double kg, double nonRenewableKg, HydrogenPrices prices) {
        made[column] = kg;
        nonRenewable[column] = nonRenewableKg;
        variableCost[column] = kg * prices.variableCost();
    }

    /** The wear is counted on the hydrogen that was made. */
    public void wear(int column, double perKg) {
        if (perKg > 0) {
            add(column, Account.ELECTROLYSER, Measure.WEAR_COUNTED, perKg * made[column]);
        }
    }

    /** It follows {@link #made}. The power on standby is a part of what was consumed. */
    public void starts(int column, double count, double cost, double standbyMwh) {
        add(column, Account.ELECTROLYSER, Measure.STARTS, count);
        add(column, Account.ELECTROLYSER, Measure.STANDBY_MWH, standbyMwh);
        variableCost[column] += count * cost;
    }

    public void outage(int column, Account machine, double hoursOut) {
        add(column, machine, Measure.OUTAGE_HOURS, hoursOut);
    }

    /**
     * Books the hydrogen that is sold at once.
     *
     * @param factor the path's hydrogen price over the expected one
     */
    public void sold(int column, double kg, double nonRenewableKg, HydrogenPrices prices, double factor) {
        double renewable = kg - nonRenewableKg;
        sold[column] = kg;
        revenue[column] = renewable * prices.earned(factor) + nonRenewableKg * prices.nonRenewableEarned(factor);
        support[column] = renewable * prices.support(factor) + nonRenewableKg * prices.nonRenewableSupport(factor);
        renewableSoldKg[column] += renewable;
    }

    /** Books a contract's hydrogen or a delivery. It earns the premium, but a floor or a cap holds for the open price alone. */
    public void delivered(
            int column,
            Account account,
            double kg,
            double nonRenewableShare,
            double pricePerKg,
            HydrogenPrices prices) {
        double renewable = kg * (1 - nonRenewableShare);
        double premium = prices.premium() * (prices.supportsAll() ? kg : renewable);
        add(column, account, Measure.SOLD_KG, kg);
        add(column, account, Measure.HYDROGEN_REVENUE, kg * pricePerKg + premium);
        add(column, account, Measure.SUPPORT, premium);
        renewableSoldKg[column] += renewable;
    }

    public void shortfall(int column, double kg, double costPerKg) {
        add(column, Account.OFFTAKE, Measure.SHORTFALL_KG, kg);
        add(column, Account.OFFTAKE, Measure.SHORTFALL_COST, kg * costPerKg);
    }

    /** Settles each purchase, whose loss the electrolyser bears but whose gain it does not get, and books the production credits. */
    public void close(int column, Plant plant, int year) {
        for (int place = 0; place < generators.size(); place++) {
            Account account = generators.get(place).account;
            if (account.kind() == Account.Kind.PURCHASED_GENERATOR) {
                double[] gain = ledger.open(account, Measure.RESALE_GAIN);
                gain[column] = Math.max(0, gain[column]);
                powerUsedCost[column] += gain[column];
            }
        }
        if (earnsCredits) {
            plant.contracts(Credit.Production.class).forEach(credit -> bookCredit(column, credit, year));
        }
    }

    /** A credit is no part of the margin. */
    private void bookCredit(int column, Credit.Production credit, int year) {
        double units = credit.asset().equals(Investment.ELECTROLYSER) ? renewableSoldKg[column] : 0;
        for (GeneratorLines own : generators) {
            units += own.account.name().equals(credit.asset()) ? own.exported[column] + own.supplied[column] : 0;
        }
        double earned = units * credit.perUnit().at(year);
        Measure kind = credit.payout().atOnce() ? Measure.CREDITS_IN_CASH : Measure.CREDITS_CLAIMED;
        add(column, Account.PLANT, kind, earned * credit.payout().share());
        add(column, Account.PLANT, Measure.CREDITS_WORTH, earned * credit.worth());
    }

    private void add(int column, Account account, Measure measure, double amount) {
        ledger.open(account, measure)[column] += amount;
    }

    /** The lines of one generator. */
    private final class GeneratorLines {

        private final Account account;
        private final double[] available;
        private final double[] exported;
        private final double[] supplied;
        private final double[] spilled;
        private final double[] sales;
        private final double[] cost;

        GeneratorLines(Account account) {
            this.account = account;
            available = ledger.open(account, Measure.AVAILABLE_MWH);
            exported = ledger.open(account, Measure.EXPORTED_MWH);
            supplied = ledger.open(account, Measure.SUPPLIED_MWH);
            spilled = ledger.open(account, Measure.SPILLED_MWH);
            sales = ledger.open(account, Measure.POWER_REVENUE);
            cost = ledger.open(account, Measure.VARIABLE_COST);
        }

        void book(int column, Supply.Source source, Generation generation, Intake intake, int place) {
            double surplus =
                    Math.max(0, generation.exportedMwh - intake.divertedMwh[place] + intake.refilledMwh[place]);
            available[column] = generation.producedMwh + generation.clippedMwh;
            exported[column] = soldShare * surplus;
            supplied[column] = intake.spareMwh[place] + intake.divertedMwh[place];
            spilled[column] = generation.clippedMwh
                    + (generation.spareMwh - intake.spareMwh[place] - intake.refilledMwh[place])
                    + (1 - soldShare) * surplus;
            double earned = generation.revenue - intake.forgone[place] + intake.refillRevenue[place];
            // Where all exports are diverted, rounding can leave a sum just below 0.
            sales[column] = earned < 0 && earned > -1e-5 * generation.revenue ? 0 : soldShare * earned;
            cost[column] = source.variableCostPerMwh() * (exported[column] + supplied[column]);
        }

        /**
         * Books a purchase, and what its surplus gains or loses: the resale, less the surplus's price and the own sales that it pushes
         * off the line. Own power that is pushed off and then feeds the plant has only changed places with purchased power, which is
         * then no surplus. The result is what the purchase costs the electrolyser beyond the sales that its intake forgoes.
         */
        double bookPurchase(int column, Supply supply, Generation[] generation, Intake intake, int place) {
            Supply.Source source = supply.sources().get(place);
            Generation bought = generation[place];
            double pushedOff = 0;
            double regained = 0;
            double exchangedMwh = 0;
            double allBoughtMwh = 0;
            for (int other = 0; other < generation.length && supply.mixesOwners(); other++) {
                Generation own = generation[other];
                if (supply.sources().get(other).purchased()) {
                    allBoughtMwh += own.exportedMwh;
                } else {
                    double ownCost = supply.sources().get(other).costPerMwh();
                    double pushedOffMwh = own.soloExportedMwh - own.exportedMwh;
                    pushedOff += own.soloRevenue - own.revenue - ownCost * pushedOffMwh;
                    regained += intake.refillRevenue[other] - ownCost * intake.refilledMwh[other];
                    exchangedMwh +=
                            Math.max(0, Math.min(pushedOffMwh - intake.refilledMwh[other], intake.spareMwh[other]));
                }
            }
            double share = allBoughtMwh > 0 ? bought.exportedMwh / allBoughtMwh : 0;
            double price = source.purchasePricePerMwh();
            double surplusMwh = bought.producedMwh - supplied[column] - share * exchangedMwh;
            double paid = price * bought.producedMwh + source.feePerMwh() * supplied[column];
            add(column, account, Measure.PURCHASE_COST, paid);
            add(
                    column,
                    account,
                    Measure.RESALE_GAIN,
                    sales[column]
                            - source.costPerMwh() * exported[column]
                            - price * surplusMwh
                            - share * (pushedOff - regained));
            return paid + source.costPerMwh() * bought.exportedMwh - bought.revenue + share * pushedOff;
        }
    }
}
