package windfall.contracts.events;

import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Key;
import windfall.engine.project.MarketRules;
import windfall.engine.project.ProjectRules;

/** The body of PUT /markets/{id}. What is left out stays as it is. */
public record MarketSettings(
        @Key("The zone whose standard time counts the market's days and years. Default: UTC.") @Nullable
        String timeZone,

        @Key("The ISO 4217 code of its prices. Default: EUR.") @Nullable
        String currency) {

    public void check(Findings findings) {
        if (timeZone != null) {
            MarketRules.checkZone("time_zone", timeZone, findings);
        }
        if (currency != null) {
            ProjectRules.checkCurrency(currency, findings);
        }
    }
}
