package windfall.engine.plant;

import java.util.Optional;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** A wind farm or the like. Its name is its own within a plant, and its output follows a series. Messages call it by its key path. */
public record Generator(
        String name, String key, SeriesKey series, double capacityMw, Output output, Costs costs, Lifespan lifespan)
        implements Asset {

    /**
     * What becomes of the capacity factor.
     *
     * @param outputLimitMw applied after degradation; infinite where there is none
     * @param curtailedShare power that the grid refuses, as a share on top of the metered output
     */
    public record Output(double degradationPerYear, double outputLimitMw, double curtailedShare) {
        public Output {
            Require.share("degradation_per_year", degradationPerYear);
            Require.limit("output_limit_mw", outputLimitMw);
            Require.share("curtailed_share", curtailedShare);
        }
    }

    /** A major repair at a fixed interval. If it is {@code savedUp}, its cost is put aside over the years before. */
    public record Overhaul(Amount perKw, int everyYears, boolean savedUp) {
        public Overhaul {
            Require.positive("overhaul.every_years", everyYears);
        }
    }

    /** The variable cost is paid on each MWh that is sold or used. */
    public record Costs(
            double capexPerKw,
            Amount fixedOpexPerKw,
            Amount variablePerMwh,
            Optional<Overhaul> overhaul,
            Amount decommissioningPerKw) {
        public Costs {
            Require.amount("capex_per_kw", capexPerKw);
        }
    }

    public Generator {
        Require.that(series != Series.PRICE, "generator", "must follow a capacity factor.");
        Require.amount(name + ".capacity_mw", capacityMw);
    }

    /** Wind or solar. */
    public Series kind() {
        return series.kind();
    }

    /** The capacity that degradation leaves in a year, which is 0 outside its lifespan. */
    public double capacityMwIn(int year) {
        return lifespan.has(year)
                ? capacityMw * StrictMath.pow(1 - output.degradationPerYear(), year - lifespan.first())
                : 0;
    }

    /** What an overhaul costs at the end of a year, at first-year prices. */
    public double overhaulCost(int year) {
        return costs.overhaul
                .filter(due -> lifespan.isDue(due.everyYears, year))
                .map(due -> 1000 * capacityMw * due.perKw.at(year))
                .orElse(0.0);
    }

    @Override
    public double capex() {
        return 1000 * capacityMw * costs.capexPerKw();
    }

    @Override
    public double fixedOpex(int year) {
        return 1000 * capacityMw * costs.fixedOpexPerKw().at(year);
    }

    @Override
    public double decommissioning(int year) {
        return 1000 * capacityMw * costs.decommissioningPerKw.at(year);
    }

    @Override
    public Stream<Feature> features() {
        return Feature.all(
                lifespan.features(),
                Stream.of(Feature.GENERATOR),
                Feature.CURTAILMENT.when(output.curtailedShare() > 0),
                Feature.OUTPUT_LIMIT.when(Double.isFinite(output.outputLimitMw())));
    }
}
