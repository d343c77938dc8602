package windfall.engine.options;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import windfall.engine.project.Support;
import windfall.engine.report.Risks;

/** The option on a kg a year of output. */
final class UnitOption implements Pricer {
    private static final int FLOOR_SCAN = 12;

    private final OptionRequest option;
    private final double spot;
    private final double cost;
    private final UnitValue unit;
    private final Stopping rule;

    UnitOption(OptionRequest option) {
        this.option = option;
        spot = option.spot();
        cost = Objects.requireNonNull(option.investmentCost());
        unit = new UnitValue(
                option.motion(), Objects.requireNonNullElse(option.support(), Support.NONE), option.life());
        rule = solve(unit);
    }

    /** Solves as the option's own wait and cost have it. */
    private Stopping solve(UnitValue value) {
        double breakEven =
                cost / Motion.annuity(value.motion().rate() - value.motion().drift(), value.lifeYears());
        return Stopping.of(
                value.motion(),
                spot,
                Math.max(spot * 1e-6, Math.min(spot * 1e6, breakEven)),
                option.waitOrInfinity(),
                price -> value.at(price) - cost);
    }

    @Override
    public double projectValue() {
        return unit.at(spot);
    }

    @Override
    public double optionValue() {
        return rule.value(spot);
    }

    @Override
    public OptionResult result(OptionResult.@Nullable Grids sweep, List<String> warnings) {
        double npv = projectValue() - cost;
        double waiting = Math.max(0, optionValue() - Math.max(0, npv));
        OptionResult.Timing timing = OptionResult.Timing.of(rule);
        Double floor = floorToInvestNow();
        Map<String, String> reasons = timing.nullReasons();
        if (floor == null) {
            reasons.put(
                    "floor_to_invest_now",
                    "No floor up to the cap, for the support's years, makes investing today best.");
        }
        String verdict = Pricer.verdict(
                option,
                rule,
                npv,
                waiting,
                price -> "",
                value -> String.format(Locale.ROOT, "%.2f %s per kg of yearly output", value, option.money()));
        return new OptionResult(
                option.money(),
                rule.investNow() ? "invest" : "wait",
                verdict,
                spot,
                optionValue(),
                null,
                projectValue(),
                npv,
                waiting,
                timing,
                unit.supportCost(spot),
                floor,
                Pricer.greeks(
                        spot,
                        rule,
                        unit.motion(),
                        motion -> solve(new UnitValue(motion, unit.support(), unit.lifeYears()))
                                .value(spot)),
                figures(),
                null,
                null,
                OptionResult.Curve.of(
                        spot,
                        timing.triggerPrice(),
                        new OptionErrors.Spread<>(
                                new OptionResult.Curve.Values(price -> unit.at(price) - cost, rule), List.of())),
                sweep,
                Risks.ofUnit(),
                reasons,
                warnings);
    }

    private OptionResult.UnitFigures figures() {
        Motion motion = unit.motion();
        double floor = unit.support().floor();
        boolean perpetual = motion.rate() > Math.max(0, motion.drift());
        double top = Math.min(unit.support().capOrInfinity(), 1e4 * cost);
        boolean floored = perpetual && floor > 0;
        Double criticalFloor = floored && criticalCost(1e-9 * top) < cost && criticalCost(top) > cost
                ? new BrentSolver(1e-9, 1e-12).solve(500, tried -> criticalCost(tried) - cost, 1e-9 * top, top)
                : null;
        return new OptionResult.UnitFigures(
                unit.duringSupport(spot),
                unit.at(0),
                floored ? criticalCost(floor) : null,
                criticalFloor,
                perpetual ? List.of(motion.beta1(), motion.beta2()) : List.of());
    }

    /** At the trigger, V - cost = P V' / beta1. */
    private double criticalCost(double floor) {
        UnitValue floored = withFloor(floor);
        return floored.at(floor)
                - (floored.at(1.00001 * floor) - floored.at(0.99999 * floor))
                        / 0.00002
                        / unit.motion().beta1();
    }

    private UnitValue withFloor(double floor) {
        Support support = unit.support();
        return new UnitValue(
                unit.motion(),
                new Support(floor, support.cap(), support.premium(), support.years(), true),
                unit.lifeYears());
    }

    /** A scan and then bisection, since a higher floor need not always bring investment forward. */
    private @Nullable Double floorToInvestNow() {
        Support support = unit.support();
        DoublePredicate enough = floor -> solve(withFloor(floor)).investNow();
        if (enough.test(0)) {
            return 0.0;
        }
        if (support.yearsOrInfinity() == 0) {
            return null;
        }
        double top = Math.min(
                support.capOrInfinity(), 2 * (spot + Objects.requireNonNullElse(unit.floorThatPays(cost), 0.0)));
        OptionalInt first = IntStream.rangeClosed(1, FLOOR_SCAN)
                .filter(step -> enough.test(top * step / FLOOR_SCAN))
                .findFirst();
        if (first.isEmpty()) {
            return null;
        }
        double high = top * first.getAsInt() / FLOOR_SCAN;
        for (double low = high - top / FLOOR_SCAN; high - low > 1e-4 * top / FLOOR_SCAN; ) {
            double middle = (low + high) / 2;
            if (enough.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
