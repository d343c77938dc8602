package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import windfall.engine.dispatch.rows.Curve;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.StoreYear;

/**
 * The power that the electrolyser and the battery can take, as steps in the order of cost. What pays is first put on
 * the line. The steps are then each generator's spare power, the exports that could be kept back, and imports.
 */
final class PowerOffer {
    /** The rank of what goes first or last at any price. */
    private static final double FAR = 1e12;

    final Curve curve;

    /** What is left of the line while nothing is kept back. */
    final Row room;

    private final Site site;
    private final List<Curve.Step> ranked = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Row[] exports;
    private final Row dischargeOnLine;
    private final Row dischargeOffLine;
    private Row earnings;
    private Row netImports;

    /** Where a step's power comes from. */
    private enum Origin {
        SPARE,
        EXPORTS,
        DISCHARGE_OFF_LINE,
        DISCHARGE_ON_LINE,
        GRID,

        /** Imports in a strict hour, which a generator's exports match. */
        MATCHED_GRID,

        /** Those exports kept back after all, less the imports that they then no longer match. */
        MATCHING_EXPORTS
    }

    /** The imports are what a MWh of it adds to imports less exports. */
    private record Step(Origin origin, int generator, Row cost, double imports) {}

    /**
     * What the other parts have settled.
     *
     * @param keepable how much of the discharge on the line may feed the electrolyser instead
     * @param fuelCells power that is on the line for sure
     * @param rivals fuel cells that will be planned again, and so compete for the line at their present cost
     * @param matchingPrice what a MWh of net imports costs in the tests of matching, which the order of the steps allows for
     * @param importsInStrictHours whether there are imports in the hours that matching would leave none for renewable hydrogen
     */
    record Terms(
            Row discharge,
            Row keepable,
            Row fuelCells,
            List<Site.Seller> rivals,
            Row matchingPrice,
            boolean importsInStrictHours) {
        Terms with(Row otherDischarge, Row otherKeepable) {
            return new Terms(otherDischarge, otherKeepable, fuelCells, rivals, matchingPrice, importsInStrictHours);
        }

        Terms withMoreFuelCells(Row more) {
            return new Terms(discharge, keepable, fuelCells.plus(more), rivals, matchingPrice, importsInStrictHours);
        }
    }

    PowerOffer(Site site, Terms terms) {
        this.site = site;
        Row line = site.of(site.window.all.lineMw).minus(terms.fuelCells);
        boolean fits = terms.discharge.isZero()
                || (terms.fuelCells.isZero()
                        && site.year.battery().orElseThrow().powerMw() <= site.window.all.lineMw);
        dischargeOnLine = fits ? terms.discharge : terms.discharge.min(line.positivePart());
        dischargeOffLine = terms.discharge.minus(dischargeOnLine);
        Row sure = terms.fuelCells.plus(dischargeOnLine);
        earnings = sure.times(site.price)
                .minus(terms.discharge.times(
                        site.year.battery().map(StoreYear.Cells::variableCost).orElse(0.0)));
        netImports = site.year.matching().isPresent() ? site.zero.minus(sure) : site.zero;
        List<Site.Seller> sellers = terms.rivals.isEmpty()
                ? site.generators
                : Stream.concat(site.generators.stream(), terms.rivals.stream()).toList();
        exports = new Row[sellers.size()];
        room = shareLine(sellers, line.minus(dischargeOnLine), terms.matchingPrice);
        add(Origin.DISCHARGE_OFF_LINE, 0, dischargeOffLine, site.of(-FAR), site.zero, 0);
        for (int i = 0; i < site.generators.size(); i++) {
            add(
                    Origin.SPARE,
                    i,
                    sellers.get(i).available().minus(exports[i]),
                    sellers.get(i).cost(),
                    sellers.get(i).cost(),
                    0);
        }
        Row importLimit = site.of(site.year.supply().importLimitMw());
        for (int i = 0; i < site.generators.size(); i++) {
            importLimit = importLimit.minus(addExports(i, importLimit, terms.matchingPrice));
        }
        add(
                Origin.DISCHARGE_ON_LINE,
                0,
                dischargeOnLine.min(terms.keepable),
                site.price.plus(terms.matchingPrice),
                site.price,
                1);
        addImports(terms, importLimit);
        curve = new Curve(site.block, ranked);
    }

    /** The result is what they leave. */
    private Row shareLine(List<Site.Seller> sellers, Row line, Row matchingPrice) {
        List<Curve.Step> claims = new ArrayList<>();
        for (Site.Seller seller : sellers) {
            Row loss = seller.cost().minus(seller.salePrice().plus(matchingPrice.times(seller.matched())));
            claims.add(new Curve.Step(loss, loss.ifBelow(site.zero, seller.exportable(), site.zero)));
        }
        Curve order = new Curve(site.block, claims);
        Row left = line;
        for (int i = 0; i < exports.length; i++) {
            exports[i] = order.part(i, line);
            earnings = earnings.plusProduct(
                    exports[i], sellers.get(i).salePrice().minus(sellers.get(i).cost()));
            netImports = site.year.matching().isPresent()
                    ? netImports.minus(exports[i].times(sellers.get(i).matched()))
                    : netImports;
            left = left.minus(exports[i]);
        }
        return left;
    }

