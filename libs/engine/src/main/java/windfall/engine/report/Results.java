package windfall.engine.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Measure;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Uncertainty;
import windfall.engine.plant.Investment;
import windfall.engine.series.Series;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.planning.BreakEven;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.simulation.wire.Risk;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** Puts a valuation together from the totals of a project and its variants. */
public final class Results {
    private static final String NO_HYDROGEN = "No hydrogen is made.";

    private static final String NO_ODDS = "No scenario has a probability.";

    private final Totals totals;
    private final ProjectModel model;
    private final Notes notes;

    public Results(Totals totals, List<String> warnings) {
        this.totals = totals;
        model = totals.model();
        notes = new Notes(warnings);
    }

    /** The value of a key that meets a goal, and the sentence that says so. */
    public record Answer(Valuation.Solved solved, String sentence) {}

    public Valuation valuation(
            List<Variant.Scenario> scenarios,
            List<Variant.Swing> swings,
            Optional<Valuation.Design> sizing,
            Optional<Answer> answer) {
        DesignSums sums = totals.design();
        PathValues paths = totals.pathValues();
        List<OperatingYear> years = OperatingYears.of(totals);
        Set<String> sized = sizing.map(design -> design.capacities().keySet()).orElse(Set.of());
        Valuation.Yields yields = new ReturnFigures(totals, notes).yields();
        Valuation.Alternatives alternatives = alternatives(scenarios, swings);
        Valuation.Costs costs = costs(yields);
        Valuation.BreakEvens breakEvens = explained(breakEvens(totals));
        Map<String, Double> shares = varianceShares();
        PlantUse operation = new PlantUses(totals).use();
        Caveats.ofValuation(totals, scenarios, swings, notes.warnings);
        Caveats.ofAlternatives(totals, alternatives, sized, notes.warnings);
        List<String> warnings = Warnings.ranked(Caveats.decisive(totals, operation), notes.warnings);
        return new Valuation(
                model.currency(),
                totals.paths(),
                totals.viable(),
                answer.map(own -> own.sentence() + " ").orElse("")
                        + Verdict.of(totals, sized)
                        + Verdict.ofParts(model.written(), operation, model.currency()),
                Distribution.of(paths.npv(), sums.project().npv(), 0),
                Distribution.of(
                        paths.npvWithoutHydrogen(), sums.withoutHydrogen().npv(), 0),
                Distribution.of(Sums.minus(paths.npv(), paths.npvWithoutHydrogen()), sums.added(), 0),
                shares,
                Risks.of(
                        totals,
                        scenarios.stream()
                                .filter(scenario -> scenario.probability().isPresent())
                                .map(scenario -> scenario.totals().model())
                                .toList()),
                yields,
                costs,
                breakEvens,
                new Valuation.Effects(
                        supportCost(totals),
                        life().present(CashFlowLine.CREDITS),
                        years.stream()
                                .mapToDouble(year -> year.indicators().co2AvoidedT())
                                .sum()),
                outlay(),
                new DebtFigures(totals, notes).debt(),
                operation,
                sizing.orElse(null),
                notes.explain("solved", answer.map(Answer::solved).orElse(null), "The project has no solve."),
                years,
                alternatives,
                notes.nullReasons,
                warnings,
                (int) warnings.stream().filter(Warnings::isNoteOnData).count(),
                paths);
    }

    private MeanLife life() {
        return new MeanLife(totals.design().project(), model.timeline());
    }

    /** The present value of what support pays, net of what a cap takes back. */
    public static double supportCost(Totals totals) {
        return new MeanLife(totals.design().project(), totals.model().timeline()).present(Measure.SUPPORT);
    }

    static Valuation.Headline headline(Totals totals) {
        DesignSums sums = totals.design();
        LevelisedCosts costs = new LevelisedCosts(totals);
        return new Valuation.Headline(
                totals.viable(),
                Valuation.Estimate.of(sums.project().npv()),
                Valuation.Estimate.of(sums.withoutHydrogen().npv()),
                Valuation.Estimate.of(sums.added()),
                costs.lcoh(LevelisedCosts.Rate.NOMINAL),
                costs.variableCostPerKg(),
                sums.cell().meanKg() / totals.model().years(),
                new PlantUses(totals).npvPerMwh(),
                sums.project().loan().amount());
    }

