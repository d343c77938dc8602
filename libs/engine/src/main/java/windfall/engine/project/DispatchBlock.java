package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;

/** How the plant is run. */
public record DispatchBlock(
        @Key(
                "Which power the electrolyser takes. Default: best_margin, or optimised with a battery, storage, a contract or matching.")
        @Nullable
        Rule rule,

        @Key(value = "With fixed_hours: full-load hours a year.", is = HOURS_A_YEAR) @Nullable
        Double hoursPerYear,

        @Key(
                value = "With any of those: how far ahead prices and output are known. Default: the whole year.",
                is = INTERVAL_HOURS)
        @Nullable
        Integer foresightHours,

        @Key(
                value = "To reproduce a study: stranded power gets a whole electrolyser's capacity of its own.",
                or = "false")
        boolean separateCurtailmentCapacity,

        @Key(
                value =
                        "To reproduce a study: a plant with an electrolyser sells only this share of the power left over.",
                is = SHARE,
                or = "1")
        double surplusSoldShare,

        @Key(
                value = "Measure the fast dispatcher against the linear programme in this year of the first path.",
                is = Quantity.YEAR)
        @Nullable
        Integer checkYear) {

    /** The ways to choose the power that feeds the electrolyser. */
    public enum Rule {
        BEST_MARGIN,
        LOWEST_COST,
        FIXED_HOURS,
        OPTIMISED
    }
}
