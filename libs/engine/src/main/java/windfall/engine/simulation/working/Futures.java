package windfall.engine.simulation.working;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Conditions;
import windfall.engine.markets.DrawnDays;
import windfall.engine.markets.Level;
import windfall.engine.markets.MarketFactors;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Reuse;
import windfall.engine.markets.Shape;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.YearlyFactors;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Uncertainty;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Risk;

/** All that is random for a project, year by year. */
final class Futures {

    private final ProjectModel model;
    private final PathSource source;
    private final Level priceLevel;
    private final List<Risk> risks = new ArrayList<>();

    Futures(ProjectModel model, @Nullable Snapshot snapshot) {
        this.model = model;
        source = PathSource.of(model.market(), snapshot);
        priceLevel = model.market().levelsOn(snapshot).of(Series.PRICE);
        Stream.of(Risk.Kind.values()).filter(this::has).map(Risk::of).forEach(risks::add);
        List<Uncertainty.Input> inputs = model.uncertainty().inputs();
        for (int i = 0; i < inputs.size(); i++) {
            risks.add(new Risk(Risk.Kind.INPUT, inputs.get(i).key(), i + 1));
        }
    }

    private boolean has(Risk.Kind kind) {
        return switch (kind) {
            case WEATHER -> true;
            case PRICE_LEVEL -> priceLevel.isOn();
            case HYDROGEN_PRICE -> model.hydrogen().volatility() > 0;
            case LONG_RUN_PRICE -> model.market().longRunVolatility() > 0;
            case SHAPE -> model.market().hasShapeRisk();
            case INPUT -> false;
        };
    }

    /** Each year's expected shape by its keys, where the method sets it. */
    List<Map<String, Double>> shape() {
        return source.shape().stream().map(Shape::byKey).toList();
    }

    PathSource source() {
        return source;
    }

    /** The risk after which all are applied. */
    Risk last() {
        return risks.get(risks.size() - 1);
    }

    /** The risks over which a group's variance is split, which are none where the first groups are enough. */
    List<Risk> split(PathGroup group) {
        return group.firstPath() < Routing.splitPaths(model) ? risks : List.of();
    }

    /** What is done with each year of a project's paths, under a risk and those before it. */
    record View(Futures futures, Risk risk, Consumer<Conditions> action) {}

    /** The hours that a view is of, before the yearly factors on their prices. */
    private record Market(PathRequest request, MarketFactors factors) {}

    /** One group's draws. */
    final class Group {
        final PathGroup paths;

        /** Each slot's model, with all its inputs drawn. */
        final ByPath<ProjectModel> models;

        private final List<double[]> factors;
        private final Workspace workspace;

        Group(PathGroup paths, Workspace workspace) {
            this.paths = paths;
            this.workspace = workspace;
            factors = model.uncertainty().draw(paths);
            models = under(last());
        }

        ByPath<ProjectModel> under(Risk risk) {
            return model.uncertainty().onPlant(model, factors, risk.inputs());
        }

        /** Shows each year with all risks applied. */
        void eachYear(Consumer<Conditions> action) {
            eachYear(List.of(new View(Futures.this, last(), action)));
        }

        /** Shows each year to each view in turn. Their projects must be able to share their paths. */
        void eachYear(List<View> views) {
            PathYear hours = workspace.yearOf(paths);
            List<Optional<PathSource.Years>> changes = open(views);
            int years = model.years();
            double[][] level = YearlyFactors.reverting(paths, Series.PRICE, priceLevel, years);
            double[][] longRun = YearlyFactors.longRun(paths, model.market().longRunVolatility(), years);
            double[][] hydrogen = YearlyFactors.hydrogen(
                    paths, model.hydrogen().volatility(), model.hydrogen().correlationWithPower(), years);
            double[] unscaled = new double[paths.slots()];
            for (int year = 0; year < years; year++) {
                for (int i = 0; i < views.size(); i++) {
                    workspace.checkWanted();
                    Risk risk = views.get(i).risk;
                    if (changes.get(i).isPresent()) {
                        changes.get(i).get().fill(year, hours);
                        System.arraycopy(hours.priceScale, 0, unscaled, 0, unscaled.length);
                    }
                    for (int slot = 0; slot < unscaled.length; slot++) {
                        hours.priceScale[slot] = unscaled[slot]
                                * (risk.includes(Risk.Kind.PRICE_LEVEL) ? level[year][slot] : 1)
                                * (risk.includes(Risk.Kind.LONG_RUN_PRICE) ? longRun[year][slot] : 1);
                    }
                    // The walk starts at 1, so its first year stands for no risk.
                    double[] hydrogenFactor = hydrogen[risk.includes(Risk.Kind.HYDROGEN_PRICE) ? year : 0];
                    views.get(i)
                            .action
                            .accept(new Conditions(
                                    year, model.market().startYear() + year, paths, hours, hydrogenFactor));
                }
            }
        }

        /** By view, what turns the hours of the view before into its own, unless they are the same. */
        private List<Optional<PathSource.Years>> open(List<View> views) {
            DrawnDays days = new DrawnDays();
            List<Optional<PathSource.Years>> changes = new ArrayList<>();
            Market before = null;
            for (View view : views) {
                Market own = new Market(
                        view.futures.model.market(),
                        new MarketFactors(
                                model.uncertainty().onMarket(factors, view.risk.inputs()),
                                view.risk.includes(Risk.Kind.SHAPE) && has(Risk.Kind.SHAPE)));
                Set<SeriesKey> kept = before != null && before.factors.equals(own.factors)
                        ? own.request.seriesSharedWith(before.request)
                        : Set.of();
                changes.add(
                        own.equals(before)
                                ? Optional.empty()
                                : Optional.of(view.futures.source.open(paths, own.factors, new Reuse(days, kept))));
                before = own;
            }
            return changes;
        }
    }
}
