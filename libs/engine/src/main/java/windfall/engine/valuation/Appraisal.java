package windfall.engine.valuation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Flow;
import windfall.engine.finance.Basis;
import windfall.engine.finance.Investment;
import windfall.engine.finance.Returns;
import windfall.engine.project.Finance;
import windfall.engine.project.Project;
import windfall.engine.project.Words;

/** Puts the result together from the folds of all variants. */
final class Appraisal {
    private final Variants variants;
    private final List<Fold> folds;
    private final Sizing sizing;
    private final Fold fold;
    private final Project project;
    private final Figures figures;
    private final Set<String> warnings;
    private final Map<String, String> nullReasons = new LinkedHashMap<>();

    Appraisal(Variants variants, List<Fold> folds, Sizing sizing, List<String> warnings) {
        this.sizing = sizing;
        this.variants = variants;
        this.folds = folds;
        this.warnings = new LinkedHashSet<>(warnings);
        fold = folds.get(0);
        project = fold.project;
        figures = new Figures(fold);
    }

    Valuation result() {
        Finance finance = project.finance();
        Basis basis = figures.basis();
        Investment design = Investment.of(project, project.electrolyser().capacityMw());
        Investment alone = Investment.of(project, 0);
        List<OperatingYear> years = IntStream.range(0, basis.years())
                .mapToObj(year -> OperatingYear.of(fold, basis, year))
                .toList();
        double[] flows = years.stream().mapToDouble(OperatingYear::cashFlow).toArray();
        double[] aloneFlows =
                years.stream().mapToDouble(OperatingYear::windAloneCashFlow).toArray();
        double[] npvs = Fold.joined(fold.npvs);
        double[] aloneNpvs = Fold.joined(fold.aloneNpvs);
        double[] dscrs = Fold.joined(fold.dscrs);
        Double wacc = explain("wacc", finance.wacc(), "finance.equity_return is not given.");
        DoubleUnaryOperator real = rate -> (1 + rate) / (1 + finance.inflation()) - 1;
        Valuation.Headline headline = figures.headline();
        explain("lcoh_per_kg", headline.lcohPerKg().opportunityCost(), "No hydrogen is made.");
        SweepResult sweep = project.sweep() == null ? null : SweepResult.of(fold);
        List<Valuation.ScenarioResult> scenarios = IntStream.range(
                        0, variants.scenarios().size())
                .mapToObj(this::scenario)
                .toList();
        String never = project.electrolyser().capacityMw() == 0
                ? "There is no electrolyser."
                : "The design is not viable at any value.";
        Double projectIrr = irr(
                "project_irr",
                design.net(),
                0,
                Arrays.stream(fold.unleveredFlows)
                        .map(sum -> sum / fold.paths())
                        .toArray());
        Double equityIrr = irr("equity_irr", design.net(), design.debt(), flows);
        Double addedIrr = irr(
                "added_irr", design.hydrogenPlant(), design.debt() - alone.debt(), Fold.difference(flows, aloneFlows));
        Caveats.add(folds, variants, sweep, warnings);
        return new Valuation(
                project.currency(),
                fold.paths(),
                fold.viable(),
                verdict(),
                Distribution.of(npvs, fold.npv, 0),
                Distribution.of(aloneNpvs, fold.alone, 0),
                Distribution.of(Fold.difference(npvs, aloneNpvs), fold.added, 0),
                varianceShares(),
                projectIrr,
                equityIrr,
                addedIrr,
                explain(
                        "payback_years",
                        Returns.payback(design.debt() - design.net(), flows),
                        "The investment is never paid back."),
                wacc,
                finance.rate(),
                explain(
                        "minimum_dscr",
                        dscrs.length == 0
                                ? null
                                : Distribution.of(dscrs, Moments.of(dscrs, Moments.unitOf(project)), 1),
                        "There is no debt."),
                explain("lcoe_per_mwh", figures.lcoe(false), "No wind power is sold."),
                headline.lcohPerKg(),
                new Valuation.Real(
                        figures.lcoe(true),
                        figures.lcoh(true),
                        real.applyAsDouble(finance.rate()),
                        wacc == null ? null : real.applyAsDouble(wacc)),
                explain("lcoh_parts_per_kg", figures.lcohParts(), "No hydrogen is made."),
                explain("variable_cost_per_kg", headline.variableCostPerKg(), "No hydrogen is made."),
                explain("break_even_hydrogen_price_per_kg", figures.breakEven(BreakEven.Lever.PRICE), never),
                explain("required_premium_per_kg", figures.breakEven(BreakEven.Lever.PREMIUM), never),
                figures.money(Flow.SUPPORT_COST),
                years.stream().mapToDouble(OperatingYear::co2AvoidedT).sum(),
                new Valuation.Outlay(
                        design.wind(),
                        design.electrolyser(),
                        design.storage(),
                        design.other(),
                        design.grant(),
                        design.net() * (basis.carry() - 1),
                        design.debt(),
                        design.net() * basis.carry() - design.debt()),
                PlantUse.of(fold, basis),
                design(),
                years,
                sweep,
                scenarios,
                explain("expected_npv", expectedNpv(scenarios), "No scenario has a probability."),
                IntStream.range(0, variants.swings().size())
                        .mapToObj(index -> sensitivity(index, headline))
                        .toList(),
                nullReasons,
                List.copyOf(warnings));
    }

