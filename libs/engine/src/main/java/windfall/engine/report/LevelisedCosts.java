package windfall.engine.report;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Investment;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.statistics.Sums;

/** A design's costs per MWh and per kg. Each is a present cost over a present quantity. */
final class LevelisedCosts {
    private final Timeline timeline;
    private final MeanLife project;
    private final MeanLife alone;
    private final Investment investment;
    private final DesignSums sums;
    private final double taxRate;

    LevelisedCosts(Totals totals) {
        sums = totals.design();
        timeline = totals.model().timeline();
        project = new MeanLife(sums.project(), timeline);
        alone = new MeanLife(sums.withoutHydrogen(), timeline);
        investment = totals.investment();
        taxRate = totals.model().financing().tax().rate();
    }

    /** How a quantity is discounted. */
    enum Rate {
        NOMINAL,
        REAL
    }

    private double present(double[] quantity, Rate rate) {
        return rate == Rate.REAL ? timeline.presentReal(quantity) : timeline.present(quantity);
    }

    /** The own generators and the battery without hydrogen: their present cost over the present MWh that they sell. */
    @Nullable
    Double lcoe(Rate rate) {
        return alone.present(Measure.AVAILABLE_MWH) > 0 ? costPerMwhSold(rate) : null;
    }

    private @Nullable Double costPerMwhSold(Rate rate) {
        return Sums.ratio(
                generatorsFixedCost() + alone.present(Measure.VARIABLE_COST) + alone.present(Measure.IMPORT_COST),
                present(alone.of(Measure.EXPORTED_MWH), rate));
    }

    /**
     * At opportunity cost, power costs what is bought and what the generators no longer earn. The full cost adds any loss of the
     * project without hydrogen, which the hydrogen must then carry. For the whole plant, it
     * costs what is bought and all that the generators cost, from which the power that they sell may be taken at its
     * own cost. After tax, the cost is (1 - tax rate) x the hydrogen plant's sales, less the NPV that it adds.
     */
    Valuation.Lcoh lcoh(Rate rate) {
        double kg = present(project.of(Measure.MADE_KG), rate);
        double whole = hydrogenPlantCost()
                + generatorsFixedCost()
                + project.present(Measure.VARIABLE_COST)
                + project.present(Measure.IMPORT_COST)
                + project.present(Measure.PURCHASE_COST);
        double surplus = Objects.requireNonNullElse(costPerMwhSold(Rate.NOMINAL), 0.0)
                        * timeline.present(Sums.plus(
                                project.of(Account.Kind.OWN_GENERATOR, Measure.EXPORTED_MWH),
                                Sums.minus(
                                        project.of(Account.BATTERY, Measure.EXPORTED_MWH),
                                        project.of(Account.Kind.PURCHASED_GENERATOR, Measure.RESOLD_MWH))))
                + resaleAtCost();
        double afterTax = (1 - taxRate) * timeline.presentMargin(project.hydrogenPlantSales())
                - sums.added().mean();
        double lossAlone = Math.max(0, generatorsFixedCost() - timeline.presentMargin(alone.margin()));
        return new Valuation.Lcoh(
                Sums.ratio(opportunityCost() + lossAlone, kg),
                Sums.ratio(opportunityCost(), kg),
                Sums.ratio(whole, kg),
                Sums.ratio(whole - surplus, kg),
                Sums.ratio(afterTax, kg));
    }

    Valuation.@Nullable LcohParts parts() {
        Double perKg = Sums.ratio(1, timeline.present(project.of(Measure.MADE_KG)));
        if (perKg == null) {
            return null;
        }
        double bought = project.present(Measure.IMPORT_COST)
                - alone.present(Measure.IMPORT_COST)
                + project.present(Measure.PURCHASE_COST)
                + project.present(Account.Kind.PURCHASED_GENERATOR, Measure.VARIABLE_COST)
                - resaleAtCost();
        double variable = project.present(Account.Kind.ELECTROLYSER, Measure.VARIABLE_COST);
        return new Valuation.LcohParts(
                perKg * (investment.hydrogenPlant() * timeline.carry() + project.present(CashFlowLine.HYDROGEN_CAPEX)),
                perKg * project.present(CashFlowLine.HYDROGEN_OPEX),
                perKg * project.present(CashFlowLine.REPLACEMENT),
                perKg * project.present(CashFlowLine.HYDROGEN_DECOMMISSIONING),
                perKg * bought,
                perKg * (runningCost() - bought - variable),
                perKg * variable);
    }

    /** Power and variable costs, at opportunity cost. */
    @Nullable
    Double variableCostPerKg() {
        return Sums.ratio(runningCost(), timeline.present(project.of(Measure.MADE_KG)));
    }

    /** This is the sum that each cell of a sweep has too. */
    private double opportunityCost() {
        return sums.cell().presentCost() / sums.cell().npv().paths();
    }

    private double runningCost() {
        return opportunityCost() - hydrogenPlantCost();
    }

    /** What the resale of purchased power brings, up to what that power cost. */
    private double resaleAtCost() {
        return project.present(Account.Kind.PURCHASED_GENERATOR, Measure.POWER_REVENUE)
                + project.present(Measure.RESOLD_VALUE)
                - project.present(Measure.RESALE_GAIN);
    }

    private double hydrogenPlantCost() {
        return investment.hydrogenPlant() * timeline.carry()
                + project.present(CashFlowLine.HYDROGEN_CAPEX)
                + project.present(CashFlowLine.HYDROGEN_OPEX)
                + project.present(CashFlowLine.REPLACEMENT)
                + project.present(CashFlowLine.HYDROGEN_DECOMMISSIONING);
    }

    private double generatorsFixedCost() {
        return investment.generators() * timeline.carry()
                + project.present(CashFlowLine.GENERATORS_CAPEX)
                + project.present(CashFlowLine.GENERATORS_DECOMMISSIONING)
                + project.present(CashFlowLine.GENERATORS_OPEX)
                + project.present(CashFlowLine.BATTERY_REPLACEMENT)
                + project.present(CashFlowLine.OVERHAUL);
    }
}
