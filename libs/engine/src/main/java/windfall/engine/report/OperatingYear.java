package windfall.engine.report;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Inline;

/**
 * One year's means over paths, in money of the day. Costs are positive.
 *
 * @param historyYear the year of history that it replays, or null under any other method
 * @param shape the expected shape of its prices, by figure, which is empty unless the method is {@code outlook}
 */
public record OperatingYear(
        int year,
        @Nullable Integer historyYear,
        @Inline Generated generated,
        @Inline Flows flows,
        @Inline Margin earnings,
        @Inline Purchases purchases,
        @Inline FixedCosts fixed,
        @Inline Equity equity,
        @Inline Cover cover,
        @Inline Reserves accounts,
        @Inline Credits taxCredits,
        @Inline Firm firm,
        @Inline Machines machines,
        @Inline Indicators indicators,
        @Inline Ranges ranges,
        Map<String, Double> shape) {
    /**
     * The 10th, 50th and 90th percentile of the year's figures over paths.
     *
     * @param outputMwhPercentiles of all that the generators could have made
     * @param marginPercentiles empty without debt, as are the next two
     * @param creditsPercentiles of those that the year earns, and empty without any
     */
    public record Ranges(
            Map<String, Double> cashFlowPercentiles,
            Map<String, Double> outputMwhPercentiles,
            Map<String, Double> hydrogenKgPercentiles,
            Map<String, Double> marginPercentiles,
            Map<String, Double> cfadsPercentiles,
            Map<String, Double> creditsPercentiles) {}

    /** All that each generator could have made, with what is spilled. */
    public record Generated(double windMwh, double solarMwh) {}

    /** Where power comes from beside the generators, where it goes, and the hydrogen that is made. */
    public record Flows(
            double exportedMwh,
            double importedMwh,
            double spilledMwh,
            double electrolyserMwh,
            double fuelCellMwh,
            double hydrogenKg) {}

    /** The margin is the three revenues less the two costs, and less any shortfall cost. Other revenue comes from deliveries and the reserve. */
    public record Margin(
            double powerRevenue,
            double hydrogenRevenue,
            double otherRevenue,
            double powerCost,
            double variableCost,
            double margin) {}

    /**
     * What the margin owes to generators that are someone else's.
     *
     * @param purchasedPowerCost a part of the power cost
     * @param resaleGain the part of the power revenue by which the surplus of purchased power earns more than it costs, if it does
     */
    public record Purchases(double purchasedPowerCost, double resaleGain) {}

    /** The costs that no hour changes. The capex is paid for the assets that start in the next year. */
    public record FixedCosts(
            double fixedOpex,
            double replacement,
            double overhaul,
            double decommissioning,
            double capex,
            double depreciation) {}

    /**
     * How the year serves the loan.
     *
     * @param dscr the mean CFADS over what is due, or null where nothing is
     * @param debtBalance at the end of the year
     * @param loanPrepaid the part of the principal that is repaid early because the project closes
     */
    public record Cover(double cfads, @Nullable Double dscr, double debtBalance, double loanPrepaid) {}

    /**
     * The cash that is held back.
     *
     * @param reserves what all accounts hold at the end of the year
     * @param saved what the year puts aside for stacks, cells and overhauls
     */
    public record Reserves(double reserves, double saved, double reserveInterest) {}

    /**
     * The tax credits.
     *
     * @param credits what they add to the cash flow: those in cash, and the claims that met tax
     * @param creditsClaimed the claims against tax that the year earned
     */
    public record Credits(double credits, double creditsInCash, double creditsClaimed) {}

    /** What the lender and the state take, and what is left. */
    public record Equity(
            double interest,
            double principal,
            double tax,
            double cashFlow,
            double discountFactor,
            double windAloneCashFlow) {}

    /** The battery, the firm contract and matching. The contract's kg are those that were delivered. */
    public record Firm(
            double batteryDischargedMwh,
            double contractKg,
            double shortfallKg,
            double shortfallCost,
            double nonRenewableKg) {}

    /**
     * How the machines have run.
     *
     * @param starts of the electrolyser, which are null unless it has standby or a cost of starting
     * @param standbyMwh a part of what the electrolyser takes
     * @param outageHours the electrolyser's, with its maintenance
     */
    public record Machines(@Nullable Double starts, double standbyMwh, double outageHours, double batteryOutageHours) {}

    /** The figures that are no part of the cash flow. */
    public record Indicators(
            double supportCost,
            @Nullable Double thresholdPricePerMwh,
            @Nullable Double productionCostPerKg,
            @Nullable Double premiumToMatchPowerPerKg,
            double co2AvoidedT,
            @Nullable Double renewableShare) {}
}
