package windfall.engine.finance;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;

/**
 * The accounts of a plant's life on each slot. A year's taxable income is the margin and the interest on reserves, less
 * fixed opex, decommissioning, depreciation, the loan's interest and any loss carried forward. Its cash flow is the
 * margin, that interest and the credits, less fixed opex, decommissioning, later assets, new stacks and cells, overhauls, tax, the
 * loan's payment and the growth of the reserves. With a loan, the flows are the equity's. A loan is the same on every
 * path, so equity pays an overrun.
 */
public final class CashFlows {
    private final Financing financing;
    private final OperatingRecord record;
    private final List<Loan> loans;
    private final ByPath<FixedFlows> fixedFlows;
    private final StackCosts stacks;
    private final @Nullable Reserves reserves;
    private final @Nullable TaxCredits credits;
    private final double[] openingReserves;
    private final double[] loss;
    private final double[] tax;
    private final double[] cashFlow;
    private final double[] npv;
    private final double[] presentUpkeep;
    private final double[] upkeep;
    private final double[] fixed;
    private final double[] deductions;
    private final double[] outlay;

    /**
     * The values at time 0, by slot.
     *
     * @param hydrogenPlantCost its investment, fixed opex, new stacks and decommissioning, before tax and financing
     */
    public record PresentValues(double[] npv, double[] hydrogenPlantCost, double[] reserves) {}

    /** What a loan is sized on, by year of its term and then by slot: the CFADS before tax, and the taxable income before debt and earlier losses. */
    public record BeforeDebt(double[][] cfads, double[][] taxable) {}

    /** The accounts of one year. They are valid only until the next year's are handed over. */
    public interface Accounts {
        double line(CashFlowLine line, int slot);
    }

    private CashFlows(Financing financing, ByPath<Plant> plants, OperatingRecord record, List<Loan> loans) {
        this.financing = financing;
        this.record = record;
        this.loans =
                loans.stream().map(loan -> loan.closedIn(financing.lastYear())).toList();
        int slots = record.slots();
        fixedFlows = plants.map(plant -> new FixedFlows(financing, plant));
        stacks = new StackCosts(financing, plants, record);
        reserves = Reserves.arise(financing, plants.written(), stacks)
                ? new Reserves(financing.accounts(), fixedFlows, stacks, this::loanOf)
                : null;
        credits = plants.written().contracts(Credit.class).isEmpty()
                ? null
                : new TaxCredits(financing, fixedFlows, record);
        openingReserves = reserves == null ? new double[slots] : reserves.balance.clone();
        loss = new double[slots];
        tax = new double[slots];
        cashFlow = new double[slots];
        npv = new double[slots];
        presentUpkeep = new double[slots];
        upkeep = new double[slots];
        fixed = new double[slots];
        deductions = new double[slots];
        outlay = new double[slots];
        double carry = financing.timeline().carry();
        fixedFlows.fill(npv, own -> -own.costs.investment() * carry);
        addByLoan(npv, loan -> loan.amount() - loan.fee());
        Arrays.setAll(npv, slot -> npv[slot] - openingReserves[slot]);
        fixedFlows.fill(presentUpkeep, own -> own.costs.hydrogenPlant.capexFor(0) * carry);
    }

    /** Where the slots are those of several plants, one after the other, there is one loan for each or one for all. */
    public static PresentValues value(
            Financing financing, ByPath<Plant> plants, OperatingRecord record, List<Loan> loans) {
        return value(financing, plants, record, loans, (accounts, year) -> {});
    }

    /** Values a life, and shows each year's accounts to the reader on the way. */
    public static PresentValues value(
            Financing financing,
            ByPath<Plant> plants,
            OperatingRecord record,
            List<Loan> loans,
            ObjIntConsumer<Accounts> reader) {
        CashFlows flows = new CashFlows(financing, plants, record, loans);
        for (int year = 0; year < financing.timeline().years(); year++) {
            int closed = year;
            flows.open(year);
            flows.close(year);
            reader.accept((line, slot) -> flows.line(line, closed, slot), year);
        }
        return new PresentValues(flows.npv, flows.presentUpkeep, flows.openingReserves);
    }

    public static BeforeDebt beforeDebt(Financing financing, ByPath<Plant> plants, OperatingRecord record) {
        CashFlows flows = new CashFlows(financing, plants, record, List.of(Loan.NONE));
        int years = financing.debt().years();
        BeforeDebt before = new BeforeDebt(new double[years][record.slots()], new double[years][]);
        for (int year = 0; year < years; year++) {
            flows.open(year);
            before.taxable[year] = flows.tax.clone();
            for (int slot = 0; slot < record.slots(); slot++) {
                before.cfads[year][slot] = flows.cfadsBeforeTax(year, slot);
            }
        }
        return before;
    }

    private Loan loanOf(int slot) {
        return loans.get(slot / (record.slots() / loans.size()));
    }

    private void addByLoan(double[] bySlot, ToDoubleFunction<Loan> figure) {
        int each = bySlot.length / loans.size();
        for (int i = 0; i < loans.size(); i++) {
            double amount = figure.applyAsDouble(loans.get(i));
            for (int slot = i * each, end = amount == 0 ? 0 : slot + each; slot < end; slot++) {
                bySlot[slot] += amount;
            }
        }
    }

