package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.rows.Tally;
import windfall.engine.dispatch.stores.Flows;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;

/**
 * Books the generators and the grid, and what the electrolyser's power costs. The electrolyser takes the generators'
 * power first. A battery's charge counts as the electrolyser's by the share of the year's discharge that goes to it,
 * and the rest counts as sold again.
 */
final class SupplyBooks {
    private final YearHours all;
    private final StoreYear year;
    private final Flows flows;
    private final Lines lines;
    private final boolean makesHydrogen;

    /** The share of the battery's discharge that is exported, and what that earns for each MWh of its charge. */
    private final double exportedShare;

    private final double earnedPerCharge;
    private final double roundTrip;

    /** Where a block's amounts are added. */
    interface Lines {
        void add(Site site, Account account, Measure measure, Row amount);
    }

    private record Use(Supply.Source source, Site.Seller seller, Row exported, Row supplied) {
        boolean purchased() {
            return source.account().kind() == Account.Kind.PURCHASED_GENERATOR;
        }

        Row running() {
            return exported.plus(supplied);
        }
    }

    SupplyBooks(YearHours all, Flows flows, boolean makesHydrogen, Lines lines) {
        this.all = all;
        this.flows = flows;
        this.makesHydrogen = makesHydrogen;
        this.lines = lines;
        year = all.year;
        roundTrip = year.battery()
                .map(battery -> battery.efficiency() * battery.efficiency())
                .orElse(1.0);
        Tally toLine = new Tally();
        Tally toLoad = new Tally();
        Tally earned = new Tally();
        year.battery()
                .ifPresent(battery -> Block.each(year.hours(), block -> {
                    Row exported = block.of(flows.dischargedToLine);
                    toLine.add(exported);
                    toLoad.add(block.of(flows.dischargedToLoad));
                    earned.add(exported.times(block.of(all.price).plus(-battery.variableCost())));
                }));
        exportedShare = toLine.total() > 0 ? toLine.total() / (toLine.total() + toLoad.total()) : 0;
        earnedPerCharge = toLine.total() > 0 ? roundTrip * earned.total() / toLine.total() : 0;
    }

    /** @param line what the battery and the fuel cells leave of it */
    void book(Site site, Row line) {
        Row imported = year.supply().importLimitMw() == 0 ? site.zero : site.of(flows.imported);
        Row importPrice = site.price.plus(year.supply().importFeePerMwh());
        Row charged = year.battery().isPresent() ? site.of(flows.charged) : site.zero;
        Row traded = imported.min(charged).times(exportedShare);
        lines.add(site, Account.GRID, Measure.IMPORTED_MWH, imported);
        lines.add(site, Account.GRID, Measure.IMPORT_COST, imported.times(importPrice));
        lines.add(site, Account.GRID, Measure.RESOLD_MWH, traded);
        List<Use> uses = uses(site);
        Row room = line;
        Row supplied = site.zero;
        for (int i = 0; i < uses.size(); i++) {
            book(site, uses.get(i), all.gross[i]);
            room = room.minus(uses.get(i).exported);
            supplied = supplied.plus(uses.get(i).supplied);
        }
        if (!makesHydrogen) {
            return;
        }
        Row resoldShare = charged.minus(imported)
                .positivePart()
                .times(exportedShare)
                .over(supplied.max(site.of(1e-9)))
                .min(1);
        Row cost = imported.minus(traded)
                .times(importPrice)
                .plusProduct(
                        ownCost(site, uses, room.positivePart()), site.of(1).minus(resoldShare));
        if (year.battery().isPresent()) {
            cost = cost.plus(
                    site.of(flows.dischargedToLoad).times(year.battery().get().variableCost()));
            for (Use use : uses.stream().filter(Use::purchased).toList()) {
                bookResoldByBattery(site, use, uses, use.supplied.times(resoldShare), imported);
            }
        }
        lines.add(site, Account.ELECTROLYSER, Measure.POWER_USED_COST, cost);
    }

