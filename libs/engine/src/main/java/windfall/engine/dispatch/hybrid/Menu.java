package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;
import windfall.engine.series.Calendar;

/**
 * The choices that one store or test has in each hour. Each has a gain in money, and a net amount that it adds to the
 * store. At a price, the choice is the one with the highest gain + price x net.
 *
 * <p>A block of hours may hold bids instead, which are quicker to make and to read. The first is the least net. Each
 * other has a threshold in place of its gain, and at any price above that, the net is at least that much above the least.
 */
final class Menu {
    static final int GAIN = 0;
    static final int NET = 1;

    /** Two more figures, whose meaning is the owner's. */
    static final int FIRST = 2;

    static final int SECOND = 3;
    static final int COLUMNS = 4;

    /** No price reaches this threshold. */
    static final double NEVER = 1e19;

    /** By choice, then column, then hour. */
    float[] table = new float[0];

    int stride;

    /** By block: how many choices it has, and whether they are bids. */
    final int[] choices = new int[Calendar.LEAP_YEAR_HOURS / Block.HOURS + 1];

    final boolean[] bids = new boolean[choices.length];
    private int open;
    private @Nullable Row leastNet;

    void begin(Window window) {
        stride = window.hours + 16;
    }

    void beginChoices(Block block) {
        open = block.from() / Block.HOURS;
        choices[open] = 0;
        bids[open] = false;
    }

    void beginBids(Block block, Row least) {
        beginChoices(block);
        bids[open] = true;
        leastNet = least;
        add(block.zero, least);
    }

    int addBid(Row threshold, Row net) {
        return add(threshold, net.minus(Objects.requireNonNull(leastNet)));
    }

    /** The result is the choice's number. Columns that are not given are left to the caller. */
    int add(Row... columns) {
        int choice = choices[open]++;
        if (table.length < place(choice + 1, 0)) {
            table = Arrays.copyOf(table, place(choice + 4, 0));
        }
        for (int column = 0; column < columns.length; column++) {
            columns[column].into(table, place(choice, column));
        }
        return choice;
    }

    int place(int choice, int column) {
        return (choice * COLUMNS + column) * stride;
    }

    /** Some columns of the choice at each hour's price. It picks as {@link Responses} does, bit for bit, in a block that holds no bids. */
    Row[] pick(Block block, Row price, int... columns) {
        Row[] picked = new Row[columns.length];
        Row best = block.zero;
        for (int choice = 0; choice < choices[block.from() / Block.HOURS]; choice++) {
            Row worth = block.of(table, place(choice, GAIN)).plusProduct(block.of(table, place(choice, NET)), price);
            for (int i = 0; i < columns.length; i++) {
                Row own = block.of(table, place(choice, columns[i]));
                picked[i] = choice == 0 ? own : best.ifBelow(worth, own, picked[i]);
            }
            best = choice == 0 ? worth : best.max(worth);
        }
        return picked;
    }

    /** Shows the prices at which an hour's choice changes. */
    void thresholds(int hour, DoubleConsumer action) {
        if (bids[hour / Block.HOURS]) {
            thresholdsOfBids(hour, choices[hour / Block.HOURS], action);
        } else {
            thresholdsOfChoices(hour, choices[hour / Block.HOURS], action);
        }
    }

    private void thresholdsOfBids(int hour, int count, DoubleConsumer action) {
        for (int bid = 1; bid < count; bid++) {
            float threshold = table[place(bid, GAIN) + hour];
            float before = 0;
            for (int other = 1; other < count; other++) {
                float own = table[place(other, GAIN) + hour];
                float net = table[place(other, NET) + hour];
                before = (own < threshold || (own == threshold && other < bid)) && net > before ? net : before;
            }
            if (table[place(bid, NET) + hour] > 1.002f * before && threshold < NEVER / 1e3) {
                action.accept(threshold);
            }
        }
    }

    private void thresholdsOfChoices(int hour, int count, DoubleConsumer action) {
        double gain = Double.NEGATIVE_INFINITY;
        double net = Double.POSITIVE_INFINITY;
        double widest = 0;
        for (int choice = 0; choice < count; choice++) {
            float ownGain = table[place(choice, GAIN) + hour];
            float ownNet = table[place(choice, NET) + hour];
            widest = Math.abs(ownNet) > widest ? Math.abs(ownNet) : widest;
            if (ownGain > Production.IMPOSSIBLE / 2 && (ownNet < net || (ownNet == net && ownGain > gain))) {
                gain = ownGain;
                net = ownNet;
            }
        }
        while (true) {
            double lowest = -Production.IMPOSSIBLE / 1e10;
            int next = -1;
            for (int choice = 0; choice < count; choice++) {
                double more = table[place(choice, NET) + hour] - net;
                double loss = gain - table[place(choice, GAIN) + hour];
                // Between two choices that are nearly the same, the threshold is only rounding.
                if (more > 2e-3 * widest && loss < lowest * more) {
                    lowest = loss / more;
                    next = choice;
                }
            }
            if (next < 0) {
                return;
            }
            action.accept(lowest);
            gain = table[place(next, GAIN) + hour];
            net = table[place(next, NET) + hour];
        }
    }
}
