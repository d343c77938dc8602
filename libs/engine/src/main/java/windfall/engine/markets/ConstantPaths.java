package windfall.engine.markets;

import java.util.List;
import windfall.engine.series.Calendar;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** Years of 8,760 equal hours, stored as one hour with that weight. */
record ConstantPaths(PathRequest request, PathRequest.Constant constant) implements PathSource {

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        return (year, into) -> {
            into.begin(outputs(), Calendar.COMMON_YEAR_HOURS);
            outputs().forEach(output -> into.scale(output, capacityFactor(output)));
            for (int slot = 0; slot < group.slots(); slot++) {
                into.set(Series.PRICE, slot, 0, 1);
                for (Series output : outputs()) {
                    into.set(output, slot, 0, 1);
                }
                into.hours[slot] = 1;
                into.priceScale[slot] =
                        request.targetPrice(year, constant.pricePerMwh().at(year));
            }
            factors.scalePrices(into);
        };
    }

    private double capacityFactor(Series output) {
        return request.outputs()
                .means()
                .getOrDefault(output, constant.capacityFactors().getOrDefault(output, 0.0));
    }

    @Override
    public List<Series> outputs() {
        return Series.OUTPUTS;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }
}
