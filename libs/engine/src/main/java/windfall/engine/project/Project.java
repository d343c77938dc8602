package windfall.engine.project;

import static windfall.engine.checks.Quantity.CO2_PER_MWH;
import static windfall.engine.checks.Quantity.COST_PER_MWH;
import static windfall.engine.checks.Quantity.MEAN_PRICE_PER_MWH;
import static windfall.engine.checks.Quantity.MONEY;
import static windfall.engine.checks.Quantity.MW;
import static windfall.engine.checks.Quantity.MWH;
import static windfall.engine.checks.Quantity.NON_NEGATIVE;
import static windfall.engine.checks.Quantity.PATHS;
import static windfall.engine.checks.Quantity.POSITIVE;
import static windfall.engine.checks.Quantity.PRICE_PER_KG;
import static windfall.engine.checks.Quantity.SEED;
import static windfall.engine.checks.Quantity.SHARE;
import static windfall.engine.checks.Quantity.VERSION;
import static windfall.engine.checks.Quantity.YEAR;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.RawValue;
import windfall.engine.markets.PathMethod;
import windfall.engine.model.Axis;
import windfall.engine.model.Factor;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** A project file. */
public record Project(
        @Key(value = "The version of this format.", is = VERSION, or = "1")
        int schemaVersion,

        @Key(value = "A label for the run.", or = "Unnamed project")
        String name,

        @Key(value = "The ISO 4217 code of all money.", or = "EUR")
        String currency,

        @Key(value = "The plant starts on 1 January of this year, which is time 0.", is = YEAR)
        int startYear,

        @Key(value = "Years of operation.", is = YEARS) int lifetimeYears,

        @Key(
                value =
                        "The first year in which nothing runs. A loan that is still open is repaid as it begins, and what is left is written off.",
                is = YEAR)
        @Nullable
        Integer closingYear,

        @Key("Where hourly prices, wind and sun come from: exactly one of constant, model, id and history.")
        MarketBlock market,

        @Key("The wind farm.") GeneratorBlock.@Nullable Wind wind,
        @Key("The solar park.") GeneratorBlock.@Nullable Solar solar,

        @Key(
                value =
                        "Further wind farms and solar parks, which share the grid connection. With wind and solar there may be eight.",
                or = "[]",
                items = SeriesKey.MOST_SITES)
        List<GeneratorBlock.Listed> generators,

        @Key("The battery.") @Nullable BatteryBlock battery,
        @Key(value = "The grid connection.", or = "{}") Grid grid,

        @Key("A power purchase agreement or contract for difference.") @Nullable
        PowerContract powerContract,

        @Key("The electrolyser. Without one, the project only sells power.") @Nullable
        ElectrolyserBlock electrolyser,

        @Key(value = "Costs that exist only with an electrolyser above size 0.", or = "[]")
        List<OtherCost> otherCosts,

        @Key("What the hydrogen earns. Required with an electrolyser.") @Nullable
        HydrogenBlock hydrogen,

        @Key(
                value =
                        "Chains of a compressor, a tank and what draws on it. They exist only with an electrolyser above size 0.",
                or = "[]",
                items = 6)
        List<ChainBlock> storage,

        @Key(value = "How the plant is run.", or = "{}") DispatchBlock dispatch,
        @Key("Discounting, debt and tax.") FinanceBlock finance,

        @Key(
                value =
                        "Key paths of prices, costs, efficiencies and yields, each with a factor that a path draws once for its whole life.",
                or = "{}",
                items = 40)
        Map<String, UncertainBlock> uncertain,

        @Key(
                value = "Pairs of uncertain inputs that move together. Any other pair is independent.",
                or = "[]",
                items = 200)
        List<UncertainBlock.Correlation> correlations,

        @Key(value = "The Monte Carlo run.", or = "{}") SimulationBlock simulation,

        @Key(
                value =
                        "Key paths of capacities, each with a range. The design with the highest NPV is found, and then valued.",
                or = "{}",
                items = 12)
        Map<String, Range> sizing,

        @Key("A grid of electrolyser sizes and hydrogen prices to value.") @Nullable
        Sweep sweep,

        @Key(value = "Variants of the project, valued on the same random numbers.", or = "[]", items = 30)
        List<Scenario> scenarios,

        @Key("Keys to move down and up, one at a time.") @Nullable
        Sensitivity sensitivity,

        @Key("Finds the value of a key at which a figure meets a target, and values the project there.") @Nullable
        SolveBlock solve) {

    public static final int SCHEMA_VERSION = 1;

    /** The grid connection. */
    public record Grid(
            @Key(value = "The most that can be exported. Default: no limit.", is = MW) @Nullable
            Double exportLimitMw,

            @Key(value = "The most that can be imported.", is = MW, or = "0")
            double importLimitMw,

            @Key(value = "Paid on top of the hourly price.", is = COST_PER_MWH, or = "0")
            double importFeePerMwh,

            @Key(value = "Emissions of imported power.", is = CO2_PER_MWH, or = "0")
            double co2TPerMwh) {}

    /** A fixed price for a share of the own generators' exports. */
    public record PowerContract(
            @Key(value = "Earned in place of the hourly price.", is = MEAN_PRICE_PER_MWH)
            Yearly pricePerMwh,

            @Key(value = "The share of the own generators' exports that it covers.", is = SHARE, or = "1")
            double share,

            @Key(value = "Its term, from the first own generator's first year. Default: the lifetime.", is = YEARS)
            @Nullable
            Integer years,

            @Key(value = "Whether it pays in hours with a price below 0.", or = "false")
            boolean paysAtNegativePrices) {}

    /** A cost of the hydrogen plant beside the electrolyser. */
    public record OtherCost(
            @Key("A label.") String name,

            @Key(value = "Investment.", is = MONEY, or = "0")
            double capex,

            @Key(value = "Fixed operating cost.", is = MONEY, or = "0")
            Yearly opexPerYear) {}

    /** The size and seed of the Monte Carlo run. */
    public record SimulationBlock(
            @Key(
                    value =
                            "Default: 1,000; 50 for some plants with tanks alone, as dispatch.md lists; always 1 if nothing is random.",
                    is = PATHS)
            @Nullable
            Integer paths,

            @Key(value = "The same seed gives the same result, bit for bit.", is = SEED, or = "1")
            long seed,

            @Key(
                    value =
                            "Paths come in antithetic pairs, whose second reverses the first one's random numbers. That narrows the standard error.",
                    or = "true")
            boolean antithetic,

            @Key(
                    "Spread the draws that last a lifetime evenly, which narrows the standard error. Default: true under outlook, or where an input is uncertain.")
            @Nullable
            Boolean evenDraws,

            @Key(
                    value =
                            "Stop at the first batch at which the NPV's standard error is at most this, with 256 paths as the floor (2,048 with a sculpted loan) and paths as the ceiling.",
                    is = POSITIVE)
            @Nullable
            Double targetStandardError) {}

    /** The sizes that a capacity may take. */
    public record Range(
            @Key(value = "The least.", is = MWH, or = "0") double from,
            @Key(value = "The most.", is = MWH) double to) {}

    /** The designs to compare. */
    public record Sweep(
            @Key(value = "Sizes. Default: the project's own.", is = MW) @Nullable
            Axis electrolyserMw,

            @Key(
                    value = "First-year prices; later years keep their ratio to it. Default: the project's own.",
                    is = PRICE_PER_KG)
            @Nullable
            Axis hydrogenPricePerKg) {}

    /** A named set of changes. */
    public record Scenario(
            @Key("A label.") String name,

            @Key(
                    value =
                            "Its weight in expected_npv. Give it for all scenarios or none; what is missing to 1 goes to the project as written.",
                    is = SHARE)
            @Nullable
            Double probability,

            @Key(value = "Key paths and their new values; null removes a key.", or = "{}")
            Map<String, RawValue> set,

            @Key(value = "Key paths and factors.", is = NON_NEGATIVE, or = "{}")
            Map<String, Double> scale) {}

    /** One-at-a-time changes. */
    public record Sensitivity(
            @Key(value = "Key paths of numbers or series.", items = 30)
            List<String> keys,

            @Key(value = "The relative change, applied down and up.", is = SHARE, or = "0.1")
            double change) {}

    /** The plant model and all else that the engine needs. The project must have passed its rules. */
    public ProjectModel compile() {
        return Compiler.compile(this);
    }

    /** The same project without sizing, scenarios, sensitivities and solving. */
    public Project withoutVariants() {
        Project single = Blocks.with(Blocks.with(this, "sizing", Map.of()), "scenarios", List.of());
        return Blocks.with(Blocks.with(single, "sensitivity", null), "solve", null);
    }

    /** The generators that the project has, whatever their size. A purchased one needs an electrolyser. */
    public List<NamedGenerator> allGenerators() {
        return NamedGenerator.writtenIn(this).stream()
                .filter(own -> !own.block().purchased() || electrolyser != null)
                .toList();
    }

    /** Whether a generator of some kind is above size 0, or may be once it is sized. */
    public boolean builds(Series kind) {
        return allGenerators().stream().anyMatch(own -> own.kind() == kind && own.isBuiltIn(this));
    }

    /** The battery and the electrolyser, by their keys. */
    Map<String, MachineBlock> machines() {
        Map<String, MachineBlock> machines = new TreeMap<>();
        Optional.ofNullable(battery).ifPresent(block -> machines.put("battery", block));
        Optional.ofNullable(electrolyser).ifPresent(block -> machines.put("electrolyser", block));
        return machines;
    }

    /** The operating year at whose end the project closes, which is beyond any life where it does not. */
    int lastOpenYear() {
        return closingYear == null || closingYear - startYear >= lifetimeYears
                ? Integer.MAX_VALUE
                : closingYear - startYear - 1;
    }

    public DispatchBlock.Rule rule() {
        return Objects.requireNonNullElse(
                dispatch.rule(), plansAhead() ? DispatchBlock.Rule.OPTIMISED : DispatchBlock.Rule.BEST_MARGIN);
    }

    /** Whether a store, a contract or matching ties its hours together. */
    public boolean plansAhead() {
        return battery != null
                || !storage.isEmpty()
                || (hydrogen != null && (hydrogen.contract() != null || hydrogen.matching() != null));
    }

    boolean hasStarts() {
        return electrolyser != null && electrolyser.hasStarts();
    }

    public boolean hasContract() {
        return electrolyser != null && hydrogen != null && hydrogen.contract() != null;
    }

    public double electrolyserMw() {
        return electrolyser == null ? 0 : electrolyser.capacityMw();
    }

    double hydrogenVolatility() {
        return electrolyser == null || hydrogen == null ? 0 : hydrogen.volatility();
    }

    private boolean drawsInputs() {
        return uncertain.values().stream()
                .anyMatch(block -> block.factor().filter(Factor::varies).isPresent());
    }

    public boolean even() {
        return Objects.requireNonNullElse(
                simulation.evenDraws(), drawsInputs() || market.methodOrDefault() == PathMethod.OUTLOOK);
    }

    public boolean random() {
        return market.random()
                || machines().values().stream().anyMatch(MachineBlock::fails)
                || drawsInputs()
                || hydrogenVolatility() > 0;
    }

    public int paths() {
        return !random() ? 1 : Objects.requireNonNullElse(simulation.paths(), hasTanksAlone() ? 50 : 1000);
    }

    /** A file's default paths never change, and these files got few. The list is closed: no later key joins it. */
    private boolean hasTanksAlone() {
        return !storage.isEmpty()
                && battery == null
                && solar == null
                && generators.isEmpty()
                && (wind == null || (!wind.purchased() && wind.site() == null))
                && electrolyser != null
                && electrolyser.isLinear()
                && !electrolyser.stops()
                && hydrogen != null
                && hydrogen.contract() == null
                && (grid.importLimitMw() == 0
                        || (hydrogen.matching() == null && hydrogen.nonRenewablePricePerKg() == null))
                && uncertain.isEmpty()
                && !finance.sculpts()
                && finance.credits().isEmpty()
                && market.methodOrDefault() != PathMethod.OUTLOOK
                && market.longRunVolatility() == 0;
    }
}
