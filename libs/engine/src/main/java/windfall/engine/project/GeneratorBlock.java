package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import windfall.engine.checks.Key;
import windfall.engine.plant.Generator;

/** The keys that every kind of generator has. */
public sealed interface GeneratorBlock {

    double capacityMw();

    double capexPerKw();

    Yearly fixedOpexPerKwYear();

    double variableCostPerMwh();

    Generator.Output output();

    /** The wind farm. */
    record Wind(
            @Key(value = "Rated power.", is = MW) double capacityMw,
            @Key(value = "Investment.", is = CAPEX_PER_KW) double capexPerKw,

            @Key(value = "Fixed operating cost.", is = OPEX_PER_KW, or = "0")
            Yearly fixedOpexPerKwYear,

            @Key(value = "Paid on each MWh that is sold or used.", is = COST_PER_MWH, or = "0")
            double variableCostPerMwh,

            @Key(value = "Power that the grid refuses, as a share on top of the metered output.", is = SHARE, or = "0")
            double curtailedShare,

            @Key(value = "Output in year y, from 0, is times (1 - this)^y.", is = WEAR, or = "0")
            double degradationPerYear)
            implements GeneratorBlock {

        @Override
        public Generator.Output output() {
            return new Generator.Output(degradationPerYear, Double.POSITIVE_INFINITY, curtailedShare);
        }
    }
}
