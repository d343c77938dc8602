package windfall.engine.plant;

import java.util.Optional;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/**
 * A battery at the connection. Its charge and discharge in an hour add up to at most its power.
 *
 * @param capacityMwh usable, when it is new
 */
public record Battery(
        double powerMw,
        double capacityMwh,
        double roundTripEfficiency,
        double fadePerYear,
        Costs costs,
        Optional<Replacement> replacement,
        Uptime uptime,
        Lifespan lifespan)
        implements Asset {
    /** The variable cost is paid on what it discharges. */
    public record Costs(
            double capexPerKw,
            double capexPerKwh,
            Amount fixedOpexPerKw,
            Amount variablePerMwh,
            Amount decommissioningPerKw) {}

    /** New cells are bought at a fixed interval. If they are {@code savedUp}, their cost is put aside over the years before. */
    public record Replacement(int afterYears, Amount capexPerKwh, boolean savedUp) {
        public Replacement {
            Require.positive("battery.replacement.after_years", afterYears);
        }
    }

    public Battery {
        Require.amount("battery.power_mw", powerMw);
        Require.amount("battery.capacity_mwh", capacityMwh);
        Require.efficiency("battery.round_trip_efficiency", roundTripEfficiency);
        Require.share("battery.fade_per_year", fadePerYear);
    }

    /** The capacity that fading leaves in a year of its lifespan. */
    public double capacityMwhIn(int year) {
        int age = year - lifespan.first();
        return capacityMwh
                * StrictMath.pow(
                        1 - fadePerYear,
                        replacement.map(cells -> age % cells.afterYears).orElse(age));
    }

    /** What new cells cost at the end of a year, at first-year prices. */
    public double replacementCost(int year) {
        return replacement
                .filter(cells -> lifespan.isDue(cells.afterYears, year))
                .map(cells -> 1000 * capacityMwh * cells.capexPerKwh.at(year))
                .orElse(0.0);
    }

    @Override
    public double capex() {
        return 1000 * (powerMw * costs.capexPerKw + capacityMwh * costs.capexPerKwh);
    }

    @Override
    public double fixedOpex(int year) {
        return 1000 * powerMw * costs.fixedOpexPerKw.at(year);
    }

    @Override
    public double decommissioning(int year) {
        return 1000 * powerMw * costs.decommissioningPerKw.at(year);
    }

    /** Without power or without room it has no say in dispatch. */
    @Override
    public Stream<Feature> features() {
        return Feature.all(Feature.BATTERY.when(powerMw > 0 && capacityMwh > 0), lifespan.features());
    }
}
