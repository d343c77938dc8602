package windfall.engine.report;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.Supply;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Measure;
import windfall.engine.markets.Outlook;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenPrices;
import windfall.engine.plant.Plant;
import windfall.engine.series.SeriesKey;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.wire.DispatchBound;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The warnings that only the simulated figures can give. */
public final class Caveats {
    private Caveats() {}

    /** The warnings on the project as written that can turn the decision, the weightiest first. */
    static Set<String> decisive(Totals totals, PlantUse operation) {
        Set<String> warnings = new LinkedHashSet<>();
        ofLongRun(totals, warnings);
        new SiteFigures(totals).warning().ifPresent(warnings::add);
        ofOperation(totals, "", warnings);
        DispatchBound bound = operation.dispatchBound();
        if (bound != null
                && operation.foresightHours() == null
                && bound.share() > 0.05
                && bound.marginPerYear() > 1e-4 * totals.investment().net()) {
            warnings.add("The plans may miss up to "
                    + Money.of(bound.marginPerYear(), totals.model().currency())
                    + " a year, which is " + Words.percent(bound.share())
                    + " of what the stores and contracts add. The NPV is understated by whatever they do miss.");
        }
        return warnings;
    }

    /** A walk's step in one year moves all later ones, so its variance is the sum over years of the squared exposure that is left. */
    private static void ofLongRun(Totals totals, Set<String> warnings) {
        ProjectModel model = totals.model();
        if (model.years() <= 5
                || !model.sampling().random()
                || Risks.hasLongRunPrice(model.market(), model.uncertainty())) {
            return;
        }
        MeanLife life = new MeanLife(totals.design().project(), model.timeline());
        double[] exposure = Sums.minus(life.of(Measure.POWER_REVENUE), life.of(Measure.IMPORT_COST));
        double[] ownSales = life.of(Account.Kind.OWN_GENERATOR, Measure.POWER_REVENUE);
        double left = 0;
        double variance = 0;
        for (int year = model.years() - 1; year > 0; year--) {
            double fixed = Supply.ownSale(model.plant(), year).fixedShare() * ownSales[year];
            left += (exposure[year] - fixed)
                    * model.timeline().marginFactor(year)
                    * model.timeline().discount(year);
            variance += left * left;
        }
        double spread = Outlook.LONG_RUN_VOLATILITY
                * Math.sqrt(variance)
                * (1 - model.financing().tax().rate());
        if (spread > 1e-3 * totals.investment().net()) {
            warnings.add(
                    "The long-run price of power has no risk here, so the range is too narrow and the chance of loss too sure"
                            + (model.financing().debt().sculpted()
                                    ? ", and a loan sized on a P90 or P99 is too large"
                                    : "")
                            + ". At " + Words.percent(Outlook.LONG_RUN_VOLATILITY)
                            + " a year, that risk alone would give the NPV a standard deviation of about "
                            + Money.of(spread, model.currency())
                            + ". Use market.method: outlook, or give market.price_level.long_run_volatility.");
        }
    }

    /** The warnings about what the hydrogen is, and about what breaking its contract costs. */
    private static void ofHydrogen(Totals totals, MeanLife life, String where, Set<String> warnings) {
        Plant plant = totals.model().plant();
        if (plant.electrolyserMw() == 0) {
            return;
        }
        double[] shortKg = life.of(Measure.SHORTFALL_KG);
        double[] cost = life.of(Measure.SHORTFALL_COST);
        double free = IntStream.range(0, cost.length)
                .filter(year -> cost[year] == 0)
                .mapToDouble(year -> shortKg[year])
                .sum();
        if (free > 0) {
            double contracted = StatUtils.sum(shortKg) + StatUtils.sum(life.of(Account.OFFTAKE, Measure.SOLD_KG));
            warnings.add(
                    "The plant falls short of hydrogen.contract" + where + " by " + Words.percent(free / contracted)
                            + " of its volume, and that costs nothing, so it breaks the contract whenever that pays. Give hydrogen.contract.shortfall_cost_per_kg.");
        }
        double imported = StatUtils.sum(life.of(Measure.NON_RENEWABLE_KG))
                / Math.max(1e-9, StatUtils.sum(life.of(Measure.MADE_KG)));
        boolean supported = plant.features().contains(Feature.PRICE_SUPPORT);
        boolean credited = plant.features().contains(Feature.HYDROGEN_CREDIT);
        if ((supported || credited)
                && plant.features().contains(Feature.IMPORTS)
                && !plant.features().contains(Feature.MATCHING)) {
            boolean paidOnAll = supported && HydrogenPrices.of(plant, 0).supportsAll();
            warnings.add(
                    "Without hydrogen.matching, hydrogen from imports is not renewable. That is "
                            + Words.percent(imported) + " of the kg" + where + ", and it earns "
                            + (paidOnAll
                                    ? "the support only because renewable_only is false"
                                            + (credited ? ", and no credit" : "")
                                    : "no support and no credit")
                            + ". Most schemes also limit the emissions of all the kg together, which only matching.max_kg_co2_per_kg tests.");
        }
    }