    private Valuation.@Nullable VarianceShares varianceShares() {
        double[] parts = Stream.of(fold.byRisk).mapToDouble(Moments::squares).toArray();
        double total = StatUtils.sum(parts);
        return explain(
                "npv_variance_shares",
                total > 0 ? new Valuation.VarianceShares(parts[0] / total, parts[1] / total, parts[2] / total) : null,
                "The NPV does not vary.");
    }

    private Valuation.@Nullable Design design() {
        Map<String, Double> capacities = new LinkedHashMap<>();
        variants.base().sizing().forEach((key, range) -> {
            double size = sizing.design().get(capacities.size());
            capacities.put(key, size);
            if (size == range.to()) {
                warnings.add("The best " + key + " is the top of its range; a larger one may be better still.");
            }
        });
        return capacities.isEmpty() ? null : new Valuation.Design(capacities, sizing.designsTried());
    }

    private <T> @Nullable T explain(String key, @Nullable T value, String reason) {
        if (value == null) {
            nullReasons.put(key, reason);
        }
        return value;
    }

    private String verdict() {
        String npv = Money.of(fold.npv.mean(), project.currency());
        String added = Money.of(Math.abs(fold.added.mean()), project.currency());
        String size = Words.number(project.electrolyser().capacityMw()) + " MW electrolyser"
                + (project.storage().isEmpty() ? "" : " with its storage");
        if (project.electrolyser().capacityMw() == 0) {
            return (variants.base().sizing().containsKey("electrolyser.capacity_mw")
                            ? "No electrolyser within the range pays"
                            : "There is no electrolyser")
                    + "; the wind farm alone has an NPV of " + npv + ".";
        }
        String start = (fold.viable() ? "Viable" : "Not viable") + ": the project has an NPV of " + npv;
        if (project.windFarm().capacityMw() == 0) {
            return start + ".";
        }
        if (fold.added.mean() > 0) {
            return start + (fold.viable() ? ", of which" : ", even though") + " the " + size + " adds " + added + ".";
        }
        return start + ", and the wind farm would be worth " + added + " more without the " + size + ".";
    }

    /** The investment is put where it is paid, so that the NPV at this rate is 0 with construction years too. */
    private @Nullable Double irr(String key, double investment, double loan, double[] yearly) {
        int building = project.finance().constructionYears();
        double[] flows = new double[building + 1 + yearly.length];
        Arrays.fill(flows, 0, Math.max(1, building), -investment / Math.max(1, building));
        flows[building] += loan;
        System.arraycopy(yearly, 0, flows, building + 1, yearly.length);
        List<Double> rates = Returns.internalRates(flows);
        if (rates.size() > 1) {
            warnings.add(key + " is not unique, because the cash flows change sign more than once: "
                    + rates.stream().map(Words::percent).toList()
                    + ". The one nearest to 0 is given; rely on the NPV.");
        }
        return explain(
                key, rates.isEmpty() ? null : rates.get(0), "No rate makes the present value of these cash flows 0.");
    }

    private Valuation.ScenarioResult scenario(int index) {
        Project.Scenario scenario = project.scenarios().get(index);
        Figures own = new Figures(folds.get(1 + index));
        return new Valuation.ScenarioResult(
                scenario.name(),
                scenario.probability(),
                own.headline(),
                own.breakEven(BreakEven.Lever.PRICE),
                own.breakEven(BreakEven.Lever.PREMIUM));
    }

    private @Nullable Double expectedNpv(List<Valuation.ScenarioResult> scenarios) {
        double sum = 0;
        double total = 0;
        for (Valuation.ScenarioResult scenario : scenarios) {
            if (scenario.probability() == null) {
                return null;
            }
            sum += scenario.probability() * scenario.headline().npv().mean();
            total += scenario.probability();
        }
        return scenarios.isEmpty() ? null : total < 0.999 ? sum + (1 - total) * fold.npv.mean() : sum / total;
    }

    private Valuation.SensitivityResult sensitivity(int index, Valuation.Headline base) {
        Variants.Swing swing = variants.swings().get(index);
        int first = 1 + variants.scenarios().size() + 2 * index;
        Valuation.Headline low = new Figures(folds.get(first)).headline();
        Valuation.Headline high = new Figures(folds.get(first + 1)).headline();
        double change = swing.highFactor() - swing.lowFactor();
        return new Valuation.SensitivityResult(
                swing.key(),
                swing.lowFactor(),
                swing.highFactor(),
                low,
                high,
                new Valuation.Elasticities(
                        elasticity(
                                low.npv().mean(), base.npv().mean(), high.npv().mean(), change),
                        elasticity(
                                low.lcohPerKg().opportunityCost(),
                                base.lcohPerKg().opportunityCost(),
                                high.lcohPerKg().opportunityCost(),
                                change),
                        elasticity(
                                low.lcohPerKg().afterTax(),
                                base.lcohPerKg().afterTax(),
                                high.lcohPerKg().afterTax(),
                                change),
                        elasticity(
                                low.variableCostPerKg(), base.variableCostPerKg(), high.variableCostPerKg(), change)));
    }

    private static @Nullable Double elasticity(
            @Nullable Double low, @Nullable Double base, @Nullable Double high, double change) {
        return low == null || base == null || high == null ? null : Figures.ratio(high - low, Math.abs(base) * change);
    }
}
