package windfall.engine.dispatch.rows;

import java.util.Arrays;
import java.util.function.Consumer;

/** Some consecutive hours, and the scratch space of the {@link Row rows} that are worked out on them. Each thread has one. */
public final class Block {
    /** The rows of one formula then stay in the nearest caches. */
    public static final int HOURS = 384;

    private static final int CONSTANT_BITS = 8;
    private static final ThreadLocal<Block> OWN = ThreadLocal.withInitial(Block::new);

    public final Row zero = new Row(this, 0);

    /** Rows of one value, each in the place that its value hashes to. */
    private final float[][] constants = new float[1 << CONSTANT_BITS][];

    private float[][] scratch = new float[0][];
    private int used;
    private int from;
    private int length;

    private Block() {}

    /** Shows some hours a block at a time. A row is valid only within its block, and calls must not nest. */
    public static void each(int hours, Consumer<Block> action) {
        Block block = OWN.get();
        for (int from = 0; from < hours; from += HOURS) {
            block.from = from;
            block.length = Math.min(HOURS, hours - from);
            block.used = 0;
            action.accept(block);
        }
    }

    public int from() {
        return from;
    }

    public int length() {
        return length;
    }

    public Row of(double constant) {
        return constant == 0 ? zero : new Row(this, (float) constant);
    }

    /** This block's part of an array that has a value for every hour. */
    public Row of(float[] hours) {
        return of(hours, 0);
    }

    /** The same, where the first hour has another place. */
    public Row of(float[] hours, int firstPlace) {
        float[] values = fresh();
        System.arraycopy(hours, firstPlace + from, values, 0, length);
        return new Row(this, values);
    }

    /** Runs a formula whose rows are not needed afterwards, and then takes their space back. */
    public void briefly(Runnable formula) {
        int before = used;
        formula.run();
        used = before;
    }

    float[] fresh() {
        if (used == scratch.length) {
            scratch = Arrays.copyOf(scratch, used + 64);
            for (int i = used; i < scratch.length; i++) {
                scratch[i] = new float[HOURS];
            }
        }
        return scratch[used++];
    }

    float[] filledWith(float constant) {
        int place = (Float.floatToRawIntBits(constant) * 0x9e3779b9) >>> (Integer.SIZE - CONSTANT_BITS);
        if (constants[place] == null || constants[place][0] != constant) {
            constants[place] = new float[HOURS];
            Arrays.fill(constants[place], constant);
        }
        return constants[place];
    }
}
