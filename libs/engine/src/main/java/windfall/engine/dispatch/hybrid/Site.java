package windfall.engine.dispatch.hybrid;

import java.util.ArrayList;
import java.util.List;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.series.Period;

/** A block of a window's hours, with what the market and the weather bring in them. */
final class Site {
    final Window window;
    final StoreYear year;
    final Conversion conversion;
    final Block block;
    final Row zero;
    final Row price;
    final List<Seller> generators = new ArrayList<>();

    /** This is 1 in the hours that count in the period's test of matching, and 0 in the others. */
    final Row tested;

    /** The same for the hours that must pass that test on their own. */
    final Row strict;

    /**
     * Something that can export.
     *
     * @param available what it can give at all, which is 0 where it can only export
     * @param matched the share of its exports that counts against imports
     */
    record Seller(Row exportable, Row available, Row salePrice, Row cost, double matched) {}

    Site(Window window, Block block) {
        this.window = window;
        this.block = block;
        year = window.year;
        conversion = window.all.conversion;
        zero = block.zero;
        price = block.of(window.all.price, window.from);
        List<Supply.Source> sources = year.supply().sources();
        for (int i = 0; i < sources.size(); i++) {
            Seller own = generator(i);
            if (i > 0 && year.supply().poolsGenerators()) {
                Seller first = generators.get(0);
                Row exportable = first.exportable.plus(own.exportable);
                boolean allExportable =
                        first.available.equals(first.exportable) && own.available.equals(own.exportable);
                generators.set(
                        0,
                        new Seller(
                                exportable,
                                allExportable ? exportable : first.available.plus(own.available),
                                first.salePrice,
                                first.cost,
                                first.matched));
            } else {
                generators.add(own);
            }
        }
        tested = year.matching()
                .map(tests -> Double.isFinite(tests.cheapPrice())
                        ? block.of(tests.cheapPrice()).ifBelow(price, block.of(1), zero)
                        : block.of(1))
                .orElse(zero);
        strict = year.matching().filter(tests -> tests.period() == Period.HOUR).isPresent() ? tested : zero;
    }

    /** One generator on its own, pooled or not. */
    Seller generator(int index) {
        Supply.Source source = year.supply().sources().get(index);
        Supply.Sale sale = source.sale();
        Row output = source.capacityMw() == 0 ? zero : block.of(window.all.exportable[index], window.from);
        Row contracted = price.times(1 - sale.fixedShare()).plus(sale.fixedShare() * sale.fixedPrice());
        return new Seller(
                output,
                output.times(1 + source.output().curtailedShare()),
                sale.paysAtNegativePrices() ? contracted : price.ifBelow(zero, price, contracted),
                block.of(source.costPerMwh()),
                1 - sale.fixedShare());
    }

    /** What a MWh of hydrogen costs to make, besides its power. */
    double hydrogenCost() {
        return year.electrolyser().variableCost() + window.tieBreak;
    }

    Row of(double constant) {
        return block.of(constant);
    }

    Row of(float[] hours) {
        return block.of(hours);
    }

    /** An array of no hours stands for 0. */
    Row ofAny(float[] hours) {
        return hours.length == 0 ? zero : block.of(hours);
    }
}
