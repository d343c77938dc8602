package windfall.engine.project;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Words;
import windfall.engine.finance.WriteOffs;

/** The rules of discounting, debt, depreciation and credits that concern more than one key. */
public final class FinanceRules {
    private FinanceRules() {}

    static void check(Project project, Findings findings) {
        FinanceBlock finance = project.finance();
        boolean wacc = finance.discountRate() != null && finance.discountRate().given() == null;
        findings.refuseIf(
                finance.discountRate() == null && finance.equityReturn() == null,
                "finance.discount_rate",
                "is required, unless equity_return is given.");
        findings.refuseIf(
                wacc && finance.equityReturn() == null,
                "finance.equity_return",
                "is required when discount_rate is wacc.");
        Optional.ofNullable(finance.debt()).ifPresent(debt -> checkDebt(project, debt, wacc, findings));
        checkDepreciation(finance, findings);
        ProjectRules.checkNames("finance.credits", finance.credits().stream().map(CreditBlock::name), findings);
        finance.credits().forEach(credit -> checkCredit(project, credit, findings));
    }

    /** A scenario with a probability is a future of the loan that the project as written signs. */
    public static void checkFuture(Project base, Project.Scenario scenario, Project future, Findings findings) {
        findings.refuseIf(
                scenario.probability() != null
                        && base.finance().sculpts()
                        && !Objects.equals(
                                base.finance().debt(), future.finance().debt()),
                "scenarios[" + scenario.name() + "]",
                "has a probability, so it keeps the sculpted loan that is signed first, and cannot change finance.debt. Remove the change, or the probabilities.");
    }

    private static void checkDebt(Project project, DebtBlock debt, boolean wacc, Findings findings) {
        DebtBlock.Dscr dscr = debt.dscr();
        findings.refuseIf(
                debt.years() > project.lifetimeYears(),
                "finance.debt.years",
                "is longer than the plant's " + project.lifetimeYears() + " years. Shorten it.");
        findings.refuseIf(
                debt.graceYears() >= debt.years(),
                "finance.debt.grace_years",
                "leaves none of the loan's " + debt.years() + " years to repay it in. Shorten it.");
        findings.refuseIf(
                debt.share() == null && dscr == null, "finance.debt.share", "is required, unless dscr is given.");
        if (dscr == null) {
            findings.warnIf(
                    wacc && debt.shareOrAll() > 0,
                    "The equity's cash flows are discounted at the WACC, which counts the benefit of debt twice. Discount them at equity_return.");
            return;
        }
        findings.refuseIf(
                dscr.tests().isEmpty(), "finance.debt.dscr", "needs a ratio, such as 1.35 or {p50: 1.35, p99: 1.0}.");
        findings.refuseIf(
                wacc,
                "finance.discount_rate",
                "cannot be wacc with a sculpted loan, whose share is not known beforehand. Remove it, and equity_return applies.");
        findings.warnIf(
                !project.random() && (dscr.p90() != null || dscr.p99() != null),
                "Nothing in this project is random, so the P90 and P99 of finance.debt.dscr are its one path, and the loan is larger than a lender would grant.");
    }

    private static void checkDepreciation(FinanceBlock finance, Findings findings) {
        List<DepreciationBlock> classes = finance.depreciation();
        findings.refuseIf(
                !classes.isEmpty() && finance.depreciationYears() != null,
                "finance.depreciation",
                "takes the place of depreciation_years. Remove one.");
        double total = classes.stream().mapToDouble(DepreciationBlock::share).sum();
        findings.refuseIf(
                total > 1 + 1e-9,
                "finance.depreciation",
                "The shares add up to " + Words.number(total) + ". They may not pass 1.");
        for (int i = 0; i < classes.size(); i++) {
            DepreciationBlock own = classes.get(i);
            String key = "finance.depreciation[" + i + "]";
            findings.refuseIf(
                    given(own.macrs(), own.straightLine(), own.decliningBalance(), own.table()) != 1,
                    key,
                    "needs exactly one of macrs, straight_line, declining_balance and table.");
            findings.refuseIf(
                    own.macrs() != null && !WriteOffs.isMacrs(own.macrs()),
                    key + ".macrs",
                    "must be 5, 7, 15 or 20. Give any other schedule as a table.");
            findings.refuseIf(
                    own.halfYear() && own.straightLine() == null,
                    key + ".half_year",
                    "applies only to straight_line. Remove it.");
            findings.refuseIf(
                    own.tableTotal() > 1 + DepreciationBlock.ROUNDING,
                    key + ".table",
                    "adds up to " + Words.number(own.tableTotal()) + ". Its shares may not pass 1.");
            findings.warnIf(
                    own.tableTotal() < 1 - DepreciationBlock.ROUNDING,
                    key + ".table adds up to " + Words.number(own.tableTotal())
                            + ", and the rest is never written off.");
        }
    }

