package windfall.engine.finance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import windfall.engine.market.Group;
import windfall.engine.project.Axis;
import windfall.engine.project.Electrolyser;
import windfall.engine.project.Finance;

/** The accounts of one design on each of a group of paths, closed a year at a time. */
public final class Books {
    /** A group on each of a sweep's prices. */
    private static final int MOST_SLOTS = Group.WIDTH * Axis.MAX_VALUES;

    private static final double[] ZEROS = new double[MOST_SLOTS];
    private static final ThreadLocal<double[]> UNREAD = ThreadLocal.withInitial(() -> new double[MOST_SLOTS]);

    private final Basis basis;
    private final Investment investment;
    private final double sizeMw;
    private final double loan;
    private final @Nullable Stacks stacks;
    private final double[] loss;
    private final double[] npv;
    private final double[] zeros;

    /** Of the year closed last. A sweep's thousands of books never look at these, and share one array to spare the cache. */
    private final double[] tax;

    private final double[] flow;

    /** The equity's books; with {@code borrowing} false, those of the same project with no debt. */
    public Books(Basis basis, double sizeMw, int slots, boolean borrowing) {
        this(basis, sizeMw, slots, borrowing, 1, new double[slots], new double[slots]);
    }

    /** The equity's books of a group, with the electrolyser's first capex times a factor. They keep no tax or cash flow {@link #line}. */
    public static Books forNpv(Basis basis, double sizeMw, int slots, double capexFactor) {
        return new Books(basis, sizeMw, slots, true, capexFactor, UNREAD.get(), UNREAD.get());
    }

    private Books(
            Basis basis, double sizeMw, int slots, boolean borrowing, double capexFactor, double[] tax, double[] flow) {
        this.basis = basis;
        this.sizeMw = sizeMw;
        investment = Investment.of(basis.project, sizeMw, capexFactor);
        loan = borrowing ? investment.debt() : 0;
        Electrolyser plant = basis.project.electrolyser();
        stacks = sizeMw > 0 && (plant.replacement() != null || plant.degradationPer1000Hours() > 0)
                ? new Stacks(basis, sizeMw, slots)
                : null;
        loss = new double[slots];
        npv = new double[slots];
        this.tax = tax;
        this.flow = flow;
        zeros = slots <= ZEROS.length ? ZEROS : new double[slots];
        Arrays.fill(npv, loan - investment.net() * basis.carry());
    }

    /**
     * Books the next year.
     *
     * @param margin at first-year prices and before decay
     * @param mwh the electrolyser's power, which wears the stack
     */
    public void close(int year, double[] margin, double[] mwh) {
        double[] extraOpex = zeros;
        double[] paid = zeros;
        double[] writeOff = zeros;
        if (stacks != null) {
            stacks.close(year, mwh);
            extraOpex = stacks.extraOpex;
            paid = stacks.paid;
            writeOff = stacks.writeOff[year];
        }
        Finance finance = basis.project.finance();
        double factor = basis.marginFactor(year);
        double costs = basis.windOpex[year] + firstStackOpex(year) + decommissioning(year);
        double deductions = firstDepreciation(year) + loan * basis.interest[year];
        double instalment = loan * basis.instalment[year];
        double carried = finance.taxLosses() == Finance.TaxLosses.CARRIED_FORWARD ? 1 : 0;
        double refunded = finance.taxLosses() == Finance.TaxLosses.REFUNDED ? 1 : 0;
        double taxRate = finance.taxRate();
        double discount = basis.discount(year);
        for (int slot = 0; slot < npv.length; slot++) {
            double earned = margin[slot] * factor - costs - extraOpex[slot];
            double taxable = earned - deductions - writeOff[slot] - carried * loss[slot];
            double lost = (Math.abs(taxable) - taxable) * 0.5;
            double due = taxRate * (taxable + lost - refunded * lost);
            double cash = earned - paid[slot] - due - instalment;
            loss[slot] = lost;
            tax[slot] = due;
            flow[slot] = cash;
            npv[slot] += cash * discount;
        }
    }

    /** One line of the year that was closed last. */
    public double line(Line line, int year, int slot) {
        return switch (line) {
            case WIND_OPEX -> basis.windOpex[year];
            case HYDROGEN_OPEX -> firstStackOpex(year) + (stacks == null ? 0 : stacks.extraOpex[slot]);
            case REPLACEMENT -> stacks == null ? 0 : stacks.paid[slot];
            case DECOMMISSIONING -> decommissioning(year);
            case DEPRECIATION -> firstDepreciation(year) + (stacks == null ? 0 : stacks.writeOff[year][slot]);
            case INTEREST -> loan * basis.interest[year];
            case PRINCIPAL -> loan * (basis.instalment[year] - basis.interest[year]);
            case TAX -> tax[slot];
            case CASH_FLOW -> flow[slot];
        };
    }

    /** The hydrogen plant's opex, replacement and decommissioning in the year closed last, summed over some slots. */
    public double plantCosts(int year, int[] slots) {
        double sum = slots.length * (firstStackOpex(year) + decommissioning(year));
        for (int i = 0; stacks != null && i < slots.length; i++) {
            sum += stacks.extraOpex[slots[i]] + stacks.paid[slots[i]];
        }
        return sum;
    }

    /** The coming year's fixed opex plus a straight-line share of the hydrogen plant's capex, at first-year prices. */
    public double standingCost(int year, int slot) {
        return (firstStackOpex(year) + (stacks == null ? 0 : stacks.extraOpex(year, slot))) / basis.index(year)
                + investment.hydrogenPlant() / basis.years();
    }

    /** At full load, in the coming year. */
    public double kwhPerKg(int slot) {
        return stacks == null ? basis.project.electrolyser().ratedKwhPerKg() : stacks.kwhPerKg(slot);
    }

    public double npv(int slot) {
        return npv[slot];
    }

    public Investment investment() {
        return investment;
    }

    private double firstStackOpex(int year) {
        return sizeMw == 0 ? 0 : 1000 * sizeMw * basis.opexPerKw[0][year] + basis.otherOpex[year];
    }

    private double decommissioning(int year) {
        return 1000 * sizeMw * basis.decommissioningPerKw[year];
    }

    private double firstDepreciation(int year) {
        int spread = basis.depreciationYearsFrom(0);
        return year < spread ? investment.net() / spread : 0;
    }
}
