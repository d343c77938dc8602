package windfall.engine.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;
import windfall.engine.finance.Returns;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.statistics.Distribution;

/** A target for one figure of a valuation. */
public record Goal(Figure figure, double target) {
    /** The figures that can have one. */
    public enum Figure {
        NPV,
        NPV_ADDED,
        NPV_P90,
        EQUITY_IRR,
        PROJECT_IRR,
        MINIMUM_DSCR,
        PROBABILITY_OF_LOSS
    }

    /**
     * How a valuation stands to the target.
     *
     * @param gap changes sign where the target is met, and is smooth even where the figure is not
     * @param miss how far the figure is from the target: a share of the investment, a rate, or a tenth of a cover
     */
    public record Reading(@Nullable Double figure, double gap, double miss) {}

    public Reading read(Totals totals) {
        ReturnFigures returns = new ReturnFigures(totals, new Notes(List.of()));
        // Building nothing meets a target of 0 at any value, so it counts as falling short, and the search finds the
        // edge.
        boolean unbuilt = figure == Figure.NPV_ADDED
                ? totals.model().plant().electrolyserMw() == 0
                : totals.investment().net() == 0 && totals.npv().mean() == 0;
        if (unbuilt && target == 0) {
            return new Reading(0.0, -Double.MAX_VALUE, Double.POSITIVE_INFINITY);
        }
        return switch (figure) {
            case NPV -> ofMoney(totals.npv().mean(), totals);
            case NPV_ADDED -> ofMoney(totals.design().added().mean(), totals);
            case NPV_P90 -> ofMoney(Distribution.quantile(sortedNpvs(totals), 0.1), totals);
            case EQUITY_IRR -> ofRate(returns.equityFlows(), totals);
            case PROJECT_IRR -> ofRate(returns.projectFlows(), totals);
            case MINIMUM_DSCR -> ofCover(StatUtils.mean(totals.pathValues().minimumDscr()));
            case PROBABILITY_OF_LOSS -> ofChance(sortedNpvs(totals));
        };
    }

    private static double[] sortedNpvs(Totals totals) {
        return Arrays.stream(totals.pathValues().npv()).sorted().toArray();
    }

    private Reading ofMoney(double amount, Totals totals) {
        double scale = Math.max(1, Math.max(totals.investment().net(), Math.abs(target)));
        return new Reading(amount, amount - target, Math.abs(amount - target) / scale);
    }

    /** The gap is the present value at the target, which exists also where the rate does not. */
    private Reading ofRate(double[] flows, Totals totals) {
        OptionalDouble rate = Returns.rateOfReturn(totals.model().timeline().discountRate(), flows);
        return new Reading(
                rate.isPresent() ? rate.getAsDouble() : null,
                Returns.presentValueAt(target, flows),
                Math.abs(rate.orElse(Double.POSITIVE_INFINITY) - target));
    }

    /** Without a loan there is no cover to lack. */
    private Reading ofCover(double cover) {
        return Double.isFinite(cover)
                ? new Reading(cover, cover - target, Math.abs(cover - target) / 10)
                : new Reading(null, 10, Double.POSITIVE_INFINITY);
    }

    /** The gap is the NPV between the last path that may lose and the first that may not. */
    private Reading ofChance(double[] npvs) {
        int allowed = (int) Math.max(1, Math.min(npvs.length - 1, Math.round(target * npvs.length)));
        long losses = Arrays.stream(npvs).filter(npv -> npv < 0).count();
        return new Reading(
                (double) losses / npvs.length,
                (npvs[allowed - 1] + npvs[Math.min(allowed, npvs.length - 1)]) / 2,
                losses == allowed ? 0 : 1);
    }

    /** What meeting the target means, as it follows "gives" in a sentence. */
    public String inWords(double value, String currency) {
        String percent = Words.number(Math.round(1e4 * value) / 100.0) + " %";
        return switch (figure) {
            case NPV -> "an NPV of " + show(value, currency);
            case NPV_ADDED -> "the hydrogen plant an added NPV of " + show(value, currency);
            case NPV_P90 -> "a P90 NPV of " + show(value, currency);
            case EQUITY_IRR -> "the equity " + percent;
            case PROJECT_IRR -> "the project a return of " + percent;
            case MINIMUM_DSCR -> "a lowest debt service cover of " + Words.number(Math.round(100 * value) / 100.0);
            case PROBABILITY_OF_LOSS -> "a chance of loss of " + percent;
        };
    }

    /** A value of the figure, as a sentence has it. */
    public String show(@Nullable Double value, String currency) {
        if (value == null) {
            return "undefined";
        }
        return switch (figure) {
            case NPV, NPV_ADDED, NPV_P90 -> Money.of(value, currency);
            case EQUITY_IRR, PROJECT_IRR, PROBABILITY_OF_LOSS -> String.format(Locale.ROOT, "%.2f %%", 100 * value);
            case MINIMUM_DSCR -> String.format(Locale.ROOT, "%.3f", value);
        };
    }
}
