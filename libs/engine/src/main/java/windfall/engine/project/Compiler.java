package windfall.engine.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.engine.markets.Outlook;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Site;
import windfall.engine.model.Axis;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.model.SweepGrid;
import windfall.engine.model.Uncertainty;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Plant;
import windfall.engine.series.Amount;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** Compiles a project file that has passed its rules. Nothing below the model sees the file again. */
final class Compiler {
    private final Project project;
    private final Indexation amounts;

    private Compiler(Project project) {
        this.project = project;
        amounts = new Indexation(project, Map.of());
    }

    static ProjectModel compile(Project project) {
        Compiler compiler = new Compiler(project);
        Plant plant = new PlantCompiler(project, compiler.amounts).plant();
        ProjectModel model = new ProjectModel(
                project.currency(),
                compiler.market(),
                compiler.hydrogen(plant),
                plant,
                project.finance().compile(project.lifetimeYears(), project.lastOpenYear()),
                compiler.sampling(),
                compiler.sweep(plant),
                Uncertainty.NONE,
                project.dispatch().checkYear() == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(project.dispatch().checkYear() - project.startYear()));
        compiler.amounts.checkAllUsed();
        return project.uncertain().isEmpty()
                ? model
                : with(model, model.hydrogen(), plant, compiler.uncertainty(model));
    }

    private static ProjectModel with(
            ProjectModel model, ProjectModel.HydrogenMarket hydrogen, Plant plant, Uncertainty uncertainty) {
        return new ProjectModel(
                model.currency(),
                model.market(),
                hydrogen,
                plant,
                model.financing(),
                model.sampling(),
                model.sweep(),
                uncertainty,
                model.checkedYear());
    }

    /** The keys that can vary by path, and whether a factor on each has any effect. */
    static Map<String, Boolean> variableKeys(Project project) {
        Compiler compiler = new Compiler(project);
        var unused = new PlantCompiler(project, compiler.amounts).plant();
        Map<String, Boolean> keys = new HashMap<>(compiler.amounts.asked());
        compiler.marketKeys().keySet().forEach(key -> keys.put(key, true));
        return keys;
    }

    /** The estimates of the market. A mean that the file leaves to the history can be uncertain all the same, and a constant's factor holds for a mean that takes its place. */
    private Map<String, SeriesKey> marketKeys() {
        boolean constant = project.market().constant() != null;
        Map<String, SeriesKey> keys = new HashMap<>(Map.of("market.forward_price_per_mwh", Series.PRICE));
        if (constant) {
            keys.put("market.constant.price_per_mwh", Series.PRICE);
        }
        for (NamedGenerator generator : project.allGenerators()) {
            Series output = generator.kind();
            generator
                    .site()
                    .ifPresent(site ->
                            keys.put(generator.key() + ".site.mean_capacity_factor", seriesOf(project, generator)));
            keys.put("market.mean_" + output.capacityFactorKey(), output);
            if (constant) {
                keys.put("market.constant." + output.capacityFactorKey(), output);
            }
        }
        return keys;
    }

    private Uncertainty uncertainty(ProjectModel written) {
        List<Uncertainty.Input> inputs = new ArrayList<>();
        project.uncertain()
                .forEach((key, block) -> inputs.add(new Uncertainty.Input(
                        key,
                        block.factor().orElseThrow(),
                        Optional.ofNullable(marketKeys().get(key)),
                        marketKeys().containsKey(key) || amounts.asked().getOrDefault(key, false),
                        Topics.of(key))));
        return new Uncertainty(inputs, UncertainRules.loadings(project), factors -> drawn(written, factors));
    }

    /** A price that is tried in place of the written one keeps the path's factor on it. */
    private ProjectModel drawn(ProjectModel written, Map<String, Double> factors) {
        Plant plant = new PlantCompiler(project, new Indexation(project, factors)).plant();
        ProjectModel.HydrogenMarket hydrogen = written.hydrogen();
        Amount shape = written.firstYearPrice() == 0
                ? hydrogen.priceShape().times(factors.getOrDefault("hydrogen.price_per_kg", 1.0))
                : plant.contracts(Contract.HydrogenSale.class)
                        .get(0)
                        .pricePerKg()
                        .times(1 / written.firstYearPrice());
        return with(
                written,
                new ProjectModel.HydrogenMarket(
                        hydrogen.volatility(), hydrogen.correlationWithPower(), shape, hydrogen.premiumShape()),
                plant,
                Uncertainty.NONE);
    }

    private PathRequest market() {
        MarketBlock market = project.market();
        return new PathRequest(
                project.startYear(),
                project.lifetimeYears(),
                source(market),
                Optional.ofNullable(market.forwardPricePerMwh())
                        .map(price -> amounts.of("market.forward_price_per_mwh", price)),
                outputs(),
                market.levels(),
                market.longRunVolatility());
    }

