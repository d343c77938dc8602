package windfall.engine.project;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Loan;
import windfall.engine.finance.Tax;
import windfall.engine.finance.Timeline;
import windfall.engine.markets.PathRequest;
import windfall.engine.model.Axis;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.model.SweepGrid;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Plant;
import windfall.engine.series.Amount;
import windfall.engine.series.Series;

/** Compiles a project file that has passed its rules. Nothing below the model sees the file again. */
final class Compiler {
    private final Project project;
    private final Indexation amounts;

    private Compiler(Project project) {
        this.project = project;
        amounts = new Indexation(project);
    }

    static ProjectModel compile(Project project) {
        Compiler compiler = new Compiler(project);
        Plant plant = new PlantCompiler(project, compiler.amounts).plant();
        ProjectModel model = new ProjectModel(
                project.currency(),
                compiler.market(),
                compiler.hydrogen(plant),
                plant,
                compiler.financing(),
                compiler.sampling(),
                compiler.sweep(plant));
        compiler.amounts.checkAllUsed();
        return model;
    }

    private PathRequest market() {
        MarketBlock market = project.market();
        Map<Series, GeneratorBlock> generators = project.generators();
        Set<Series> required =
                generators.keySet().stream().filter(project::builds).collect(Collectors.toSet());
        return new PathRequest(
                project.startYear(),
                project.lifetimeYears(),
                source(market),
                Optional.ofNullable(market.forwardPricePerMwh())
                        .map(price -> amounts.of("market.forward_price_per_mwh", price)),
                new PathRequest.Outputs(generators.keySet(), required, market.meanCapacityFactors()),
                market.levels());
    }

    private PathRequest.Source source(MarketBlock market) {
        if (market.constant() != null) {
            return new PathRequest.Constant(
                    amounts.of(
                            "market.constant.price_per_mwh", market.constant().pricePerMwh()),
                    market.constant().capacityFactors());
        }
        return market.model() != null
                ? new PathRequest.Model(market.model())
                : new PathRequest.FromHistory(
                        market.methodOrDefault(),
                        Objects.requireNonNullElse(market.yearWeights(), Map.of()),
                        Objects.requireNonNullElse(market.independentYears(), false));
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
                project.hydrogenVolatility(), shape, amounts.of("hydrogen.support.premium", 1));
    }

    private Financing financing() {
        FinanceBlock finance = project.finance();
        FinanceBlock.Debt debt = finance.debt();
        Double wacc = finance.wacc();
        return new Financing(
                new Timeline(
                        project.lifetimeYears(),
                        finance.constructionYears(),
                        new Timeline.Rates(finance.rate(), finance.inflation(), finance.marginDecayPerYear())),
                debt == null ? Loan.NONE : new Loan(debt.share(), debt.rate(), debt.years()),
                new Tax(
                        finance.taxRate(),
                        finance.taxLosses(),
                        Objects.requireNonNullElse(finance.depreciationYears(), project.lifetimeYears())),
                wacc == null ? OptionalDouble.empty() : OptionalDouble.of(wacc));
    }

    private Sampling sampling() {
        Project.SimulationBlock given = project.simulation();
        Double target = given.targetStandardError();
        return new Sampling(
                project.paths(),
                given.seed(),
                given.antithetic(),
                project.random(),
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
