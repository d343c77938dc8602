package windfall.engine.simulation;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.markets.Draws;
import windfall.engine.markets.Level;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearlyFactors;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/** All that is random for a project, year by year. */
final class Futures {
    /** A wide year is several megabytes, so each thread keeps its own. */
    private static final ThreadLocal<PathYear> WIDE_YEAR =
            ThreadLocal.withInitial(() -> new PathYear(new PathGroup(0, false, 0, 1, PathGroup.Width.WIDE)));

    private final ProjectModel model;
    private final PathSource source;
    private final Level priceLevel;

    Futures(ProjectModel model, @Nullable Snapshot snapshot) {
        this.model = model;
        source = PathSource.of(model.market(), snapshot);
        priceLevel = model.market().levelsOn(snapshot).of(Series.PRICE);
    }

    /** The risks that the project has, in their order. */
    List<Risk> risks() {
        return Stream.of(Risk.values())
                .filter(risk -> switch (risk) {
                    case WEATHER -> true;
                    case PRICE_LEVEL -> priceLevel.isOn();
                    case HYDROGEN_PRICE -> model.hydrogen().volatility() > 0;
                })
                .toList();
    }

    /** Shows each year once for every risk that the project has, with that risk and those before it applied. */
    void eachYear(PathGroup group, BiConsumer<Risk, Conditions> action) {
        PathYear hours = group.wide() ? WIDE_YEAR.get() : new PathYear(group);
        PathSource.Years market = source.open(group);
        double[][] level = YearlyFactors.reverting(group, Series.PRICE, priceLevel, model.years());
        double[][] hydrogen = YearlyFactors.randomWalk(
                group, Draws.Purpose.HYDROGEN, model.hydrogen().volatility(), model.years());
        List<Risk> risks = risks();
        for (int year = 0; year < model.years(); year++) {
            market.fill(year, hours);
            for (Risk risk : risks) {
                for (int slot = 0; risk == Risk.PRICE_LEVEL && slot < group.slots(); slot++) {
                    hours.priceScale[slot] *= level[year][slot];
                }
                // The walk starts at 1, so its first year stands for no risk.
                double[] hydrogenFactor = hydrogen[risk == Risk.HYDROGEN_PRICE ? year : 0];
                action.accept(risk, new Conditions(year, model.market().startYear() + year, hours, hydrogenFactor));
            }
        }
    }
}
