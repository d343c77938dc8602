package windfall.engine.project;

import static windfall.engine.checks.Quantity.*;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Key;

/** The producer gets min(max(P, floor), cap) + premium for some years, and the market price P afterwards. */
public record Support(
        @Key(value = "The least that a kg earns.", is = PRICE_PER_KG, or = "0")
        double floor,

        @Key(value = "The most that a kg earns. Default: none.", is = PRICE_PER_KG) @Nullable
        Double cap,

        @Key(value = "Paid on top, per kg.", is = PRICE_PER_KG, or = "0")
        double premium,

        @Key(value = "Its term, in years of operation. Default: the whole life.", is = DURATION) @Nullable
        Double years,

        @Key(
                value =
                        "Whether it holds for renewable hydrogen alone. Without matching, hydrogen from imports is not renewable.",
                or = "true")
        boolean renewableOnly) {

    public static final Support NONE = new Support(0, null, 0, null, true);

    public double capOrInfinity() {
        return cap == null ? Double.POSITIVE_INFINITY : cap;
    }

    public double yearsOrInfinity() {
        return years == null ? Double.POSITIVE_INFINITY : years;
    }

    public void check(String key, Findings findings) {
        findings.refuseIf(
                floor > capOrInfinity(),
                key + ".cap",
                "is below the floor. Raise it, or make the two equal for a fixed price.");
    }
}
