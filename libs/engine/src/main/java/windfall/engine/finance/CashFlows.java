package windfall.engine.finance;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;

/**
 * The accounts of a plant's life on each slot. A year's taxable income is the margin less fixed opex,
 * decommissioning, depreciation, interest and any loss carried forward. Its cash flow is the margin less fixed opex,
 * decommissioning, new stacks, tax and the loan's instalment. With a loan, the flows are the equity's.
 */
public final class CashFlows {
    private final Financing financing;
    private final Plant plant;
    private final PlantCosts costs;
    private final StackCosts stacks;
    private final double borrowed;
    private final double[] loss;
    private final double[] tax;
    private final double[] cashFlow;
    private final double[] npv;
    private final double[] presentUpkeep;
    private double owed;
    private Year shared = new Year(0, 0, 0, 0, 0, 0);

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
                    + line(CashFlowLine.DECOMMISSIONING, slot);
        }
    }

    /** The amounts of a year that are the same on all paths. */
    private record Year(
            double generatorsOpex,
            double hydrogenOpex,
            double decommissioning,
            double depreciation,
            double interest,
            double instalment) {}

    private CashFlows(Financing financing, Plant plant, int slots) {
        this.financing = financing;
        this.plant = plant;
        costs = new PlantCosts(plant);
        stacks = new StackCosts(financing, plant, slots);
        borrowed = financing.borrowed(costs);
        owed = borrowed;
        loss = new double[slots];
        tax = new double[slots];
        cashFlow = new double[slots];
        npv = new double[slots];
        presentUpkeep = new double[slots];
        Arrays.fill(npv, borrowed - costs.investment() * financing.timeline().carry());
        Arrays.fill(
                presentUpkeep, costs.hydrogenPlantCapex() * financing.timeline().carry());
    }

    public static PresentValues value(Financing financing, Plant plant, OperatingRecord record) {
        return value(financing, plant, record, (accounts, year) -> {});
    }

    /** Values a life, and shows each year's accounts to the reader on the way. */
    public static PresentValues value(
            Financing financing, Plant plant, OperatingRecord record, ObjIntConsumer<Accounts> reader) {
        CashFlows flows = new CashFlows(financing, plant, record.slots());
        for (int year = 0; year < financing.timeline().years(); year++) {
            int closed = year;
            flows.stacks.advance(year, record.stacksWornOut()[year]);
            flows.shared = flows.open(year);
            flows.close(year, record.margin()[year]);
            reader.accept((line, slot) -> flows.line(line, closed, slot), year);
        }
        return new PresentValues(flows.npv, flows.presentUpkeep);
    }

    private Year open(int year) {
        Timeline timeline = financing.timeline();
        Loan loan = financing.loan();
        double index = timeline.index(year);
        double interest = year < loan.years() ? owed * loan.rate() : 0;
        double instalment = year < loan.years() && borrowed > 0 ? borrowed * loan.instalment() : 0;
        owed -= instalment - interest;
        int spread = financing.depreciationYearsFrom(0);
        double decommissioning = year < timeline.years() - 1
                ? 0
                : plant.electrolyser()
                        .map(own -> 1000
                                * own.capacityMw()
                                * own.costs().decommissioningPerKw().at(year))
                        .orElse(0.0);
        return new Year(
                index * costs.generatorsOpex(year),
                index * costs.hydrogenPlantOpex(year),
                index * decommissioning,
                year < spread ? costs.investment() / spread : 0,
                interest,
                instalment);
    }

    /** The loops have no branch, so that the compiler turns them into vector code. */
    private void close(int year, double[] margin) {
        double factor = financing.timeline().marginFactor(year);
        double discount = financing.timeline().discount(year);
        double upkeep = shared.hydrogenOpex + shared.decommissioning;
        double fixed = shared.generatorsOpex + upkeep;
        double deductions = shared.depreciation + shared.interest;
        double instalment = shared.instalment;
        double carried = financing.tax().losses() == Tax.Losses.CARRIED_FORWARD ? 1 : 0;
        double refunded = financing.tax().losses() == Tax.Losses.REFUNDED ? 1 : 0;
        double taxRate = financing.tax().rate();
        double[] extraOpex = stacks.extraOpex;
        double[] paid = stacks.paid;
        double[] writeOff = stacks.writeOff(year);
        for (int slot = 0; slot < npv.length; slot++) {
            double earned = margin[slot] * factor - fixed - extraOpex[slot];
            double taxable = earned - deductions - writeOff[slot] - carried * loss[slot];
            double lost = (Math.abs(taxable) - taxable) * 0.5;
            double due = taxRate * (taxable + lost - refunded * lost);
            double cash = earned - paid[slot] - due - instalment;
            loss[slot] = lost;
            tax[slot] = due;
            cashFlow[slot] = cash;
            npv[slot] += cash * discount;
        }
        for (int slot = 0; slot < presentUpkeep.length; slot++) {
            presentUpkeep[slot] += (upkeep + extraOpex[slot] + paid[slot]) * discount;
        }
    }

    private double line(CashFlowLine line, int year, int slot) {
        return switch (line) {
            case GENERATORS_OPEX -> shared.generatorsOpex;
            case HYDROGEN_OPEX -> shared.hydrogenOpex + stacks.extraOpex[slot];
            case REPLACEMENT -> stacks.paid[slot];
            case DECOMMISSIONING -> shared.decommissioning;
            case DEPRECIATION -> shared.depreciation + stacks.writeOff(year)[slot];
            case INTEREST -> shared.interest;
            case PRINCIPAL -> shared.instalment - shared.interest;
            case TAX -> tax[slot];
            case CASH_FLOW -> cashFlow[slot];
        };
    }
}