    /** Leaves the year's taxable income in {@code tax}, and its cash flow before tax and credits. */
    private void open(int year) {
        fixedFlows.fill(
                upkeep, own -> own.hydrogenOpex[year] + own.hydrogenDecommissioning[year] + own.hydrogenCapex[year]);
        fixedFlows.fill(
                fixed,
                own -> own.generatorsOpex[year]
                        + own.generatorsDecommissioning[year]
                        + (own.hydrogenOpex[year] + own.hydrogenDecommissioning[year]));
        fixedFlows.fill(deductions, own -> own.depreciation[year]);
        fixedFlows.fill(
                outlay,
                own -> own.newCells[year] + own.overhauls[year] + own.generatorsCapex[year] + own.hydrogenCapex[year]);
        addByLoan(deductions, loan -> loan.interest(year));
        addByLoan(outlay, loan -> loan.payment(year));
        if (reserves != null) {
            reserves.advance(year);
            for (int slot = 0; slot < npv.length; slot++) {
                deductions[slot] -= reserves.interest[slot];
                outlay[slot] += reserves.balance[slot] - reserves.opening[slot] - reserves.interest[slot];
            }
        }
        earn(record.margin()[year], year);
    }

    /** These loops and those of {@link #close} are short and have no branch, so that the compiler turns them into vector code. */
    private void earn(double[] margin, int year) {
        double factor = financing.timeline().marginFactor(year);
        double[] extraOpex = stacks.extraOpex[year];
        double[] paid = stacks.paid[year];
        double[] writeOff = stacks.writeOff[year];
        for (int slot = 0; slot < npv.length; slot++) {
            cashFlow[slot] = margin[slot] * factor - fixed[slot] - extraOpex[slot];
        }
        for (int slot = 0; slot < npv.length; slot++) {
            tax[slot] = cashFlow[slot] - deductions[slot] - writeOff[slot];
        }
        for (int slot = 0; slot < npv.length; slot++) {
            cashFlow[slot] = cashFlow[slot] - paid[slot] - outlay[slot];
        }
    }

    private void close(int year) {
        financing.tax().levy(tax, loss);
        if (credits != null) {
            credits.advance(year, tax);
            for (int slot = 0; slot < npv.length; slot++) {
                cashFlow[slot] += credits.received[slot];
            }
        }
        double discount = financing.timeline().discount(year);
        double[] extraOpex = stacks.extraOpex[year];
        double[] paid = stacks.paid[year];
        for (int slot = 0; slot < npv.length; slot++) {
            double cash = cashFlow[slot] - tax[slot];
            cashFlow[slot] = cash;
            npv[slot] += cash * discount;
        }
        for (int slot = 0; slot < npv.length; slot++) {
            presentUpkeep[slot] += (upkeep[slot] + extraOpex[slot] + paid[slot]) * discount;
        }
    }

    private double cfadsBeforeTax(int year, int slot) {
        return record.margin()[year][slot] * financing.timeline().marginFactor(year)
                - fixedFlows.in(slot).fixedOpex(year)
                - stacks.extraOpex[year][slot]
                - (reserves == null ? 0 : reserves.saved[slot]);
    }

    private double line(CashFlowLine line, int year, int slot) {
        FixedFlows own = fixedFlows.in(slot);
        return switch (line) {
            case GENERATORS_OPEX -> own.generatorsOpex[year];
            case HYDROGEN_OPEX -> own.hydrogenOpex[year] + stacks.extraOpex[year][slot];
            case REPLACEMENT -> stacks.paid[year][slot];
            case BATTERY_REPLACEMENT -> own.newCells[year];
            case OVERHAUL -> own.overhauls[year];
            case GENERATORS_DECOMMISSIONING -> own.generatorsDecommissioning[year];
            case HYDROGEN_DECOMMISSIONING -> own.hydrogenDecommissioning[year];
            case GENERATORS_CAPEX -> own.generatorsCapex[year];
            case HYDROGEN_CAPEX -> own.hydrogenCapex[year];
            case DEPRECIATION -> own.depreciation[year] + stacks.writeOff[year][slot];
            case INTEREST -> loanOf(slot).interest(year);
            case PRINCIPAL -> loanOf(slot).payment(year) - loanOf(slot).interest(year);
            case TAX -> tax[slot];
            case CREDITS -> credits == null ? 0 : credits.received[slot];
            case CREDITS_IN_CASH -> credits == null ? 0 : credits.inCash[slot];
            case CREDITS_CLAIMED -> credits == null ? 0 : credits.claimed[slot];
            case SAVED -> reserves == null ? 0 : reserves.saved[slot];
            case RESERVE_INTEREST -> reserves == null ? 0 : reserves.interest[slot];
            case RESERVES -> reserves == null ? 0 : reserves.balance[slot];
            case CFADS -> cfadsBeforeTax(year, slot) - (financing.debt().cover().afterTax() ? tax[slot] : 0);
            case CASH_FLOW -> cashFlow[slot];
        };
    }
}
