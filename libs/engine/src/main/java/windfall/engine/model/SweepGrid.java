package windfall.engine.model;

import java.util.List;
import java.util.Optional;

/** The sizes and prices of a sweep. Without prices of its own it keeps the project's, and without a sweep it has no sizes. */
public record SweepGrid(Axis sizes, Optional<Axis> prices) {
    public static final SweepGrid NONE = new SweepGrid(new Axis(List.of()), Optional.empty());

    public int priceCount() {
        return prices.map(Axis::size).orElse(1);
    }

    public int cells() {
        return sizes.size() * priceCount();
    }

    public boolean evenlySpaced() {
        return sizes.evenlySpaced() && prices.map(Axis::evenlySpaced).orElse(true);
    }

    public SweepGrid slice(int firstSize, int count) {
        return new SweepGrid(new Axis(sizes.values().subList(firstSize, firstSize + count)), prices);
    }

    /** The cells of one size, by price. */
    public List<Cell> row(int size) {
        Cell sized = Cell.sized(sizes.at(size));
        return prices.map(axis -> axis.values().stream().map(sized::atPrice).toList())
                .orElse(List.of(sized));
    }
}
