package windfall.engine.options;

import java.util.Map;
import java.util.TreeMap;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Words;
import windfall.engine.project.HydrogenBlock;
import windfall.engine.project.Project;
import windfall.engine.project.ProjectRules;
import windfall.engine.project.Support;

/** The rules of an option file that concern more than one key. */
public final class OptionRules {
    private OptionRules() {}

    public static void check(OptionRequest option, Findings findings) {
        ProjectRules.checkHeader(option.schemaVersion(), option.money(), findings);
        if (option.support() != null) {
            option.support().check("support", findings);
        }
        if (option.project() == null) {
            checkUnit(option, findings);
        } else {
            checkProject(option, option.project(), findings);
        }
        boolean endless = option.waitYears() == null || (option.project() == null && option.lifetimeYears() == null);
        findings.refuseIf(
                endless && !(option.riskFreeRate() >= Math.max(0, option.price().drift()) + 1e-6),
                "risk_free_rate",
                "must be above both price.drift and 0 for a perpetual life or wait, or the value is unbounded. Lower the drift, or give "
                        + (option.project() == null ? "lifetime_years and " : "") + "wait_years.");
    }

    private static void checkUnit(OptionRequest option, Findings findings) {
        Double spot = option.price().spot();
        Double cost = option.investmentCost();
        findings.refuseIf(spot == null || spot < 1e-6, "price.spot", "is required, and must be above 0.");
        findings.refuseIf(cost == null, "investment_cost", "is required, unless a project is given.");
        findings.refuseIf(option.life() == 0, "lifetime_years", "must be above 0.");
        findings.refuseIf(
                option.capexDeclinePerYear() > 0, "capex_decline_per_year", "applies only with a project. Remove it.");
        findings.refuseIf(option.capexVolatility() > 0, "capex_volatility", "applies only with a project. Remove it.");
        double annuity = Motion.annuity(option.riskFreeRate(), option.life());
        if (spot != null && cost != null && cost < spot * Math.min(4, annuity / 3)) {
            findings.warn("investment_cost of " + Words.number(cost)
                    + " looks like a levelised cost per kg produced, which is the wrong unit: it must be the plant's present cost per kg of yearly output. A levelised cost of "
                    + Words.number(cost) + " over 20 years would be about "
                    + Math.round(cost * Motion.annuity(option.riskFreeRate(), 20)) + ".");
        }
    }

    private static void checkProject(OptionRequest option, Project project, Findings findings) {
        HydrogenBlock own = project.hydrogen();
        if (own == null || project.electrolyser() == null) {
            findings.refuse("project.electrolyser", "is required, since the option is on building the hydrogen plant.");
            return;
        }
        findings.refuseIf(
                option.price().spot() != null,
                "price.spot",
                "comes from the project's first-year hydrogen price. Remove it.");
        findings.refuseIf(option.investmentCost() != null, "investment_cost", "comes from the project. Remove it.");
        findings.refuseIf(option.lifetimeYears() != null, "lifetime_years", "comes from the project. Remove it.");
        findings.refuseIf(
                option.currency() != null && !option.currency().equals(project.currency()),
                "currency",
                "is not the project's. Remove it.");
        findings.refuseIf(
                option.spot() < 1e-6,
                "project.hydrogen",
                "needs a first-year price above 0, since a price of 0 stays there.");
        findings.refuseIf(
                option.support() != null
                        && option.support().years() != null
                        && option.support().years() % 1 != 0,
                "support.years",
                "must be whole years for a project.");
        findings.refuseIf(
                option.sizes().stream().allMatch(size -> size == 0),
                "project.electrolyser.capacity_mw",
                "must be above 0, or the sweep must have such a size.");
        findings.warnIf(
                own.volatility() > 0 && own.volatility() != option.price().volatility(),
                "price.volatility takes the place of the project's hydrogen.volatility.");
        findings.warnIf(
                own.support() != null
                        && option.support() != null
                        && !own.support().equals(option.support()),
                "support takes the place of the project's hydrogen.support.");
        findings.warnIf(
                !project.scenarios().isEmpty()
                        || project.sensitivity() != null
                        || !project.sizing().isEmpty()
                        || project.simulation().targetStandardError() != null,
                "The project's scenarios, sensitivities, sizing and target standard error play no part in the option.");
        findings.warnIf(
                project.solve() != null,
                "The project's solve plays no part in the option, which takes the key as it is written.");
        findings.warnIf(
                project.finance().constructionYears() > 0,
                "The option is valued at the decision to build, which comes finance.construction_years before the day to which a valuation's NPV is dated. support_cost leaves out how the price may move in those years.");
        findings.warnIf(
                project.finance().inflation() != 0,
                "The project has inflation, so price.drift and risk_free_rate are taken as real rates. If they include inflation, take it off both.");
        Support support = option.support() == null ? own.support() : option.support();
        if (support != null && project.finance().inflation() != 0) {
            Map<String, Boolean> terms = new TreeMap<>(Map.of(
                    "floor", support.floor() > 0, "cap", support.cap() != null, "premium", support.premium() > 0));
            terms.forEach((term, given) -> findings.warnIf(
                    given && !project.finance().notIndexed().contains("hydrogen.support." + term),
                    "The support's " + term
                            + " follows the project's inflation. To hold it fixed, list hydrogen.support." + term
                            + " in finance.not_indexed."));
        }
        findings.warnIf(
                option.waitYears() == null && option.capexDeclinePerYear() + option.capexVolatility() > 0,
                "With a changing capex, a perpetual wait is taken as " + (int) BuildingRule.LONG_WAIT + " years.");
    }
}