    /** In a strict hour imports come last, so that they only ever add to what the generators make. */
    private void addImports(Terms terms, Row limit) {
        if (!limit.isZero()) {
            Row cost = site.price.plus(site.year.supply().importFeePerMwh());
            add(
                    Origin.GRID,
                    0,
                    terms.importsInStrictHours ? limit : site.zero.ifBelow(site.strict, site.zero, limit),
                    site.zero.ifBelow(site.strict, site.of(FAR), cost.plus(terms.matchingPrice)),
                    cost,
                    1);
        }
    }

    /**
     * Where a contract covers a part of the exports, it can pay to leave them on the line, and to import as much as the
     * other part matches, even in a strict hour. The result is those imports.
     */
    private Row addExports(int generator, Row importLimit, Row matchingPrice) {
        Site.Seller own = site.generators.get(generator);
        double share = own.matched();
        Row rank = own.salePrice().plus(matchingPrice.times(share));
        if (share == 0 || share == 1 || site.strict.isZero() || importLimit.isZero()) {
            add(Origin.EXPORTS, generator, exports[generator], rank, own.salePrice(), share);
            return site.zero;
        }
        Row cost = site.price.plus(site.year.supply().importFeePerMwh());
        Row imports = cost.plus(matchingPrice)
                .ifBelow(rank, exports[generator].times(share).min(importLimit).times(site.strict), site.zero);
        Row afterAll = own.salePrice().minus(cost.times(share)).times(1 / (1 - share));
        add(Origin.MATCHED_GRID, generator, imports, cost.plus(matchingPrice), cost, 1);
        add(
                Origin.EXPORTS,
                generator,
                exports[generator].minus(imports.times(1 / share)).positivePart(),
                rank,
                own.salePrice(),
                share);
        add(Origin.MATCHING_EXPORTS, generator, imports.times((1 - share) / share), afterAll.max(rank), afterAll, 0);
        return imports;
    }

    /** The generators' power that is not on the line. */
    Row spare() {
        Row sum = site.zero;
        for (int i = 0; i < steps.size(); i++) {
            sum = steps.get(i).origin == Origin.SPARE ? sum.plus(ranked.get(i).amount()) : sum;
        }
        return sum;
    }

    private void add(Origin origin, int generator, Row amount, Row rank, Row cost, double imports) {
        if (!amount.isZero()) {
            steps.add(new Step(origin, generator, cost, imports));
            ranked.add(new Curve.Step(rank, amount));
        }
    }

    /** What a MWh of a step costs. */
    Row cost(int step) {
        return steps.get(step).cost;
    }

    /** What the power side earns when this much is taken. */
    Row margin(Row taken) {
        Row cost = site.zero;
        for (int i = 0; i < steps.size(); i++) {
            cost = steps.get(i).cost.isZero() ? cost : cost.plusProduct(curve.part(i, taken), steps.get(i).cost);
        }
        return earnings.minus(cost);
    }

    /** Imports less the exports that count against them, when this much is taken. The plant must have matching. */
    Row netImports(Row taken) {
        Row sum = netImports;
        for (int i = 0; i < steps.size(); i++) {
            sum = steps.get(i).imports == 0
                    ? sum
                    : sum.plusProduct(curve.part(i, taken), site.of(steps.get(i).imports));
        }
        return sum;
    }

    /** The discharge that the line has no room for. */
    Row dischargeOffLine() {
        return dischargeOffLine;
    }

    /** All that it has without the grid. */
    Row ownPower() {
        Row sum = site.zero;
        for (int i = 0; i < steps.size(); i++) {
            sum = steps.get(i).origin == Origin.GRID
                    ? sum
                    : sum.plus(ranked.get(i).amount());
        }
        return sum;
    }

    /** Where power goes. */
    record Routes(List<Row> exported, List<Row> supplied, Row imported, Row dischargedToLine, Row dischargedToLoad) {}

    Routes routes(Row taken) {
        List<Row> exported = new ArrayList<>();
        List<Row> supplied = new ArrayList<>();
        Row imported = from(Origin.GRID, 0, taken);
        for (int i = 0; i < site.generators.size(); i++) {
            double share = site.generators.get(i).matched();
            Row afterAll = share == 1
                    ? site.zero
                    : from(Origin.MATCHING_EXPORTS, i, taken).times(1 / (1 - share));
            Row matched = from(Origin.MATCHED_GRID, i, taken).minus(afterAll.times(share));
            imported = imported.plus(matched.positivePart());
            Row kept = from(Origin.EXPORTS, i, taken).plus(afterAll);
            exported.add(exports[i].minus(kept));
            supplied.add(kept.plus(from(Origin.SPARE, i, taken)));
        }
        Row kept = from(Origin.DISCHARGE_ON_LINE, 0, taken);
        return new Routes(
                exported,
                supplied,
                imported,
                dischargeOnLine.minus(kept),
                kept.plus(from(Origin.DISCHARGE_OFF_LINE, 0, taken)));
    }

    private Row from(Origin origin, int generator, Row taken) {
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).origin == origin && steps.get(i).generator == generator) {
                return curve.part(i, taken);
            }
        }
        return site.zero;
    }
}
