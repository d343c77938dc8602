package windfall.engine.dispatch.stores;

/** A binary heap of bids by a key, the lowest on top. */
final class BidHeap {
    private final double[] keys;
    private final int[] bids;
    private int size;

    BidHeap(int capacity) {
        keys = new double[capacity];
        bids = new int[capacity];
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int top() {
        return bids[0];
    }

    void push(double key, int bid) {
        int at = size++;
        for (int parent = (at - 1) / 2; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) / 2) {
            keys[at] = keys[parent];
            bids[at] = bids[parent];
        }
        keys[at] = key;
        bids[at] = bid;
    }

    void pop() {
        double key = keys[--size];
        int bid = bids[size];
        int at = 0;
        for (int child = 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            keys[at] = keys[child];
            bids[at] = bids[child];
        }
        keys[at] = key;
        bids[at] = bid;
    }

    /** Drops the bids with nothing left, which would otherwise pile up at the bottom. */
    void compact(double[] left) {
        int before = size;
        size = 0;
        for (int i = 0; i < before; i++) {
            if (left[bids[i]] > 0) {
                push(keys[i], bids[i]);
            }
        }
    }
}
