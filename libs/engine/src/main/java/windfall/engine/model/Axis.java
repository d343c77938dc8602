package windfall.engine.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rising values along one side of a sweep. */
public record Axis(List<Double> values) {
    public static final int MAX_VALUES = 501;

    /** Steps in decimal arithmetic, so that 3.0 + 3 x 0.1 is 3.3. */
    public static Axis range(double from, double to, double step) {
        List<Double> values = new ArrayList<>();
        for (int i = 0; i <= (to - from) / step + 1e-9; i++) {
            values.add(BigDecimal.valueOf(step)
                    .multiply(BigDecimal.valueOf(i))
                    .add(BigDecimal.valueOf(from))
                    .doubleValue());
        }
        return new Axis(List.copyOf(values));
    }

    public int size() {
        return values.size();
    }

    public double at(int index) {
        return values.get(index);
    }

    /** The mean gap between neighbours; 0 for a single value. */
    public double step() {
        return size() < 2 ? 0 : (at(size() - 1) - at(0)) / (size() - 1);
    }

    public boolean evenlySpaced() {
        return IntStream.range(0, size()).allMatch(i -> Math.abs(at(i) - at(0) - i * step()) <= 1e-9 * step());
    }
}
