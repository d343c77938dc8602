package windfall.engine.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Aside;
import windfall.engine.checks.Inline;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;

/**
 * The result of a valuation. Money is of the day, except under {@code real}.
 *
 * @param npvWindAlone the NPV of the project without its hydrogen plant
 * @param npvVarianceShares by the name of each kind of risk, and by the key of each uncertain input
 * @param solved null unless the project solves for a key
 * @param nullReasons for each figure that is null, why
 * @param warnings those that can move the decision come first
 * @param notesOnData how many of the last warnings are only notes on the history
 */
public record Valuation(
        String currency,
        int paths,
        boolean viable,
        String verdict,
        Distribution npv,
        Distribution npvWindAlone,
        Distribution npvAdded,
        @Nullable Map<String, Double> npvVarianceShares,
        Risks risks,
        @Inline Yields yields,
        @Inline Costs costs,
        @Inline BreakEvens breakEvens,
        @Inline Effects effects,
        Outlay investment,
        @Nullable Debt debt,
        PlantUse operation,
        @Nullable Design sizing,
        @Nullable Solved solved,
        List<OperatingYear> years,
        @Inline Alternatives alternatives,
        Map<String, String> nullReasons,
        List<String> warnings,
        int notesOnData,
        @Aside PathValues pathValues) {

    /** What the mean flows return, and what they are held against. */
    public record Yields(
            @Nullable Double projectIrr,
            @Nullable Double equityIrr,
            IrrDistribution equityIrrDistribution,
            @Nullable Double addedIrr,
            @Nullable Double paybackYears,
            @Nullable Double wacc,
            double discountRate,
            @Nullable Distribution minimumDscr) {}

    /**
     * The loan.
     *
     * @param gearing its share of the first investment
     * @param bindingTest share where that sets its size, or else the one of dscr, p50, p90 and p99 that by itself allows the least
     * @param loanLifeCoverRatio the mean CFADS up to its last payment, discounted at its rate, over its amount
     * @param probabilityOfCoverBelow1 the share of paths on which some year's CFADS is less than its payment
     * @param cfadsByTest the CFADS that each test of a sculpted loan saw, in each year of the term
     */
    public record Debt(
            double amount,
            double gearing,
            String bindingTest,
            @Nullable Double loanLifeCoverRatio,
            double probabilityOfCoverBelow1,
            Map<String, double[]> cfadsByTest) {}

    /** The value of a key at which a figure meets its target. The rest of the result is at this value. */
    public record Solved(String key, double value) {}

    /** The levelised costs. */
    public record Costs(
            @Nullable Double lcoePerMwh,
            Lcoh lcohPerKg,
            Real real,
            @Nullable LcohParts lcohPartsPerKg,
            @Nullable Double variableCostPerKg) {}

    /**
     * What hydrogen must earn for the design to be viable.
     *
     * @param breakEvenSamplingErrorPerKg the larger of their standard errors, where they rest on a sample of the paths
     */
    public record BreakEvens(
            @Nullable Double breakEvenHydrogenPricePerKg,
            @Nullable Double requiredPremiumPerKg,
            double breakEvenSamplingErrorPerKg) {}

    /** What the project's support costs the public and what its credits bring, as present values, and what it spares the air. */
    public record Effects(double supportCost, double creditsValue, double co2AvoidedT) {}

    /** The other designs and futures that were valued. */
    public record Alternatives(
            @Nullable SweepResult sweep,
            List<ScenarioResult> scenarios,
            @Nullable Double expectedNpv,
            @Nullable Distribution npvWithScenarios,
            List<SensitivityResult> sensitivity) {}

    /** What a sizing found, by key path. The rest of the result is of this design. */
    public record Design(Map<String, Double> capacities, int designsTried) {}

    /** The levelised costs of hydrogen in use. The full cost is the headline. */
    public record Lcoh(
            @Nullable Double fullCost,
            @Nullable Double opportunityCost,
            @Nullable Double wholePlant,
            @Nullable Double netOfSurplus,
            @Nullable Double afterTax) {}

    /** The MWh and kg are discounted at the real rate here, so that the costs compare with first-year prices. */
    public record Real(
            @Nullable Double lcoePerMwh,
            Lcoh lcohPerKg,
            double discountRate,
            @Nullable Double wacc) {}

    /** These add up to the levelised cost at opportunity cost. */
    public record LcohParts(
            double investment,
            double fixedOpex,
            double replacement,
            double decommissioning,
            double powerBought,
            double powerSalesForgone,
            double variableCost) {}

    /** The first investment, by what it buys and by who pays. */
    public record Outlay(
            @Inline Uses uses,
            @Inline Closing closing,
            @Inline Sources sources) {}

    /** What is paid at time 0 beside the plant: the loan's fee, and the opening balance of all accounts. */
    public record Closing(double loanFee, double reserves) {}

    /** What the first investment buys. */
    public record Uses(double wind, double solar, double battery, double electrolyser, double storage, double other) {}

    /**
     * Who pays for the first investment.
     *
     * @param carry the return that the NPV asks on it over the years of construction, which is no cash and no part of the others
     * @param equity the cash that the owner has put in once the loan is drawn, on which the payback and the equity's IRR rest
     * @param peakEquity the most that the owner has put in, which is more where the loan comes only after construction
     */
    public record Sources(double grant, double carry, double debt, double equity, double peakEquity) {}

    /** The main figures of one variant. */
    public record Headline(
            boolean viable,
            Estimate npv,
            Estimate npvWindAlone,
            Estimate npvAdded,
            Lcoh lcohPerKg,
            @Nullable Double variableCostPerKg,
            double hydrogenKgPerYear,
            @Nullable Double npvPerMwh,
            double debtAmount) {}

    /** A mean over paths. */
    public record Estimate(double mean, double standardError) {
        static Estimate of(Moments moments) {
            return new Estimate(moments.mean(), moments.standardError());
        }
    }

    /** One scenario. */
    public record ScenarioResult(
            String name,
            @Nullable Double probability,
            @Inline Headline headline,
            @Inline BreakEvens breakEvens) {}

    /** One key, multiplied by each of two factors. */
    public record SensitivityResult(
            String key, double lowFactor, double highFactor, Headline low, Headline high, Elasticities elasticity) {}

    /** The relative change in a figure over that in the key. The sign says whether the figure rises with the key. */
    public record Elasticities(
            @Nullable Double npv,
            @Nullable Double lcoh,
            @Nullable Double lcohAfterTax,
            @Nullable Double variableCost) {}
}
