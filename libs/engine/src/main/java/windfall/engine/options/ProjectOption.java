package windfall.engine.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;
import windfall.engine.report.Risks;
import windfall.engine.report.Warnings;
import windfall.engine.statistics.Moments;

/** The option to build a project, with the choice of when and how large. */
final class ProjectOption implements Pricer {

    private static final int PATHS = 10_000;

    private final OptionRequest option;
    private final ProjectPayoff payoff;
    private final Surface surface;
    private final double spot;
    private final OptionErrors.Spread<BuildingRule> rules;
    private final Stopping rule;
    private final double value;
    private final @Nullable Double standardError;

    ProjectOption(OptionRequest option, ProjectPayoff payoff) {
        this.option = option;
        this.payoff = payoff;
        rules = new OptionErrors.Spread<>(payoff.surface(), payoff.disturbed())
                .map(built -> new BuildingRule(option, built));
        BuildingRule solved = rules.solved();
        surface = solved.surface;
        spot = option.spot();
        rule = solved.stopping;
        if (solved.hasCapexRisk()) {
            Moments extra = secondRisk(solved.wait);
            value = solved.value() + (rule.investNow() ? 0 : Math.max(0, extra.mean()));
            standardError = rule.investNow() ? 0 : extra.standardError();
        } else {
            value = solved.value();
            standardError = null;
        }
    }

    /** The factors, beside 1, at which the sweep must be valued. They do not depend on the wait, so neither does the surface. */
    static List<Double> capexFactors(OptionRequest option) {
        return option.capexVolatility() > 0
                ? List.of(0.6, 1.5)
                : option.capexDeclinePerYear() > 0 ? List.of(0.6) : List.of();
    }

    /** What the capex's risk adds: the Monte Carlo with it less that without, on the same fresh paths, so that most of the noise and bias cancel. */
    private Moments secondRisk(double wait) {
        double step = 0.02;
        double lowest = FastMath.log(spot) - 6;
        double[] knots =
                IntStream.rangeClosed(0, 48).mapToDouble(knot -> knot / 16.0).toArray();
        double[] prices = IntStream.rangeClosed(0, 600)
                .mapToDouble(node -> FastMath.exp(lowest + node * step))
                .toArray();
        double[][] table = Arrays.stream(prices)
                .mapToObj(price -> surface.best(price, knots))
                .toArray(double[][]::new);
        LeastSquares.Payoff gain = (price, factor) -> {
            int node = (int) Math.max(0, Math.min(prices.length - 2, (FastMath.log(price) - lowest) / step));
            double low = BuildingRule.interpolate(table[node], 16 * factor);
            return low
                    + (BuildingRule.interpolate(table[node + 1], 16 * factor) - low)
                            * (price - prices[node])
                            / (prices[node + 1] - prices[node]);
        };
        long seed = option.valued().simulation().seed();
        DoubleFunction<double[]> outcomes = volatility -> new LeastSquares(
                        new LeastSquares.Risks(
                                option.motion(), spot, StrictMath.log1p(-option.capexDeclinePerYear()), volatility),
                        wait,
                        wait > 12 ? 40 : 20,
                        gain,
                        PATHS,
                        seed)
                .outcomes(2 * PATHS, seed + 1);
        double[] both = outcomes.apply(option.capexVolatility());
        double[] one = outcomes.apply(0);
        return Moments.of(
                IntStream.range(0, both.length)
                        .mapToDouble(path -> both[path] - one[path])
                        .toArray(),
                2);
    }

    @Override
    public double projectValue() {
        return surface.best(spot);
    }

    @Override
    public double optionValue() {
        return value;
    }

    @Override
    public double projectValueError() {
        return rules.error(BuildingRule::npvNow);
    }

    @Override
    public double optionValueError() {
        return StrictMath.hypot(rules.error(BuildingRule::value), Objects.requireNonNullElse(standardError, 0.0));
    }

    @Override
    public OptionResult result(OptionResult.@Nullable Grids sweep, List<String> warnings) {
        double npv = projectValue();
        double waiting = Math.max(0, value - Math.max(0, npv));
        OptionErrors.Spread<OptionResult.Timing> timings = rules.map(own -> OptionResult.Timing.of(own.stopping));
        OptionErrors.Spread<OptionResult.Greeks> greeks = rules.map(BuildingRule::greeks);
        double discount = Construction.of(option).discount();
        OptionErrors errors = OptionErrors.of(
                rules,
                timings,
                greeks,
                Objects.requireNonNullElse(standardError, 0.0),
                payoff.supportCostError() * discount);
        OptionResult.Timing timing = timings.solved();
        Double trigger = timing.triggerPrice();
        Double size = rule.investNow()
                ? Double.valueOf(surface.bestSize(spot))
                : trigger == null ? null : Double.valueOf(surface.bestSize(trigger));
        List<Double> prices = surface.prices();
        Map<String, String> reasons = timing.nullReasons();
        reasons.put(
                "floor_to_invest_now", "For a project each floor needs a simulation of its own. Sweep support.floor.");
        List<String> all = new ArrayList<>(warnings);

        List<Double> sizes = option.sizes();
        if (sizes.size() > 1 && sizes.get(sizes.size() - 1).equals(size)) {
            all.add("The size to build is the largest of the sweep; a larger one may be better still.");
        }
        if (standardError != null && trigger != null) {
            all.add(
                    "With capex_volatility the trigger is approximate and errs low: by a few per cent, or a tenth where the sweep's sizes lie far apart.");
        }
        if (trigger != null && trigger > prices.get(prices.size() - 1)) {
            all.add("The trigger is beyond the prices that were simulated, where the payoff is extrapolated.");
        }
        if (rules.disturbed().stream().anyMatch(other -> other.stopping.investNow() != rule.investNow())
                || (trigger != null
                        && Math.abs(trigger - spot)
                                < 2 * Objects.requireNonNullElse(errors.triggerPriceStandardError(), 0.0))) {
            all.add("The decision lies within the noise of the simulation. More paths would settle it.");
        }
        String verdict = Pricer.verdict(
                option,
                rule,
                npv,
                waiting,
                price -> " in " + Words.number(surface.bestSize(price)) + " MW",
                amount -> Money.of(amount, option.money()));
        return new OptionResult(
                option.money(),
                rule.investNow() ? "invest" : "wait",
                verdict,
                spot,
                value,
                standardError,
                npv,
                npv,
                waiting,
                timing,
                payoff.supportCost() * discount,
                null,
                greeks.solved(),
                null,
                new OptionResult.Sizes(
                        size,
                        prices,
                        prices.stream()
                                .map(price -> surface.best(price) > 0 ? surface.bestSize(price) : 0)
                                .toList(),
                        option.valued().paths()),
                errors,
                OptionResult.Curve.of(
                        spot,
                        trigger,
                        rules.map(own -> new OptionResult.Curve.Values(own.surface::best, own.stopping))),
                sweep,
                Risks.ofPayoff(option.valued().compile(), option.capexVolatility() > 0),
                reasons,
                Warnings.ranked(payoff.warnings(), all));
    }
}