    /** Where a premium is just a higher price, it follows from the price that was found. */
    static Valuation.BreakEvens breakEvens(Totals totals) {
        BreakEven byPrice = totals.search(BreakEven.Lever.PRICE);
        BreakEven.Outcome price = byPrice.outcome(totals.paths());
        Double root = price.root();
        if (BreakEven.levers(totals.model()).contains(BreakEven.Lever.PREMIUM)) {
            BreakEven byPremium = totals.search(BreakEven.Lever.PREMIUM);
            BreakEven.Outcome premium = byPremium.outcome(totals.paths());
            return new Valuation.BreakEvens(
                    root, premium.root(), Math.max(byPrice.standardError(price), byPremium.standardError(premium)));
        }
        if (root == null) {
            return new Valuation.BreakEvens(null, null, 0);
        }
        return new Valuation.BreakEvens(
                root,
                totals.viable() ? 0 : Math.max(0, root - totals.model().firstYearPrice()),
                byPrice.standardError(price));
    }

    private Valuation.BreakEvens explained(Valuation.BreakEvens found) {
        String never = model.written().electrolyserMw() == 0
                ? "There is no electrolyser."
                : "The design is not viable at any value.";
        return new Valuation.BreakEvens(
                notes.explain("break_even_hydrogen_price_per_kg", found.breakEvenHydrogenPricePerKg(), never),
                notes.explain(
                        "required_premium_per_kg",
                        found.requiredPremiumPerKg(),
                        found.breakEvenHydrogenPricePerKg() == null
                                ? never
                                : "The plant can make too little renewable hydrogen for any premium to pay."),
                found.breakEvenSamplingErrorPerKg());
    }

    private Valuation.Costs costs(Valuation.Yields yields) {
        LevelisedCosts costs = new LevelisedCosts(totals);
        Timeline timeline = model.timeline();
        Valuation.Lcoh lcoh = costs.lcoh(LevelisedCosts.Rate.NOMINAL);
        notes.explain("lcoh_per_kg", lcoh.opportunityCost(), NO_HYDROGEN);
        return new Valuation.Costs(
                notes.explain(
                        "lcoe_per_mwh",
                        costs.lcoe(LevelisedCosts.Rate.NOMINAL),
                        "The project has no generator of its own that sells power."),
                lcoh,
                new Valuation.Real(
                        costs.lcoe(LevelisedCosts.Rate.REAL),
                        costs.lcoh(LevelisedCosts.Rate.REAL),
                        timeline.real(timeline.discountRate()),
                        yields.wacc() == null ? null : timeline.real(yields.wacc())),
                notes.explain("lcoh_parts_per_kg", costs.parts(), NO_HYDROGEN),
                notes.explain("variable_cost_per_kg", costs.variableCostPerKg(), NO_HYDROGEN));
    }

    private Valuation.Outlay outlay() {
        Investment investment = totals.investment();
        MeanLife life = life();
        double carry = model.timeline().carry();
        return new Valuation.Outlay(
                new Valuation.Uses(
                        investment.in(Series.WIND.key()),
                        investment.in(Series.SOLAR.key()),
                        investment.in(Investment.BATTERY),
                        investment.in(Investment.ELECTROLYSER),
                        investment.in(Investment.STORAGE),
                        investment.in(Investment.OTHER)),
                new Valuation.Closing(life.loan().fee(), life.openingReserves()),
                new Valuation.Sources(
                        investment.grant(),
                        investment.net() * (carry - 1),
                        life.loan().amount(),
                        investment.net() - life.atStart(),
                        model.timeline().constructionYears() > 0
                                ? investment.net() + Math.max(0, -life.atStart())
                                : investment.net() - life.atStart()));
    }

    private @Nullable Map<String, Double> varianceShares() {
        Map<String, Double> shares = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(Risk.Kind.values())
                                .filter(kind -> kind != Risk.Kind.INPUT)
                                .map(Words::of),
                        model.uncertainty().inputs().stream().map(Uncertainty.Input::key))
                .forEach(risk -> shares.put(
                        risk,
                        totals.design()
                                .npvByRisk()
                                .getOrDefault(risk, Moments.NONE)
                                .squares()));
        double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
        shares.replaceAll((risk, variance) -> variance / total);
        return notes.explain("npv_variance_shares", total > 0 ? shares : null, "The NPV does not vary.");
    }

    private Valuation.Alternatives alternatives(List<Variant.Scenario> scenarios, List<Variant.Swing> swings) {
        Valuation.Headline base = headline(totals);
        Optional<ScenarioMixture> mixture = ScenarioMixture.of(totals, scenarios);
        return new Valuation.Alternatives(
                model.sweep().cells() == 0 ? null : SweepResult.of(totals),
                scenarios.stream().map(Variant.Scenario::result).toList(),
                notes.explain("expected_npv", mixture.map(ScenarioMixture::mean).orElse(null), NO_ODDS),
                notes.explain(
                        "npv_with_scenarios",
                        mixture.map(ScenarioMixture::distribution).orElse(null),
                        NO_ODDS),
                swings.stream().map(swing -> swing.result(base)).toList());
    }
}