    private static void checkCredit(Project project, CreditBlock credit, Findings findings) {
        String key = credit.key();
        boolean production = credit.investmentShare() == null;
        List<NamedGenerator> generators = NamedGenerator.writtenIn(project).stream()
                .filter(own -> own.kind().key().equals(Words.of(credit.asset())))
                .toList();
        boolean ofElectrolyser = credit.asset() == CreditBlock.Earner.ELECTROLYSER;
        boolean ofBattery = credit.asset() == CreditBlock.Earner.BATTERY;
        findings.refuseIf(
                given(credit.perMwh(), credit.perKg(), credit.investmentShare()) != 1,
                key,
                "needs exactly one of per_mwh, per_kg and investment_share.");
        findings.refuseIf(
                credit.perMwh() != null && (ofElectrolyser || ofBattery),
                key + ".per_mwh",
                "is earned by wind or solar. Change the asset, or the kind of credit.");
        findings.refuseIf(
                credit.perKg() != null && !ofElectrolyser,
                key + ".per_kg",
                "is earned by the electrolyser. Change the asset.");
        findings.refuseIf(
                !production && credit.years() != null,
                key + ".years",
                "has no effect on an investment credit, which is earned in the first year. Remove it.");
        findings.refuseIf(
                production && credit.basisReduction() > 0,
                key + ".basis_reduction",
                "applies only to investment_share. Remove it.");
        findings.refuseIf(
                production && project.finance().taxRate() > 0.99,
                "finance.tax_rate",
                "leaves no margin to weigh a credit against. Lower it.");
        findings.refuseIf(
                !generators.isEmpty()
                        && generators.stream().allMatch(own -> own.block().purchased()),
                key + ".asset",
                "is purchased, so its credits go to its owner. Remove the credit, and lower the purchase price.");
        boolean present = !generators.isEmpty()
                || (ofElectrolyser && project.electrolyser() != null)
                || (ofBattery && project.battery() != null);
        findings.warnIf(!present, key + " has no effect, since the project has no " + Words.of(credit.asset()) + ".");
        HydrogenBlock hydrogen = project.hydrogen();
        findings.warnIf(
                credit.perKg() != null
                        && plansImportsRoughly(project)
                        && project.grid().importLimitMw() > 0
                        && hydrogen != null
                        && hydrogen.matching() == null
                        && hydrogen.nonRenewablePricePerKg() == null,
                "Imports lose " + key
                        + ", and the plan counts that against all of them, also those that a battery or a fuel cell would sell again. That understates the plant.");
        findings.warnIf(
                credit.perMwh() != null
                        && project.battery() != null
                        && project.grid().exportLimitMw() != null
                        && project.paths() == 1,
                key
                        + " is earned also on power that the battery loses, so the best plan may cycle it only to waste what the line cannot take. Check its cycles.");
    }

    private static boolean plansImportsRoughly(Project project) {
        return project.battery() != null || project.storage().stream().anyMatch(chain -> chain.fuelCell() != null);
    }

    private static long given(@Nullable Object... values) {
        return Arrays.stream(values).filter(Objects::nonNull).count();
    }
}
