package windfall.engine.plant;

import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/** A part of the hydrogen plant that has costs and no say in dispatch, such as a pipeline. */
public record Facility(double capex, Amount opexPerYear) implements Asset {

    public Facility {
        Require.amount("other_costs.capex", capex);
    }

    @Override
    public double fixedOpex(int year) {
        return opexPerYear.at(year);
    }

    @Override
    public Stream<Feature> features() {
        return Stream.empty();
    }
}
