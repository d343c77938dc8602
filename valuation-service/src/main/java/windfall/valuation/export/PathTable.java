package windfall.valuation.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.contracts.stored.StoredPaths;
import windfall.engine.markets.YearlyFactors;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Uncertainty;
import windfall.engine.series.PathGroup;
import windfall.engine.series.Series;

/** A row for each path of a valuation: its figures, and what it drew. The draws follow from the seed, and are made again here. */
public final class PathTable {
    private final ProjectModel model;
    private final StoredPaths paths;

    public PathTable(ProjectModel model, StoredPaths paths) {
        this.model = model;
        this.paths = paths;
    }

    int size() {
        return paths.npv().length;
    }

    /** The column of an uncertain input is named by its key, and holds the factor on the written value. */
    List<String> header() {
        return Stream.concat(
                        Stream.of(
                                "path",
                                "npv",
                                "npv_without_hydrogen",
                                "equity_irr",
                                "minimum_dscr",
                                "power_price_factor",
                                "hydrogen_price_factor"),
                        model.uncertainty().inputs().stream().map(Uncertainty.Input::key))
                .toList();
    }

    /** A figure that a path lacks is infinite. The factors on the prices are means over the life. */
    double[] row(int path) {
        PathGroup group = model.sampling().group(path, 1, PathGroup.Width.NARROW);
        int years = model.years();
        double[][] level = YearlyFactors.reverting(
                group, Series.PRICE, model.market().levelsOn(null).of(Series.PRICE), years);
        double[][] longRun = YearlyFactors.longRun(group, model.market().longRunVolatility(), years);
        double[][] hydrogen = YearlyFactors.hydrogen(
                group, model.hydrogen().volatility(), model.hydrogen().correlationWithPower(), years);
        return DoubleStream.concat(
                        DoubleStream.of(
                                path,
                                paths.npv()[path],
                                paths.npvWithoutHydrogen()[path],
                                paths.equityIrr()[path],
                                paths.minimumDscr()[path],
                                mean(year -> level[year][0] * longRun[year][0]),
                                mean(year -> hydrogen[year][0])),
                        DoubleStream.of(model.uncertainty().draw(group).get(0)))
                .toArray();
    }

    private double mean(IntToDoubleFunction inYear) {
        return IntStream.range(0, model.years()).mapToDouble(inYear).sum() / model.years();
    }

    public void writeCsv(OutputStream bytes) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
        // Every name begins with a key of the project file, so none can pass for a formula.
        out.write(header().stream()
                .map(name -> name.matches("[\\w.]*") ? name : '"' + name.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n")));
        for (int path = 0; path < size(); path++) {
            out.write(Arrays.stream(row(path))
                    .mapToObj(value -> Double.isFinite(value)
                            ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                            : "")
                    .collect(Collectors.joining(",", "", "\n")));
        }
        out.flush();
    }
}
