package windfall.engine.dispatch.hybrid;

import windfall.engine.dispatch.rows.Block;
import windfall.engine.dispatch.rows.Row;

/** What a plan picks in each hour: a mix of the choices at two neighbouring prices of its grid. */
final class Picks {
    final float[] net;

    private final byte[] places;
    private final float[] highShare;
    private final PriceGrid grid;
    private final float[] responses;
    private final float[] prices;

    Picks(Window window, PriceGrid grid, Responses responses) {
        this.grid = grid;
        this.responses = responses.net;
        net = window.row();
        places = new byte[window.hours];
        highShare = window.row();
        prices = new float[Math.min(window.hours, Block.HOURS)];
    }

    void set(int hour, int place, float share) {
        float low = responses[hour * grid.size + place];
        float high = responses[hour * grid.size + place + 1];
        net[hour] = share == 1 ? high : low + share * (high - low);
        places[hour] = (byte) place;
        highShare[hour] = share;
    }

    /** What a stored MWh is worth in each hour. */
    float[] values() {
        float[] values = new float[net.length];
        for (int hour = 0; hour < values.length; hour++) {
            values[hour] = grid.value(places[hour], highShare[hour]);
        }
        return values;
    }

    Row[] low(Block block, Menu menu, int... columns) {
        return menu.pick(block, price(block, 0), columns);
    }

    Row[] high(Block block, Menu menu, int... columns) {
        return menu.pick(block, price(block, 1), columns);
    }

    private Row price(Block block, int side) {
        for (int hour = 0; hour < block.length(); hour++) {
            prices[hour] = grid.prices[places[block.from() + hour] + side];
        }
        return block.of(prices, -block.from());
    }

    /** Mixes a figure of the two choices. */
    Row mix(Block block, Row low, Row high) {
        Row share = block.of(highShare);
        return share.ifBelow(block.of(1), low.plusProduct(high.minus(low), share), high);
    }

    Row mixed(Block block, Menu menu, int column) {
        return mix(block, low(block, menu, column)[0], high(block, menu, column)[0]);
    }
}
