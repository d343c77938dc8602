package windfall.engine.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Something as it is written, and as each slot of a group has it once the uncertain inputs are drawn.
 *
 * @param drawn by slot, or empty where every slot has the written one
 */
public record ByPath<T>(T written, List<T> drawn) {
    public static <T> ByPath<T> same(T written) {
        return new ByPath<>(written, List.of());
    }

    /** Where several plants' slots follow each other, the group's slots repeat. */
    public T in(int slot) {
        return drawn.isEmpty() ? written : drawn.get(slot % drawn.size());
    }

    public boolean varies() {
        return !drawn.isEmpty();
    }

    public <R> ByPath<R> map(Function<T, R> change) {
        List<R> changed = new ArrayList<>(drawn.size());
        for (T own : drawn) {
            changed.add(change.apply(own));
        }
        return new ByPath<>(change.apply(written), changed);
    }

    /** Writes a figure into each slot of an array. */
    public void fill(double[] bySlot, ToDoubleFunction<T> figure) {
        if (drawn.isEmpty()) {
            Arrays.fill(bySlot, figure.applyAsDouble(written));
            return;
        }
        for (int slot = 0; slot < bySlot.length; slot++) {
            bySlot[slot] = slot < drawn.size() ? figure.applyAsDouble(drawn.get(slot)) : bySlot[slot - drawn.size()];
        }
    }
}
