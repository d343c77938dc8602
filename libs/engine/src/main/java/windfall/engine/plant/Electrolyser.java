package windfall.engine.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/**
 * The converter of power to hydrogen. Its capacity is its electric input at full load.
 *
 * @param capacityMw without its later stages, as are all its costs
 */
public record Electrolyser(
        double capacityMw,
        LoadCurve curve,
        Capex investment,
        RunningCosts costs,
        Wear wear,
        Running running,
        Building building)
        implements Asset {
    /** When it can run, and what it takes to stop and start. */
    public record Running(Uptime uptime, Optional<Starts> starts) {
        public static final Running FREELY = new Running(Uptime.ALWAYS, Optional.empty());
    }

    /**
     * It is on, on standby or off, and pays each time that it leaves the state off.
     *
     * @param standbyShare of its capacity, or empty where it has no standby
     */
    public record Starts(OptionalDouble standbyShare, Amount costPerMw) {}

    /** Its years, and the capacity that is added during them. */
    public record Building(Lifespan lifespan, List<Stage> stages) {
        public static final Building AT_ONCE = new Building(Lifespan.WHOLE, List.of());
    }

    /** Capacity that runs from an operating year on. It has the first stage's terms but for its capex, and gets no grant. */
    public record Stage(int firstYear, double capacityMw, double capexPerKw) {}

    /** The capex per kW is times (size / reference)^(exponent - 1), and a grant pays a share of the first. */
    public record Capex(double perKw, double grantShare, double referenceMw, double exponent) {
        public Capex {
            Require.amount("electrolyser.capex_per_kw", perKw);
            Require.share("electrolyser.grant_share", grantShare);
            Require.positive("electrolyser.capex_scaling.reference_mw", referenceMw);
        }
    }

    /** The fixed opex is the first stack's, and decommissioning is paid in its last year. */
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
     * @param inDispatch whether dispatch counts the wear of each MWh
     */
    public record Replacement(
            double afterHours,
            Amount capexPerKw,
            OptionalDouble kwhPerKg,
            List<Amount> fixedOpexPerKw,
            boolean savedUp,
            boolean inDispatch) {
        public Replacement {
            Require.positive("electrolyser.replacement.after_hours", afterHours);
        }
    }

    public Electrolyser {
        Require.amount("electrolyser.capacity_mw", capacityMw);
    }

    public Electrolyser sized(double otherMw) {
        return new Electrolyser(otherMw, curve, investment, costs, wear, running, building);
    }

    /** This scales what each stage first costs, but no later stack. */
    public Electrolyser withFirstCapexTimes(double factor) {
        Capex scaled = new Capex(
                investment.perKw * factor, investment.grantShare, investment.referenceMw, investment.exponent);
        List<Stage> stages = building.stages.stream()
                .map(stage -> new Stage(stage.firstYear, stage.capacityMw, stage.capexPerKw * factor))
                .toList();
        return new Electrolyser(capacityMw, curve, scaled, costs, wear, running, new Building(lifespan(), stages));
    }

    public Lifespan lifespan() {
        return building.lifespan;
    }

    /** Its stages as electrolysers of their own, the first included. At size 0 no later one is built. */
    public List<Electrolyser> units() {
        if (building.stages.isEmpty()) {
            return List.of(this);
        }
        List<Electrolyser> units =
                new ArrayList<>(List.of(unit(capacityMw, investment, lifespan().first())));
        for (Stage stage : building.stages) {
            units.add(unit(
                    capacityMw > 0 ? stage.capacityMw : 0,
                    new Capex(stage.capexPerKw, 0, investment.referenceMw, investment.exponent),
                    stage.firstYear));
        }
        return units;
    }

    private Electrolyser unit(double sizeMw, Capex capex, int firstYear) {
        return new Electrolyser(
                sizeMw,
                curve,
                capex,
                costs,
                wear,
                running,
                new Building(new Lifespan(firstYear, lifespan().last()), List.of()));
    }

    /** All stages that run in a year. */
    public double capacityMwIn(int year) {
        double mw = lifespan().has(year) ? capacityMw : 0;
        for (int i = 0; mw > 0 && i < building.stages.size(); i++) {
            mw += year >= building.stages.get(i).firstYear ? building.stages.get(i).capacityMw : 0;
        }
        return mw;
    }

    /** A new stack's cost over the MWh of its life, which is 0 where none is ever bought. */
    public double wearPerMwh(int year) {
        return capacityMw == 0
                ? 0
                : wear.replacement
                        .map(stack -> scaledKw() * stack.capexPerKw.at(year) / (capacityMw * stack.afterHours))
                        .orElse(0.0);
    }

    public boolean countsWear() {
        return wear.replacement.filter(Replacement::inDispatch).isPresent();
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
        return firstYear == 0 || !lifespan().has(year)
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
    public double decommissioning(int year) {
        return 1000 * capacityMw * costs.decommissioningPerKw.at(year);
    }

    @Override
    public Stream<Feature> features() {
        return Feature.all(
                Stream.of(Feature.ELECTROLYSER),
                lifespan().features(),
                Feature.OWN_YEARS.when(!building.stages.isEmpty()),
                Feature.STARTS.when(running.starts.isPresent()),
                Feature.WEAR_IN_DISPATCH.when(countsWear()),
                Feature.PART_LOAD.when(curve.hasPartLoad()),
                Feature.MINIMUM_LOAD.when(curve.minimumShare() > 0),
                Feature.CHANGING_EFFICIENCY.when(wear.degradationPer1000Hours > 0
                        || wear.replacement
                                .filter(later -> later.kwhPerKg.isPresent())
                                .isPresent()));
    }
}