    /** A generator's own series if it has a site, and otherwise its fleet's. */
    static SeriesKey seriesOf(Project project, NamedGenerator generator) {
        int place = project.allGenerators().stream()
                .filter(own -> own.site().isPresent())
                .map(NamedGenerator::key)
                .toList()
                .indexOf(generator.key());
        return place < 0 ? generator.kind() : new SeriesKey.OfSite(place, generator.kind());
    }

    /** The market's mean of a kind is its sites' default, and then leaves a fleet that no generator follows as it is. */
    private PathRequest.Outputs outputs() {
        Map<Series, Double> given = project.market().meanCapacityFactors();
        List<Site> sites = project.allGenerators().stream()
                .flatMap(own -> own.site().stream()
                        .map(site -> new Site(
                                own.key() + ".site",
                                (SeriesKey.OfSite) seriesOf(project, own),
                                site.data(),
                                Stream.of(site.meanCapacityFactor(), given.get(own.kind()))
                                        .filter(Objects::nonNull)
                                        .mapToDouble(Double::doubleValue)
                                        .findFirst(),
                                Stream.ofNullable(site.correlation())
                                        .mapToDouble(Double::doubleValue)
                                        .findFirst())))
                .toList();
        Set<Series> followed = kinds(own -> own.site().isEmpty());
        Map<Series, Double> means = new HashMap<>(given);
        sites.stream().map(Site::kind).filter(kind -> !followed.contains(kind)).forEach(means::remove);
        return new PathRequest.Outputs(
                kinds(own -> true),
                kinds(own -> own.isBuiltIn(project)),
                followed,
                kinds(own -> own.site().map(SiteBlock::typical).orElseGet(() -> own.isBuiltIn(project))),
                means,
                Series.OUTPUTS.stream()
                        .filter(kind -> project.uncertain().keySet().stream()
                                .map(marketKeys()::get)
                                .anyMatch(kind::equals))
                        .collect(Collectors.toSet()),
                sites);
    }

    private Set<Series> kinds(Predicate<NamedGenerator> chosen) {
        return project.allGenerators().stream()
                .filter(chosen)
                .map(NamedGenerator::kind)
                .collect(Collectors.toSet());
    }

    private PathRequest.Source source(MarketBlock market) {
        if (market.constant() != null) {
            return new PathRequest.Constant(
                    amounts.of(
                            "market.constant.price_per_mwh", market.constant().pricePerMwh()),
                    market.constant().capacityFactors(),
                    project.machines().values().stream().anyMatch(MachineBlock::stops));
        }
        return market.model() != null
                ? new PathRequest.Model(market.model())
                : new PathRequest.FromHistory(
                        market.methodOrDefault(),
                        Objects.requireNonNullElse(market.yearWeights(), Map.of()),
                        Objects.requireNonNullElse(market.independentYears(), false),
                        market.outlook() == null
                                ? Outlook.USUAL
                                : market.outlook().over(project.startYear(), project.lifetimeYears()));
    }

    /** A price that starts at 0 has no shape to keep, so one that is tried in its place is flat. */
    private ProjectModel.HydrogenMarket hydrogen(Plant plant) {
        Amount shape = plant.contracts(Contract.HydrogenSale.class).stream()
                .map(Contract.HydrogenSale::pricePerKg)
                .filter(price -> price.at(0) != 0)
                .map(price -> Amount.of(price.years(), year -> price.at(year) / price.at(0)))
                .findFirst()
                .orElseGet(() -> amounts.of("hydrogen.price_per_kg", 1));
        return new ProjectModel.HydrogenMarket(
                project.hydrogenVolatility(), correlation(), shape, amounts.of("hydrogen.support.premium", 1));
    }

    /** Without a long-run walk there is nothing to be correlated with. */
    private double correlation() {
        HydrogenBlock hydrogen = project.hydrogen();
        return hydrogen == null || project.market().longRunVolatility() == 0 ? 0 : hydrogen.correlationWithPower();
    }

    private Sampling sampling() {
        Project.SimulationBlock given = project.simulation();
        Double target = given.targetStandardError();
        return new Sampling(
                project.paths(),
                given.seed(),
                given.antithetic(),
                project.random(),
                project.even(),
                target == null ? OptionalDouble.empty() : OptionalDouble.of(target));
    }

    private SweepGrid sweep(Plant plant) {
        Project.Sweep sweep = project.sweep();
        return sweep == null
                ? SweepGrid.NONE
                : new SweepGrid(
                        Objects.requireNonNullElse(sweep.electrolyserMw(), new Axis(List.of(plant.electrolyserMw()))),
                        Optional.ofNullable(sweep.hydrogenPricePerKg()));
    }
}
