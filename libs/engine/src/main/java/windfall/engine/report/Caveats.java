package windfall.engine.report;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.stores.FastScheduler;
import windfall.engine.dispatch.stores.Store;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.plant.Plant;
import windfall.engine.simulation.Dispatchers;
import windfall.engine.simulation.Totals;
import windfall.engine.statistics.Moments;

/** The warnings that only the simulated figures can give. */
public final class Caveats {
    private Caveats() {}

    static void ofValuation(Totals totals, List<Variant.Scenario> scenarios, Set<String> warnings) {
        ofOperation(totals, "", warnings);
        scenarios.forEach(scenario ->
                ofOperation(scenario.totals(), " in the scenario " + Words.quote(scenario.name()), warnings));
        Plant plant = totals.model().written();
        if (plant.electrolyserMw() > 0 && totals.design().cell().kg() == 0) {
            warnings.add("The electrolyser never runs.");
        }
        boolean decides = plant.electrolyserMw() > 0 || plant.electrolyser().isEmpty();
        if (decides && (unsure(totals.npv()) || unsure(totals.design().added()))) {
            warnings.add("The verdict is within two standard errors of changing. Raise simulation.paths.");
        }
        ofMethod(totals, warnings);
        Sampling sampling = totals.model().sampling();
        if (sampling.random() && sampling.targetStandardError().isPresent() && !totals.meetsTarget()) {
            warnings.add("simulation.target_standard_error was not met within simulation.paths. Raise that ceiling.");
        }
    }

    static void ofAlternatives(
            Totals totals, Valuation.Alternatives alternatives, Set<String> sizedKeys, Set<String> warnings) {
        Plant plant = totals.model().written();
        boolean variants = !alternatives.scenarios().isEmpty()
                || !alternatives.sensitivity().isEmpty();
        if (plant.electrolyser().isPresent() && plant.electrolyserMw() == 0 && !sizedKeys.isEmpty() && variants) {
            warnings.add(
                    "Scenarios and sensitivities keep the best design, which has no electrolyser. To see whether one pays in a scenario, run that as a project of its own.");
        }
        SweepResult sweep = alternatives.sweep();
        if (sweep != null
                && sweep.electrolyserMw().size() > 1
                && sweep.bestElectrolyserMw().contains(Collections.max(sweep.electrolyserMw()))) {
            warnings.add("At some prices the best size is the largest of the sweep; a larger one may be better still.");
        }
    }

    /** Those that also hold for an option, whose payoff is what this design adds. */
    public static Set<String> ofPayoff(Totals totals) {
        Set<String> warnings = new LinkedHashSet<>();
        String currency = totals.model().currency();
        Moments added = totals.design().added();
        double alone = totals.design().withoutHydrogen().npv().mean();
        ofOperation(totals, "", warnings);
        ofMethod(totals, warnings);
        if (Math.abs(added.mean()) < 10 * added.standardError()) {
            warnings.add("The NPV of investing now has a standard error of " + Money.of(added.standardError(), currency)
                    + ", over a tenth of its size. Raise the project's simulation.paths.");
        }
        if (alone < 0) {
            String generators = Verdict.generators(totals.model().written());
            warnings.add("The option takes " + generators + " as built, and values what hydrogen adds to it. T"
                    + generators.substring(1) + " alone has an NPV of " + Money.of(alone, currency) + ".");
        }
        return warnings;
    }

    private static void ofMethod(Totals totals, Set<String> warnings) {
        ProjectModel model = totals.model();
        if (FastScheduler.hasRivals(Store.of(model.written()))
                && Dispatchers.storeMethod(model) == StoreDispatcher.Method.FAST) {
            warnings.add(
                    "The fast dispatcher plans chains of like size in turn, and may understate the margin that the hydrogen plant adds by a few per cent. Compare a single path with perfect foresight, which is solved exactly.");
        }
        if (model.sampling().random() && totals.paths() < 30) {
            warnings.add("With only " + totals.paths() + (totals.paths() == 1 ? " path" : " paths")
                    + ", the NPV's range and standard error are unreliable. Raise simulation.paths.");
        }
    }

    private static boolean unsure(Moments moments) {
        return Math.abs(moments.mean()) < 2 * moments.standardError();
    }

    private static void ofOperation(Totals totals, String where, Set<String> warnings) {
        MeanLife life = new MeanLife(totals.design().project(), totals.model().timeline());
        double lacking = StatUtils.max(life.of(Measure.SHORTFALL_MWH));
        if (lacking > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "There is too little power for dispatch.hours_per_year%s: the worst year lacks %.0f full-load hours on average.",
                    where,
                    lacking / totals.model().written().electrolyserMw()));
        }
    }
}
