package windfall.engine.plant;

import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;

/** The connection to the grid, whose export limit is infinite where there is none. */
public record GridLink(double exportLimitMw, double importLimitMw, Amount importFeePerMwh, double co2TPerMwh)
        implements Asset {

    public GridLink {
        Require.limit("grid.export_limit_mw", exportLimitMw);
        Require.amount("grid.import_limit_mw", importLimitMw);
        Require.amount("grid.co2_t_per_mwh", co2TPerMwh);
    }

    @Override
    public double capex() {
        return 0;
    }

    @Override
    public double fixedOpex(int year) {
        return 0;
    }

    @Override
    public Stream<Feature> features() {
        return Feature.all(
                Feature.EXPORT_LIMIT.when(Double.isFinite(exportLimitMw)), Feature.IMPORTS.when(importLimitMw > 0));
    }
}
