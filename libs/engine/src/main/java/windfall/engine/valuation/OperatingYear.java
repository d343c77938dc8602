package windfall.engine.valuation;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.Flow;
import windfall.engine.finance.Basis;
import windfall.engine.finance.Investment;
import windfall.engine.finance.Line;
import windfall.engine.project.Hydrogen;
import windfall.engine.project.Project;

/** One year's means over paths, in money of the day. Costs are positive. */
public record OperatingYear(
        int year,
        double windMwh,
        double exportedMwh,
        double importedMwh,
        double spilledMwh,
        double electrolyserMwh,
        double fuelCellMwh,
        double hydrogenKg,
        double powerRevenue,
        double hydrogenRevenue,
        double otherRevenue,
        double powerCost,
        double variableCost,
        double margin,
        double fixedOpex,
        double replacement,
        double decommissioning,
        double depreciation,
        double interest,
        double principal,
        double tax,
        double cashFlow,
        double discountFactor,
        double windAloneCashFlow,
        double supportCost,
        @Nullable Double thresholdPricePerMwh,
        @Nullable Double productionCostPerKg,
        @Nullable Double premiumToMatchPowerPerKg,
        double co2AvoidedT,
        @Nullable Double renewableShare) {

    static OperatingYear of(Fold fold, Basis basis, int year) {
        Project project = fold.project;
        ToDoubleFunction<Flow> mean = flow -> fold.mean(flow, year);
        ToDoubleFunction<Flow> money = flow -> fold.mean(flow, year) * basis.marginFactor(year);
        ToDoubleFunction<Line> line = which -> fold.mean(which, year);
        double index = basis.index(year);
        double kg = mean.applyAsDouble(Flow.HYDROGEN_KG);
        double mwh = mean.applyAsDouble(Flow.ELECTROLYSER_MWH);
        double imported = mean.applyAsDouble(Flow.IMPORTED_MWH);
        double powerUsed = mean.applyAsDouble(Flow.POWER_USED_COST);
        double capexShare =
                Investment.of(project, project.electrolyser().capacityMw()).hydrogenPlant() / basis.years();
        double productionCost = index * (powerUsed + mean.applyAsDouble(Flow.HYDROGEN_VARIABLE_COST) + capexShare)
                + line.applyAsDouble(Line.HYDROGEN_OPEX);
        // A rule that took all the power there was, or none, has no threshold to speak of.
        double threshold = mean.applyAsDouble(Flow.THRESHOLD);
        boolean bounded = project.byMargin()
                || (project.storage().isEmpty()
                        && mwh > 0
                        && mean.applyAsDouble(Flow.SHORTFALL_MWH) == 0
                        && Math.abs(threshold) < 1e6);
        return new OperatingYear(
                project.startYear() + year,
                mean.applyAsDouble(Flow.WIND_MWH),
                mean.applyAsDouble(Flow.EXPORTED_MWH),
                imported,
                fold.flows.spilledMwh(year) / fold.paths(),
                mwh,
                mean.applyAsDouble(Flow.FUEL_CELL_MWH),
                kg,
                money.applyAsDouble(Flow.POWER_REVENUE),
                money.applyAsDouble(Flow.HYDROGEN_REVENUE),
                money.applyAsDouble(Flow.OTHER_REVENUE),
                money.applyAsDouble(Flow.POWER_COST),
                money.applyAsDouble(Flow.WIND_VARIABLE_COST) + money.applyAsDouble(Flow.HYDROGEN_VARIABLE_COST),
                fold.flows.margin(year) / fold.paths() * basis.marginFactor(year),
                line.applyAsDouble(Line.WIND_OPEX) + line.applyAsDouble(Line.HYDROGEN_OPEX),
                line.applyAsDouble(Line.REPLACEMENT),
                line.applyAsDouble(Line.DECOMMISSIONING),
                line.applyAsDouble(Line.DEPRECIATION),
                line.applyAsDouble(Line.INTEREST),
                line.applyAsDouble(Line.PRINCIPAL),
                line.applyAsDouble(Line.TAX),
                line.applyAsDouble(Line.CASH_FLOW),
                basis.discount(year),
                fold.aloneFlows[year] / fold.paths(),
                money.applyAsDouble(Flow.SUPPORT_COST),
                bounded ? threshold * index : null,
                Figures.ratio(productionCost, kg),
                Figures.ratio(index * Math.max(0, powerUsed - mean.applyAsDouble(Flow.HYDROGEN_REVENUE)), kg),
                fold.hydrogenSoldMwh(year) * Hydrogen.GAS_CO2_T_PER_MWH
                        - imported * project.grid().co2TPerMwh(),
                Figures.ratio(mwh - imported, mwh));
    }
}
