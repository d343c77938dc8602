package windfall.engine.finance;

import java.util.function.ObjIntConsumer;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;
import windfall.engine.series.ByPath;

/**
 * The accounts of a plant's life on each slot. A year's taxable income is the margin less fixed opex,
 * decommissioning, depreciation, interest and any loss carried forward. Its cash flow is the margin less fixed opex,
 * decommissioning, new stacks and cells, tax and the loan's instalment. With a loan, the flows are the equity's. The loan is that of the written investment on every path, so equity pays an overrun. */
public final class CashFlows {
    private final Financing financing;
    private final ByPath<PlantCosts> costs;
    private final StackCosts stacks;
    private final double borrowed;
    private final double[] loss;
    private final double[] tax;
    private final double[] cashFlow;
    private final double[] npv;
    private final double[] presentUpkeep;
    private final double[] upkeep;
    private final double[] fixed;
    private final double[] deductions;
    private final double[] newCells;
    private final boolean replacesCells;
    private double owed;
    private double interest;
    private double instalment;
    private ByPath<Year> amounts = ByPath.same(new Year(0, 0, 0, 0, 0));

    /**
     * The values at time 0, by slot.
     *
     * @param hydrogenPlantCost its investment, fixed opex, new stacks and decommissioning, before tax and financing
     */
    public record PresentValues(double[] npv, double[] hydrogenPlantCost) {}

    /** The accounts of one year. They are valid only until the next year's are handed over. */
    public interface Accounts {
        double line(CashFlowLine line, int slot);

        default double debtService(int slot) {
            return line(CashFlowLine.INTEREST, slot) + line(CashFlowLine.PRINCIPAL, slot);
        }

        /** The cash available for debt service: the margin less fixed opex and tax. */
        default double cfads(int slot) {
            return line(CashFlowLine.CASH_FLOW, slot)
                    + debtService(slot)
                    + line(CashFlowLine.REPLACEMENT, slot)
                    + line(CashFlowLine.BATTERY_REPLACEMENT, slot)
                    + line(CashFlowLine.DECOMMISSIONING, slot);
        }
    }

    /** The amounts of a year that do not depend on how the plant has run. */
    private record Year(
            double generatorsOpex, double hydrogenOpex, double decommissioning, double depreciation, double newCells) {
        double upkeep() {
            return hydrogenOpex + decommissioning;
        }
    }

    private CashFlows(Financing financing, ByPath<Plant> plants, int slots) {
        this.financing = financing;
        costs = plants.map(PlantCosts::new);
        stacks = new StackCosts(financing, plants, slots);
        borrowed = financing.borrowed(costs.written());
        owed = borrowed;
        loss = new double[slots];
        tax = new double[slots];
        cashFlow = new double[slots];
        npv = new double[slots];
        presentUpkeep = new double[slots];
        upkeep = new double[slots];
        fixed = new double[slots];
        deductions = new double[slots];
        newCells = new double[slots];
        replacesCells = plants.written().battery().flatMap(Battery::replacement).isPresent();
        double carry = financing.timeline().carry();
        costs.fill(npv, own -> borrowed - own.investment() * carry);
        costs.fill(presentUpkeep, own -> own.hydrogenPlantCapex() * carry);
    }

    public static PresentValues value(Financing financing, ByPath<Plant> plants, OperatingRecord record) {
        return value(financing, plants, record, (accounts, year) -> {});
    }

    /** Values a life, and shows each year's accounts to the reader on the way. */
    public static PresentValues value(
            Financing financing, ByPath<Plant> plants, OperatingRecord record, ObjIntConsumer<Accounts> reader) {
        CashFlows flows = new CashFlows(financing, plants, record.slots());
        for (int year = 0; year < financing.timeline().years(); year++) {
            int closed = year;
            flows.stacks.advance(year, record.stacksWornOut()[year]);
            flows.open(year);
            flows.close(year, record.margin()[year]);
            reader.accept((line, slot) -> flows.line(line, closed, slot), year);
        }
        return new PresentValues(flows.npv, flows.presentUpkeep);
    }