    /** Generators whose exports earn the same share them in proportion, as in the merit order. */
    private List<Use> uses(Site site) {
        List<Supply.Source> sources = year.supply().sources();
        Row tiny = site.of(1e-9);
        List<Use> uses = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            Site.Seller own = site.generator(i);
            int place = year.supply().poolsGenerators() ? 0 : i;
            Row exported = site.of(flows.exported[place]);
            Row supplied = site.of(flows.supplied[place]);
            if (year.supply().poolsGenerators()) {
                Site.Seller pool = site.generators.get(0);
                Row left = pool.available().minus(exported);
                exported =
                        exported.times(own.exportable().over(pool.exportable().max(tiny)));
                supplied = supplied.times(
                        own.available().minus(exported).over(left.max(tiny)).within(site.zero, site.of(1)));
            }
            uses.add(new Use(sources.get(i), own, exported, supplied));
        }
        if (uses.size() < 2 || year.supply().poolsGenerators() || year.supply().hasTwoSalePrices()) {
            return uses;
        }
        List<Row> offered = uses.stream()
                .map(use -> use.running().min(use.seller.exportable()))
                .toList();
        Row share = uses.get(0)
                .exported
                .plus(uses.get(1).exported)
                .over(offered.get(0).plus(offered.get(1)).max(tiny));
        return IntStream.range(0, 2)
                .mapToObj(i -> {
                    Use use = uses.get(i);
                    Row exported = offered.get(i).times(share);
                    return new Use(
                            use.source,
                            use.seller,
                            exported,
                            use.running().minus(exported).positivePart());
                })
                .toList();
    }

    private void book(Site site, Use use, float[] gross) {
        Account account = use.source.account();
        Row available = site.of(gross).minus(use.seller.exportable()).plus(use.seller.available());
        Row running = use.running();
        lines.add(site, account, Measure.AVAILABLE_MWH, available);
        lines.add(site, account, Measure.EXPORTED_MWH, use.exported);
        lines.add(site, account, Measure.SUPPLIED_MWH, use.supplied);
        lines.add(site, account, Measure.SPILLED_MWH, available.minus(running).positivePart());
        lines.add(site, account, Measure.POWER_REVENUE, use.exported.times(use.seller.salePrice()));
        lines.add(site, account, Measure.VARIABLE_COST, running.times(use.seller.cost()));
        if (use.purchased()) {
            lines.add(
                    site,
                    account,
                    Measure.PURCHASE_COST,
                    use.seller.available().times(use.source.purchasePricePerMwh()));
        }
    }

    /** What the own generators' supply costs, with the sales that it forgoes. */
    private Row ownCost(Site site, List<Use> uses, Row room) {
        Row cost = site.zero;
        Row lineLeft = room;
        for (int i = 0; i < uses.size(); i++) {
            Use own = uses.get(i);
            if (!own.purchased()) {
                Row earns = own.seller.salePrice().minus(own.seller.cost()).positivePart();
                Row forgone = own.seller.exportable().partIn(own.exported, own.supplied.min(lineLeft));
                lineLeft = lineLeft.minus(forgone);
                cost = cost.plusProduct(own.supplied, own.seller.cost()).plusProduct(forgone, earns);
                if (own.source.creditPerMwh() > 0) {
                    cost = cost.plus(own.supplied.minus(forgone).times(own.source.creditPerMwh()));
                }
                if (year.supply().mixesOwners()) {
                    // Own power that would have paid, and is spilled while purchased power has the line, counts against
                    // the gain on resale.
                    Use purchase = uses.get(1 - i);
                    Row lost = own.seller
                            .exportable()
                            .partIn(own.running(), purchase.exported)
                            .times(earns);
                    lines.add(site, purchase.source.account(), Measure.RESALE_GAIN, site.zero.minus(lost));
                    lines.add(site, Account.ELECTROLYSER, Measure.POWER_USED_COST, lost);
                }
            }
        }
        return cost;
    }

    /**
     * Purchased power that the battery sells again is worth what the battery would otherwise have paid: nothing for own
     * power that is spilled, the price for own exports and for imports, and beyond those all that it earns.
     */
    private void bookResoldByBattery(Site site, Use purchase, List<Use> uses, Row resold, Row imported) {
        Row free = site.zero;
        Row atPrice = site.of(year.supply().importLimitMw()).minus(imported).positivePart();
        for (Use own : uses.stream().filter(use -> !use.purchased()).toList()) {
            free = free.plus(own.seller.available().minus(own.running()).positivePart());
            atPrice = atPrice.plus(own.exported);
        }
        Row beyond = resold.minus(free).minus(atPrice).positivePart();
        lines.add(site, purchase.source.account(), Measure.RESOLD_MWH, resold.times(roundTrip));
        lines.add(
                site,
                purchase.source.account(),
                Measure.RESOLD_VALUE,
                resold.partIn(free, atPrice).times(site.price).plus(beyond.times(earnedPerCharge)));
    }

    /** The electrolyser bears what a purchase costs after its resale, but gets none of a gain. All blocks must have been booked. */
    void closePurchases(Ledger ledger, int column) {
        for (Supply.Source source : year.supply().sources()) {
            if (source.account().kind() == Account.Kind.PURCHASED_GENERATOR) {
                ToDoubleFunction<Measure> line = measure -> ledger.open(source.account(), measure)[column];
                double net = line.applyAsDouble(Measure.POWER_REVENUE)
                        + line.applyAsDouble(Measure.RESOLD_VALUE)
                        - line.applyAsDouble(Measure.VARIABLE_COST)
                        - line.applyAsDouble(Measure.PURCHASE_COST);
                double used =
                        line.applyAsDouble(Measure.SUPPLIED_MWH) - line.applyAsDouble(Measure.RESOLD_MWH) / roundTrip;
                double gain = Math.max(
                        0,
                        line.applyAsDouble(Measure.RESALE_GAIN)
                                + net
                                + (source.purchasePricePerMwh() + source.costPerMwh()) * used);
                ledger.open(source.account(), Measure.RESALE_GAIN)[column] = gain;
                ledger.open(Account.ELECTROLYSER, Measure.POWER_USED_COST)[column] += gain - net;
            }
        }
    }
}
