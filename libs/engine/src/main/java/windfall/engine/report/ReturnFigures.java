package windfall.engine.report;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Returns;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.statistics.Sums;

/** The rates of return and the payback of a design's mean flows, and how the equity's return varies over paths. */
record ReturnFigures(Totals totals, Notes notes) {
    Valuation.Yields yields() {
        Financing financing = totals.model().financing();
        MeanLife life = life();
        DebtFigures debt = new DebtFigures(totals, notes);
        OptionalDouble equityReturn = financing.equityReturn();
        return new Valuation.Yields(
                irr("project_irr", projectFlows()),
                irr("equity_irr", equityFlows()),
                IrrDistribution.of(totals.pathValues().equityIrr()),
                totals.model().written().electrolyserMw() == 0
                        ? notes.<Double>explain("added_irr", null, "There is no electrolyser.")
                        : irr("added_irr", addedFlows()),
                notes.explain(
                        "payback_years",
                        Returns.payback(life.atStart() - totals.investment().net(), life.of(CashFlowLine.CASH_FLOW)),
                        "The investment is never paid back."),
                notes.explain(
                        "wacc",
                        equityReturn.isPresent()
                                ? financing.debt().wacc(debt.gearing(), equityReturn.getAsDouble())
                                : null,
                        "finance.equity_return is not given."),
                financing.timeline().discountRate(),
                debt.minimumDscr());
    }

    private MeanLife life() {
        return new MeanLife(totals.design().project(), totals.model().timeline());
    }

    /** Without debt there is no fee and no reserve for it, but the other accounts stay. */
    double[] projectFlows() {
        MeanLife life = life();
        return flows(
                totals.investment().net(),
                life.loan().reserveBefore(0) - life.openingReserves(),
                life.mean(totals.design().unleveredCashFlow()));
    }

    double[] equityFlows() {
        return flows(totals.investment().net(), life().atStart(), life().of(CashFlowLine.CASH_FLOW));
    }

    private double[] addedFlows() {
        MeanLife alone =
                new MeanLife(totals.design().withoutHydrogen(), totals.model().timeline());
        return flows(
                totals.investment().hydrogenPlant(),
                life().atStart() - alone.atStart(),
                Sums.minus(life().of(CashFlowLine.CASH_FLOW), alone.of(CashFlowLine.CASH_FLOW)));
    }

    private double[] flows(double investment, double atStart, double[] yearly) {
        return Returns.flows(totals.model().timeline().constructionYears(), investment, atStart, yearly);
    }

    private @Nullable Double irr(String key, double[] flows) {
        List<Double> rates = Returns.internalRates(flows);
        OptionalDouble rate = Returns.rateOfReturn(totals.model().timeline().discountRate(), flows);
        List<String> all = rates.stream().map(Words::percent).toList();
        if (rates.size() > 1) {
            notes.warnings.add(key + " is not unique, because the cash flows change sign more than once: " + all + ". "
                    + (rate.isPresent() ? "The one that agrees with the NPV is given" : "None is given")
                    + "; rely on the NPV.");
        }
        boolean free = Arrays.stream(flows).allMatch(flow -> flow >= 0);
        return notes.explain(
                key,
                rate.isPresent() ? rate.getAsDouble() : null,
                rates.isEmpty()
                        ? (free ? "No money is put in. " : "")
                                + "No rate makes the present value of these cash flows 0."
                        : "The present value of these cash flows is 0 only at " + String.join(" and ", all)
                                + ", which would mislead. Rely on the NPV.");
    }
}
