package windfall.engine.plant;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/** The converter of power to hydrogen. Its capacity is its electric input at full load. */
public record Electrolyser(double capacityMw, LoadCurve curve, Capex investment, RunningCosts costs, Wear wear)
        implements Asset {

    /** The capex per kW is times (size / reference)^(exponent - 1), and a grant pays a share of the first. */
    public record Capex(double perKw, double grantShare, double referenceMw, double exponent) {
        public Capex {
            Require.amount("electrolyser.capex_per_kw", perKw);
            Require.share("electrolyser.grant_share", grantShare);
            Require.positive("electrolyser.capex_scaling.reference_mw", referenceMw);
        }
    }

    /** The fixed opex is the first stack's, and decommissioning is paid in the last year. */
    public record RunningCosts(Amount fixedOpexPerKw, Amount variablePerKg, Amount decommissioningPerKw) {}

    /** A year's kWh per kg is times 1 + degradation x the stack's full-load hours at its start / 1000. */
    public record Wear(double degradationPer1000Hours, Optional<Replacement> replacement) {
        public Wear {
            Require.share("electrolyser.degradation_per_1000_hours", degradationPer1000Hours);
        }
    }

    /**
     * The terms of every stack after the first.
     *
     * @param fixedOpexPerKw by the stack's first year, from which its growth counts
     * @param savedUp whether a stack's cost is put aside over the life of the one before
     */
    public record Replacement(
            double afterHours,
            Amount capexPerKw,
            OptionalDouble kwhPerKg,
            List<Amount> fixedOpexPerKw,
            boolean savedUp) {
        public Replacement {
            Require.positive("electrolyser.replacement.after_hours", afterHours);
        }
    }

    public Electrolyser {
        Require.amount("electrolyser.capacity_mw", capacityMw);
    }

    public Electrolyser sized(double otherMw) {
        return new Electrolyser(otherMw, curve, investment, costs, wear);
    }

    public Electrolyser withFirstCapexTimes(double factor) {
        Capex scaled = new Capex(
                investment.perKw * factor, investment.grantShare, investment.referenceMw, investment.exponent);
        return new Electrolyser(capacityMw, curve, scaled, costs, wear);
    }

    /** The kW that capex is paid on, after economies of scale. */
    public double scaledKw() {
        return capacityMw == 0 || investment.exponent == 1
                ? 1000 * capacityMw
                : 1000 * capacityMw * StrictMath.pow(capacityMw / investment.referenceMw, investment.exponent - 1);
    }

    @Override
    public double capex() {
        return scaledKw() * investment.perKw;
    }

    @Override
    public double fixedOpex(int year) {
        return 1000 * capacityMw * costs.fixedOpexPerKw.at(year);
    }

    /** What a stack that began in {@code firstYear} costs in a year beyond the first stack's fixed opex. */
    public double extraFixedOpex(int year, int firstYear) {
        return firstYear == 0
                ? 0
                : 1000
                                * capacityMw
                                * wear.replacement
                                        .orElseThrow()
                                        .fixedOpexPerKw
                                        .get(firstYear)
                                        .at(year)
                        - fixedOpex(year);
    }

    @Override
    public Stream<Feature> features() {
        return Feature.all(
                Stream.of(Feature.ELECTROLYSER),
                Feature.PART_LOAD.when(curve.hasPartLoad()),
                Feature.MINIMUM_LOAD.when(curve.minimumShare() > 0),
                Feature.CHANGING_EFFICIENCY.when(wear.degradationPer1000Hours > 0
                        || wear.replacement
                                .filter(later -> later.kwhPerKg.isPresent())
                                .isPresent()));
    }
}
