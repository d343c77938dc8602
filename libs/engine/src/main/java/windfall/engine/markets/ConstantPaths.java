package windfall.engine.markets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import windfall.engine.series.Calendar;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** Years of 8,760 equal hours, stored as one hour with that weight unless the plant tells them apart. */
record ConstantPaths(PathRequest request, PathRequest.Constant constant) implements PathSource {

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        return (year, into) -> {
            int hours = constant.spelledOut() ? Calendar.COMMON_YEAR_HOURS : 1;
            into.begin(outputs(), Calendar.COMMON_YEAR_HOURS / hours);
            Map<SeriesKey, Double> scales = new HashMap<>();
            outputs().forEach(output -> scales.put(output, capacityFactor(output)));
            request.outputs()
                    .sites()
                    .forEach(site -> scales.put(site.series(), site.mean().orElse(capacityFactor(site.kind()))));
            scales.forEach(into::scale);
            Stream.concat(Stream.of(Series.PRICE), scales.keySet().stream())
                    .flatMap(series -> Stream.of(into.panels(series)))
                    .forEach(panel -> Arrays.fill(panel, 0, hours * into.lanes, 1));
            for (int slot = 0; slot < group.slots(); slot++) {
                into.hours[slot] = hours;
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