    private void open(int year) {
        Loan loan = financing.loan();
        interest = year < loan.years() ? owed * loan.rate() : 0;
        instalment = year < loan.years() && borrowed > 0 ? borrowed * loan.instalment() : 0;
        owed -= instalment - interest;
        double index = financing.timeline().index(year);
        int spread = financing.depreciationYearsFrom(0);
        boolean last = year == financing.timeline().years() - 1;
        amounts = costs.map(own -> new Year(
                index * own.generatorsOpex(year),
                index * own.hydrogenPlantOpex(year),
                last ? index * own.decommissioning(year) : 0,
                (year < spread ? own.investment() / spread : 0) + cellsWrittenOff(own, year),
                cellsPaid(own, year)));
        if (replacesCells) {
            amounts.fill(newCells, Year::newCells);
        }
        amounts.fill(upkeep, Year::upkeep);
        amounts.fill(fixed, own -> own.generatorsOpex + own.upkeep());
        amounts.fill(deductions, own -> own.depreciation + interest);
    }

    /** Like a stack, a battery's new cells are paid for at the end of a year, but never in the last one, and are written off from the next. */
    private double cellsPaid(PlantCosts own, int year) {
        return replacesCells && year < financing.timeline().years() - 1
                ? financing.timeline().index(year) * own.batteryReplacement(year)
                : 0;
    }

    private double cellsWrittenOff(PlantCosts own, int year) {
        double sum = 0;
        for (int paid = 0; replacesCells && paid < year; paid++) {
            int spread = financing.depreciationYearsFrom(paid + 1);
            sum += year <= paid + spread ? cellsPaid(own, paid) / spread : 0;
        }
        return sum;
    }

    /** The loops have no branch, so that the compiler turns them into vector code. */
    private void close(int year, double[] margin) {
        double factor = financing.timeline().marginFactor(year);
        double discount = financing.timeline().discount(year);
        double instalment = this.instalment;
        double carried = financing.tax().losses() == Tax.Losses.CARRIED_FORWARD ? 1 : 0;
        double refunded = financing.tax().losses() == Tax.Losses.REFUNDED ? 1 : 0;
        double taxRate = financing.tax().rate();
        double[] extraOpex = stacks.extraOpex;
        double[] paid = stacks.paid;
        double[] writeOff = stacks.writeOff(year);
        for (int slot = 0; slot < npv.length; slot++) {
            double earned = margin[slot] * factor - fixed[slot] - extraOpex[slot];
            double taxable = earned - deductions[slot] - writeOff[slot] - carried * loss[slot];
            double lost = (Math.abs(taxable) - taxable) * 0.5;
            double due = taxRate * (taxable + lost - refunded * lost);
            double cash = earned - paid[slot] - newCells[slot] - due - instalment;
            loss[slot] = lost;
            tax[slot] = due;
            cashFlow[slot] = cash;
            npv[slot] += cash * discount;
        }
        for (int slot = 0; slot < presentUpkeep.length; slot++) {
            presentUpkeep[slot] += (upkeep[slot] + extraOpex[slot] + paid[slot]) * discount;
        }
    }

    private double line(CashFlowLine line, int year, int slot) {
        Year shared = amounts.in(slot);
        return switch (line) {
            case GENERATORS_OPEX -> shared.generatorsOpex;
            case HYDROGEN_OPEX -> shared.hydrogenOpex + stacks.extraOpex[slot];
            case REPLACEMENT -> stacks.paid[slot];
            case BATTERY_REPLACEMENT -> shared.newCells;
            case DECOMMISSIONING -> shared.decommissioning;
            case DEPRECIATION -> shared.depreciation + stacks.writeOff(year)[slot];
            case INTEREST -> interest;
            case PRINCIPAL -> instalment - interest;
            case TAX -> tax[slot];
            case CASH_FLOW -> cashFlow[slot];
        };
    }
}
