package windfall.engine.dispatch.rows;

import org.jspecify.annotations.Nullable;

/**
 * A finite value for each hour of a {@link Block}. A row that is the same in all hours is worked out once, and one that
 * is 0 drops out of a formula, so a part that a plant lacks costs nothing.
 */
public final class Row {
    private final Block block;
    private final boolean constant;
    private final float value;
    private float @Nullable [] values;

    Row(Block block, float value) {
        this.block = block;
        this.value = value;
        constant = true;
    }

    Row(Block block, float[] values) {
        this.block = block;
        this.values = values;
        constant = false;
        value = Float.NaN;
    }

    /** Whether it is known to be 0 without a look at its hours. */
    public boolean isZero() {
        return value == 0;
    }

    /** Its hours, for a loop of one's own, which must not change them. */
    public float[] values() {
        if (values == null) {
            values = block.filledWith(value);
        }
        return values;
    }

    /** Writes it to its hours' places in an array. */
    public void into(float[] hours) {
        into(hours, 0);
    }

    public void into(float[] hours, int firstPlace) {
        System.arraycopy(values(), 0, hours, firstPlace + block.from(), block.length());
    }

    public Row plus(Row other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return constant && other.constant
                ? block.of(value + other.value)
                : row(Kernels.plusInLanes(values(), other.values(), block.fresh(), block.length()));
    }

    public Row plus(double other) {
        return plus(block.of(other));
    }

    public Row minus(Row other) {
        if (other.isZero() || other.equals(this)) {
            return other.isZero() ? this : block.zero;
        }
        return constant && other.constant
                ? block.of(value - other.value)
                : row(Kernels.minusInLanes(values(), other.values(), block.fresh(), block.length()));
    }

    public Row times(Row other) {
        if (isZero() || other.value == 1) {
            return this;
        }
        if (other.isZero() || value == 1) {
            return other;
        }
        return constant && other.constant
                ? block.of(value * other.value)
                : row(Kernels.timesInLanes(values(), other.values(), block.fresh(), block.length()));
    }

    public Row times(double factor) {
        return times(block.of(factor));
    }

    /** The divisor must be above 0. */
    public Row over(Row divisor) {
        if (isZero()) {
            return this;
        }
        return constant && divisor.constant
                ? block.of(value / divisor.value)
                : row(Kernels.overInLanes(values(), divisor.values(), block.fresh(), block.length()));
    }

    /** This is this + a x b. */
    public Row plusProduct(Row a, Row b) {
        return isZero() || a.isZero() || b.isZero() || (a.constant && b.constant)
                ? plus(a.times(b))
                : row(Kernels.plusProductInLanes(values(), a.values(), b.values(), block.fresh(), block.length()));
    }

    /** This, plus an amount in the hours in which a rank lies below a limit. */
    public Row plusIfBelow(Row rank, Row limit, Row amount) {
        return plusIf(rank, limit, true, amount);
    }

    /** This, plus an amount in all the other hours. */
    public Row plusUnlessBelow(Row rank, Row limit, Row amount) {
        return plusIf(rank, limit, false, amount);
    }

    private Row plusIf(Row rank, Row limit, boolean below, Row amount) {
        if (amount.isZero() || rank.equals(limit) || (rank.constant && limit.constant)) {
            return (rank.value < limit.value) == below ? plus(amount) : this;
        }
        return row(Kernels.plusIfInLanes(
                values(), rank.values(), limit.values(), below, amount.values(), block.fresh(), block.length()));
    }

    public Row min(Row other) {
        return ifBelow(other, this, other);
    }

    public Row min(double other) {
        return min(block.of(other));
    }

    public Row max(Row other) {
        return ifBelow(other, other, this);
    }

    public Row positivePart() {
        return max(block.zero);
    }

    /** Where the two limits cross, the upper one holds. */
    public Row within(Row least, Row most) {
        return max(least).min(most);
    }

    /** The part of this amount that lies in a step, which begins at {@code start} and is no narrower than 0. */
    public Row partIn(Row start, Row width) {
        if (width.isZero() || (constant && start.constant)) {
            return width.isZero() || value <= start.value
                    ? block.zero
                    : minus(start).min(width);
        }
        return row(Kernels.partInLanes(values(), start.values(), width.values(), block.fresh(), block.length()));
    }

    /** This is one row in the hours in which this lies below a limit, and another in the rest. */
    public Row ifBelow(Row limit, Row then, Row otherwise) {
        if (limit.equals(this) || then.equals(otherwise) || (constant && limit.constant)) {
            return value < limit.value ? then : otherwise;
        }
        return row(Kernels.ifBelowInLanes(
                values(), limit.values(), then.values(), otherwise.values(), block.fresh(), block.length()));
    }

    /** The least of its hours. */
    public float least() {
        float least = constant ? value : Float.MAX_VALUE;
        for (int hour = 0; !constant && hour < block.length(); hour++) {
            least = values()[hour] < least ? values()[hour] : least;
        }
        return least;
    }

    Block block() {
        return block;
    }

    private Row row(float[] result) {
        return new Row(block, result);
    }
}
