package windfall.engine.options;

import static windfall.engine.checks.Quantity.*;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.model.Axis;
import windfall.engine.project.Blocks;
import windfall.engine.project.HydrogenBlock;
import windfall.engine.project.Project;
import windfall.engine.project.Support;
import windfall.engine.project.Yearly;

/** An option file. */
public record OptionRequest(
        @Key(value = "The version of this format.", is = VERSION, or = "1")
        int schemaVersion,

        @Key(value = "A label for the run.", or = "Unnamed option")
        String name,

        @Key("The ISO 4217 code of all money. Default: the project's, or EUR.") @Nullable
        String currency,

        @Key("The hydrogen price.") Price price,

        @Key(value = "Continuous. Waiting is discounted at it, and so is a unit's output.", is = RATE)
        double riskFreeRate,

        @Key("A floor, a cap or a premium, counted from the moment of investing.") @Nullable
        Support support,

        @Key(value = "The present cost of the plant over its kg a year. Required without a project.", is = POSITIVE)
        @Nullable
        Double investmentCost,

        @Key(value = "Without a project: how long output lasts. Default: for ever.", is = DURATION) @Nullable
        Double lifetimeYears,

        @Key(value = "How long the right to invest lasts; 0 is now or never. Default: for ever.", is = DURATION)
        @Nullable
        Double waitYears,

        @Key(
                "A project, in place of investment_cost, lifetime_years and price.spot. The command line also takes a file's path.")
        @Nullable
        Project project,

        @Key(
                value = "With a project: after t years an electrolyser's expected capex is times (1 - this)^t.",
                is = DECLINE,
                or = "0")
        double capexDeclinePerYear,

        @Key(
                value = "With a project: the volatility of that capex, which is independent of the price.",
                is = VOLATILITY,
                or = "0")
        double capexVolatility,

        @Key(value = "One or two key paths, each with the values to try.", or = "{}", items = 2)
        Map<String, Axis> sweep) {

    /** A geometric Brownian motion. */
    public record Price(
            @Key(value = "Today's price per kg. Required without a project.", is = PRICE_PER_KG) @Nullable
            Double spot,

            @Key(value = "Risk-neutral, continuous.", is = RATE, or = "0")
            double drift,

            @Key(value = "Per square root of a year.", is = VOLATILITY)
            double volatility) {}

    public Motion motion() {
        return new Motion(price.drift(), price.volatility(), riskFreeRate);
    }

    public double spot() {
        return project == null
                ? Objects.requireNonNull(price.spot())
                : project.compile().firstYearPrice();
    }

    double life() {
        return Objects.requireNonNullElse(lifetimeYears, Double.POSITIVE_INFINITY);
    }

    double waitOrInfinity() {
        return Objects.requireNonNullElse(waitYears, Double.POSITIVE_INFINITY);
    }

    String money() {
        return project != null ? project.currency() : Objects.requireNonNullElse(currency, "EUR");
    }

    /** The project as it is valued: with this drift, volatility and support, and its sweep's sizes at its own price. */
    public Project valued() {
        Project own = Objects.requireNonNull(project);
        Project risky = Blocks.with(drifting(own.withoutVariants()), "hydrogen.volatility", price.volatility());
        return Blocks.with(
                support == null ? risky : Blocks.with(risky, "hydrogen.support", support),
                "sweep",
                new Project.Sweep(own.sweep() == null ? null : own.sweep().electrolyserMw(), null));
    }

    /** The drift goes on through the plant's life, on top of the project's own curve. */
    private Project drifting(Project own) {
        HydrogenBlock hydrogen = own.hydrogen();
        if (hydrogen == null || price.drift() == 0) {
            return own;
        }
        UnaryOperator<Yearly> drifted =
                curve -> curve.grownBy(StrictMath.exp(price.drift()), own.startYear(), own.lifetimeYears());
        HydrogenBlock.GasParity parity = hydrogen.gasParity();
        return parity == null
                ? Blocks.with(own, "hydrogen.pricePerKg", drifted.apply(Objects.requireNonNull(hydrogen.pricePerKg())))
                : Blocks.with(
                        own,
                        "hydrogen.gasParity",
                        new HydrogenBlock.GasParity(
                                drifted.apply(parity.gasPerMwh()), drifted.apply(parity.co2PerT())));
    }

    /** The sizes among which the holder of an option on a project chooses. */
    List<Double> sizes() {
        return valued().compile().sweep().sizes().values();
    }
}