    static void ofValuation(
            Totals totals, List<Variant.Scenario> scenarios, List<Variant.Swing> swings, Set<String> warnings) {
        for (Variant.Swing swing : swings) {
            Stream.of(swing.low(), swing.high())
                    .forEach(moved -> ofForesight(moved, " in the sensitivity to " + swing.key(), warnings));
        }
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
        if (totals.paths() >= 30 && totals.paths() < 100) {
            warnings.add(
                    "With only " + totals.paths()
                            + " paths, P99 is little more than the worst of them, and may be too high. Raise simulation.paths.");
        }
        if (sampling.random()
                && totals.npv().standardError() > sampling.targetStandardError().orElse(Double.POSITIVE_INFINITY)) {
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
        Distribution mixed = alternatives.npvWithScenarios();
        if (mixed != null && (mixed.mean() > 0) != (totals.npv().mean() > 0)) {
            warnings.add("The verdict is on the project as written. Over all scenarios its mean NPV is "
                    + Money.of(mixed.mean(), totals.model().currency()) + ".");
        }
        if (mixed != null
                && totals.meetsTarget()
                && mixed.standardError()
                        > totals.model().sampling().targetStandardError().orElseThrow()) {
            warnings.add(
                    "simulation.target_standard_error holds for the project as written, and npv_with_scenarios misses it. Lower the target.");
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
        new SiteFigures(totals).warning().ifPresent(warnings::add);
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
        double delivered = StatUtils.sum(life.of(Account.OFFTAKE, Measure.SOLD_KG));
        double missing = StatUtils.sum(life.of(Measure.SHORTFALL_KG));
        if (missing > delivered) {
            warnings.add("The plant meets only " + Words.percent(delivered / (delivered + missing))
                    + " of hydrogen.contract" + where + ". Check its kg_per_hour, or enlarge the plant.");
        }
        double resale = (1 - totals.model().financing().tax().rate()) * life.present(Measure.RESALE_GAIN);
        if (totals.design().added().mean() > 0
                && resale > totals.design().added().mean()) {
            warnings.add("The hydrogen plant pays" + where + " only because reselling purchased power gains about "
                    + Money.of(resale, totals.model().currency())
                    + ". That is a bet on the price of power, which needs no electrolyser.");
        }
        ofHydrogen(totals, life, where, warnings);
        ofForesight(totals, where, warnings);
        DebtFigures.warn(totals, where, warnings);
        totals.model().plant().generators().forEach(generator -> ofMeanOutput(totals, generator, where, warnings));
        ofWear(totals, life, where, warnings);
    }

    /** Holds what the electrolyser's hours add to the margin against what they wear off its stacks. */
    private static void ofWear(Totals totals, MeanLife life, String where, Set<String> warnings) {
        Plant plant = totals.model().plant();
        Optional<Electrolyser> blind = plant.electrolyser()
                .filter(own -> !own.countsWear() && plant.policy().byMargin());
        double[] mwh = life.of(Measure.CONSUMED_MWH);
        double[] earned = Sums.minus(
                Sums.plus(life.hydrogenPlantSales(), life.of(Measure.CREDITS_WORTH)),
                Sums.plus(
                        Sums.plus(life.of(Measure.POWER_USED_COST), life.of(Measure.RESALE_GAIN)),
                        life.of(Account.ELECTROLYSER, Measure.VARIABLE_COST)));
        // The wear of a stack that is never replaced costs nothing.
        double[] replaced = life.of(CashFlowLine.REPLACEMENT);
        int lastReplaced = IntStream.range(0, mwh.length)
                .filter(year -> replaced[year] > 0)
                .max()
                .orElse(-1);
        double lost = blind.map(own -> IntStream.rangeClosed(0, lastReplaced)
                        .filter(year -> mwh[year] > 0 && own.wearPerMwh(year) > 0)
                        .mapToDouble(year -> Math.max(0, own.wearPerMwh(year) * mwh[year] - Math.max(0, earned[year])))
                        .sum())
                .orElse(0.0);
        if (lost > 0) {
            warnings.add("In some years the stack's wear costs more than the electrolyser's hours earn" + where
                    + ", by " + Money.of(lost, totals.model().currency())
                    + " in all. Dispatch does not count it. Set electrolyser.replacement.in_dispatch: true.");
        }
    }

    private static void ofForesight(Totals totals, String where, Set<String> warnings) {
        double share = (double) totals.design().cell().foreseenYears()
                / totals.paths()
                / totals.model().years();
        if (share > 0 || totals.sweepForesaw()) {
            warnings.add(
                    "With dispatch.foresight_hours, no plan met the "
                            + (totals.model().written().stores().isEmpty()
                                    ? "tests of matching"
                                    : "deliveries and the reserve")
                            + " in "
                            + (share > 0 ? Words.percent(share) + " of the years" : "some years of the sweep's cells")
                            + where
                            + ". Those were planned with perfect foresight, which flatters the storage. Enlarge the tank or the electrolyser.");
        }
    }

    /** The paths themselves are held against the site's mean, so this catches a miss whatever its cause. */
    private static void ofMeanOutput(Totals totals, Generator generator, String where, Set<String> warnings) {
        ProjectModel model = totals.model();
        Double wanted = model.market().outputs().means().get(generator.kind());
        OptionalDouble valued = SiteFigures.meanOutput(totals, generator);
        if (wanted == null || valued.isEmpty() || generator.series() instanceof SeriesKey.OfSite) {
            return;
        }
        double mean = valued.getAsDouble();
        if (Math.abs(mean / model.uncertainty().meanFactor(generator.kind()) - wanted) > 0.01 * wanted) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "market.mean_%s is %s%s, but the paths that were valued have a mean of %.4f. A model's drift or trend, year_weights, clipping or too few years can each cause that.",
                    generator.kind().capacityFactorKey(),
                    Words.number(wanted),
                    where,
                    mean));
        }
    }
}
