package windfall.engine.report;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Returns;
import windfall.engine.plant.Investment;
import windfall.engine.plant.PlantCosts;
import windfall.engine.simulation.Totals;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The rates of return, the payback and the debt's cover of a design's mean flows. */
record ReturnFigures(Totals totals, Notes notes) {

    Valuation.Yields yields() {
        Financing financing = totals.model().financing();
        MeanLife life = new MeanLife(totals.design().project(), financing.timeline());
        PlantCosts costs = new PlantCosts(totals.model().plant());
        double[] flows = life.of(CashFlowLine.CASH_FLOW);
        double[] flowsAlone =
                new MeanLife(totals.design().withoutHydrogen(), financing.timeline()).of(CashFlowLine.CASH_FLOW);
        double debt = financing.borrowed(costs);
        Investment investment = totals.investment();
        double[] dscrs = totals.pathValues().minimumDscr();
        return new Valuation.Yields(
                irr(
                        "project_irr",
                        investment.net(),
                        0,
                        life.mean(totals.design().unleveredCashFlow())),
                irr("equity_irr", investment.net(), debt, flows),
                totals.model().written().electrolyserMw() == 0
                        ? notes.<Double>explain("added_irr", null, "There is no electrolyser.")
                        : irr(
                                "added_irr",
                                investment.hydrogenPlant(),
                                financing.loan().share() * costs.hydrogenPlantCapex(),
                                Sums.minus(flows, flowsAlone)),
                notes.explain(
                        "payback_years",
                        Returns.payback(debt - investment.net(), flows),
                        "The investment is never paid back."),
                notes.explain(
                        "wacc",
                        financing.wacc().isPresent() ? financing.wacc().getAsDouble() : null,
                        "finance.equity_return is not given."),
                financing.timeline().discountRate(),
                notes.explain(
                        "minimum_dscr",
                        debt > 0
                                ? Distribution.of(
                                        dscrs,
                                        Moments.of(
                                                dscrs, totals.model().sampling().unit()),
                                        1)
                                : null,
                        "There is no debt."));
    }

    /** The investment is put where it is paid, so that the NPV at this rate is 0 with construction years too. */
    private @Nullable Double irr(String key, double investment, double loan, double[] yearly) {
        int building = totals.model().timeline().constructionYears();
        double[] flows = new double[building + 1 + yearly.length];
        Arrays.fill(flows, 0, Math.max(1, building), -investment / Math.max(1, building));
        flows[building] += loan;
        System.arraycopy(yearly, 0, flows, building + 1, yearly.length);
        List<Double> rates = Returns.internalRates(flows);
        OptionalDouble rate = Returns.rateOfReturn(totals.model().timeline().discountRate(), flows);
        List<String> all = rates.stream().map(Words::percent).toList();
        if (rates.size() > 1) {
            notes.warnings.add(key + " is not unique, because the cash flows change sign more than once: " + all + ". "
                    + (rate.isPresent() ? "The one that agrees with the NPV is given" : "None is given")
                    + "; rely on the NPV.");
        }
        return notes.explain(
                key,
                rate.isPresent() ? rate.getAsDouble() : null,
                rates.isEmpty()
                        ? "No rate makes the present value of these cash flows 0."
                        : "The present value of these cash flows is 0 only at " + String.join(" and ", all)
                                + ", which would mislead. Rely on the NPV.");
    }
}
