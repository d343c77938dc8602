package windfall.engine.dispatch.stores;

import java.util.Arrays;
import java.util.List;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.Series;

/**
 * One store's choices through a year, with the other stores as they stand. Each hour starts from the most that the tank
 * can lose: the firm draw and the whole fuel cell. Each bid then adds to the level at a cost, by compressing hydrogen or
 * by holding the fuel cell back. Amounts are MWh in the tank.
 */
final class Bids {
    final Store store;
    final double[] loss;

    /** The bids of hour t are those from first[t] up to first[t + 1]; of them, those below firstCharge[t] hold back the fuel cell. */
    final int[] first;

    final int[] firstCharge;
    double[] cost;
    double[] amount;

    private final List<Supply.Source> sources;
    private final double share;
    private int count;

    /**
     * @param others in which the store's own row must be idle
     * @param share how much of its compressor and fuel cell it may use
     */
    Bids(StoreYear year, int index, Schedule others, double share) {
        this.share = share;
        store = year.stores().get(index);
        sources = year.supply().sources();
        double[] price = year.market().of(Series.PRICE);
        int hours = year.hours();
        loss = new double[hours];
        first = new int[hours + 1];
        firstCharge = new int[hours];
        cost = new double[3 * hours];
        amount = new double[3 * hours];
        StoreHour hour = new StoreHour(year);
        for (int t = 0; t < hours; t++) {
            double needed = Schedule.total(others.intake(), t);
            double fuelCells = Schedule.total(others.fuelCell(), t);
            hour.settle(t, needed, fuelCells);
            loss[t] = store.firmDrawMwh(t) + holdBack(price[t], hour, needed, fuelCells);
            firstCharge[t] = count;
            charge(hour, needed);
            first[t + 1] = count;
        }
    }

    /**
     * The fuel cell sells on the free part of the line, and beyond that in place of the generators, of which the one that
     * earns least leaves first. Its power may then replace imports or the other's, or make more hydrogen for sale.
     * Returns what all that would draw from the tank.
     */
    private double holdBack(double price, StoreHour hour, double needed, double fuelCells) {
        double draw = store.drawPerMwh();
        double free = Math.min(share * store.freeMw(), hour.room(fuelCells));
        double left = share * store.freeMw() - free;
        double imports = hour.importedMw();
        double forSaleRoom = hour.roomForSaleMw(needed);
        double drawn = 0;
        int firstToLeave = sources.size() > 1 && earns(hour, 1) < earns(hour, 0) ? 1 : 0;
        for (int i = 0; i < sources.size(); i++) {
            int source = i == 0 ? firstToLeave : 1 - firstToLeave;
            double cost = sources.get(source).costPerMwh();
            double otherCost = sources.get(sources.size() - 1 - source).costPerMwh();
            double displaced = Math.min(left, hour.exportedMw(source));
            double forImports = hour.order.importPrice() > cost ? Math.min(displaced, imports) : 0;
            double forOther = otherCost > cost ? Math.min(displaced - forImports, hour.spareTakenMw(1 - source)) : 0;
            double forSale = hour.saleValue() > cost ? Math.min(displaced - forImports - forOther, forSaleRoom) : 0;
            double net = price - hour.order.salePrice(source);
            drawn += add((net + cost) / draw, (displaced - forImports - forOther - forSale) * draw)
                    + add((net + hour.saleValue()) / draw, forSale * draw)
                    + add((net + hour.order.importPrice()) / draw, forImports * draw)
                    + add((net + otherCost) / draw, forOther * draw);
            left -= displaced;
            imports -= forImports;
            forSaleRoom -= forSale;
        }
        return drawn + add(price / draw, free * draw);
    }

    /** What a generator's exported MWh earns after its variable cost. */
    private double earns(StoreHour hour, int source) {
        return hour.order.salePrice(source) - sources.get(source).costPerMwh();
    }

    private void charge(StoreHour hour, double needed) {
        double efficiency = store.compressorEfficiency();
        double end = Math.min(hour.mostHydrogen(), needed + share * store.compressorMw() / efficiency);
        int start = count;
        for (double at = needed; at < end - 1e-9; ) {
            double next = Math.min(end, hour.nextCorner(at));
            double price = hour.marginalCost((at + next) / 2) / efficiency + StoreHour.TIE_BREAK;
            if (count > start && cost[count - 1] == price) {
                amount[count - 1] += (next - at) * efficiency;
            } else {
                add(price, (next - at) * efficiency);
            }
            at = next;
        }
    }

    private double add(double price, double mwh) {
        if (mwh <= 0) {
            return 0;
        }
        if (count == cost.length) {
            cost = Arrays.copyOf(cost, 2 * count);
            amount = Arrays.copyOf(amount, 2 * count);
        }
        cost[count] = price;
        amount[count++] = mwh;
        return mwh;
    }

    int hours() {
        return loss.length;
    }

    int count() {
        return count;
    }

    double capacity() {
        return store.tankMwh();
    }

    /** The sum over some bids. */
    static double sum(double[] byBid, int from, int to) {
        double sum = 0;
        for (int bid = from; bid < to; bid++) {
            sum += byBid[bid];
        }
        return sum;
    }

    /** The most that the level can rise in an hour; below 0 if it must fall. */
    double mostGain(int hour) {
        return sum(amount, first[hour], first[hour + 1]) - loss[hour];
    }
}
