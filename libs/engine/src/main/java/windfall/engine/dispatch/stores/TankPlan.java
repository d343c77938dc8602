package windfall.engine.dispatch.stores;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The best use of one tank. The least cost of reaching each level is convex and piecewise linear, and its pieces are
 * the bids that are still open, in order of cost. Each hour adds its bids and shifts the range of levels down. What
 * then lies below an empty tank must be accepted, cheapest first; what lies above a full one is refused, dearest first.
 * That carries the function through the year exactly, with no pass back.
 */
final class TankPlan {
    private static final double SLACK = 1e-7;

    /** By bid. */
    final double[] accepted;

    private final Bids bids;
    private final double[] left;
    private final BidHeap cheapest;
    private final BidHeap dearest;
    private double low;
    private double high;
    private double openingMwh;

    TankPlan(Bids bids) {
        this.bids = bids;
        accepted = new double[bids.count()];
        left = new double[bids.count()];
        cheapest = new BidHeap(2 * bids.count() + 1);
        dearest = new BidHeap(2 * bids.count() + 1);
    }

    double openingMwh() {
        return openingMwh;
    }

    /** With the whole year known. False if it finds no way to meet the firm draws and end where it began. */
    boolean withForesight() {
        openingMwh = levelAtNewYear();
        begin(openingMwh);
        boolean feasible = advance(0, bids.hours());
        return end(openingMwh, openingMwh, 0) && feasible;
    }

    /** The level that a plan across the turn of the year passes through. A tank forgets its start once it has been full or empty. */
    private double levelAtNewYear() {
        int hours = bids.hours();
        double hourlyLoss = StatUtils.mean(bids.loss);
        int reach = (int) Math.min(
                hours / 2.0,
                300 + 3 * bids.capacity() / Math.max(1e-9, Math.min(hourlyLoss, bids.store.compressorMw())));
        begin(bids.capacity() / 2);
        advance(hours - reach, hours);
        double lowest = low;
        double before = Bids.sum(accepted, bids.first[hours - reach], bids.count());
        advance(0, reach);
        end(bids.capacity() / 2, bids.capacity() / 2, 0);
        double level = lowest + Bids.sum(accepted, bids.first[hours - reach], bids.count()) - before;
        // It must be a level from which the firm draws can be met, and to which the year can return.
        double[] least = leastLevels(0);
        level = Math.max(level, least[0]);
        double most = bids.capacity();
        for (int hour = 0; hour < hours; hour++) {
            most = Math.min(bids.capacity(), most + bids.mostGain(hour));
        }
        return Math.max(0, Math.min(most, level));
    }

    /** At the start of each hour, the least from which the firm draws can be met and the year can end on {@code last}. */
    private double[] leastLevels(double last) {
        double[] least = new double[bids.hours() + 1];
        least[bids.hours()] = last;
        for (int hour = bids.hours() - 1; hour >= 0; hour--) {
            least[hour] = Math.max(0, least[hour + 1] - bids.mostGain(hour));
        }
        return least;
    }

    /**
     * Plans again with only some hours known, a quarter of that horizon at a time. Beyond it, hydrogen has one value:
     * between what the plan with foresight paid for it and got for it. The level is kept where later firm draws can be met.
     */
    boolean withHorizon(int horizon) {
        int hours = bids.hours();
        double value = typicalValue();
        double[] least = leastLevels(openingMwh);
        double[] most = new double[hours + 1];
        most[hours] = openingMwh;
        for (int hour = hours - 1; hour >= 0; hour--) {
            most[hour] = Math.min(bids.capacity(), most[hour + 1] + bids.loss[hour]);
        }
        double level = openingMwh;
        boolean feasible = true;
        for (int from = 0, step = Math.max(1, horizon / 4); from < hours; from += step) {
            int to = Math.min(hours, from + horizon);
            int kept = Math.min(hours, from + step);
            begin(level);
            feasible &= advance(from, to);
            feasible &= end(least[to], most[to], value);
            level += Bids.sum(accepted, bids.first[from], bids.first[kept]) - Bids.sum(bids.loss, from, kept);
        }
        return feasible;
    }

    private double typicalValue() {
        double[] money = new double[2];
        double[] mwh = new double[2];
        for (int hour = 0; hour < bids.hours(); hour++) {
            for (int bid = bids.first[hour]; bid < bids.first[hour + 1]; bid++) {
                int side = bid < bids.firstCharge[hour] ? 1 : 0;
                double used = side == 1 ? bids.amount[bid] - accepted[bid] : accepted[bid];
                money[side] += used * bids.cost[bid];
                mwh[side] += used;
            }
        }
        double paid = money[0] / Math.max(SLACK, mwh[0]);
        return (mwh[1] < SLACK ? paid : (paid + money[1] / mwh[1]) / 2) + 1e-6;
    }

    private void begin(double level) {
        cheapest.clear();
        dearest.clear();
        low = level;
        high = level;
    }

    /** False if the tank runs dry on the way. */
    private boolean advance(int from, int to) {
        boolean feasible = true;
        int tidyAt = 256;
        for (int hour = from; hour < to; hour++) {
            for (int bid = bids.first[hour]; bid < bids.first[hour + 1]; bid++) {
                accepted[bid] = 0;
                left[bid] = bids.amount[bid];
                high += left[bid];
                cheapest.push(bids.cost[bid], bid);
                dearest.push(-bids.cost[bid], bid);
            }
            low -= bids.loss[hour];
            high -= bids.loss[hour];
            feasible &= raiseTo(0, Double.POSITIVE_INFINITY);
            low = Math.max(0, low);
            high = Math.max(low, high);
            lowerTo(bids.capacity());
            if (cheapest.size() + dearest.size() > tidyAt) {
                cheapest.compact(left);
                dearest.compact(left);
                tidyAt = 256 + 8 * cheapest.size();
            }
        }
        return feasible;
    }

    /** Ends within a range of levels, as high in it as bids below {@code value} reach. */
    private boolean end(double least, double most, double value) {
        boolean feasible = raiseTo(least, Double.POSITIVE_INFINITY) && low <= most + SLACK * (1 + most);
        raiseTo(most, value);
        return feasible;
    }

    private boolean raiseTo(double level, double below) {
        while (low < level && cheapest.size() > 0 && bids.cost[cheapest.top()] < below) {
            int bid = cheapest.top();
            double taken = Math.min(left[bid], level - low);
            accepted[bid] += taken;
            left[bid] -= taken;
            low = left[bid] > 0 ? level : low + taken;
            if (left[bid] <= 0) {
                cheapest.pop();
            }
        }
        return low >= level - SLACK * (1 + level);
    }

    private void lowerTo(double level) {
        while (high > level && dearest.size() > 0) {
            int bid = dearest.top();
            double dropped = Math.min(left[bid], high - level);
            left[bid] -= dropped;
            high = left[bid] > 0 ? level : high - dropped;
            if (left[bid] <= 0) {
                dearest.pop();
            }
        }
    }
}
