package windfall.engine.project;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** The reserve that a sizing may sell: no more than each tank can supply for an hour, and the line can carry. */
public final class ReserveLimits {
    private ReserveLimits() {}

    /** The largest size that the reserve allows a capacity, which is infinite for all but a fuel cell that has one. */
    public static double largest(Project design, Capacity capacity) {
        OptionalInt place = capacity.chain();
        if (place.isEmpty() || !capacity.path().contains("fuelCell")) {
            return Double.POSITIVE_INFINITY;
        }
        ChainBlock chain = design.storage().get(place.getAsInt());
        ChainBlock.Reserve reserve = Objects.requireNonNull(chain.fuelCell()).reserve();
        if (reserve == null || reserve.share() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double free = lineMw(design) - (reservedMw(design) - chain.reservedMw());
        return Math.max(0, Math.min(chain.backedMw(), free)) / reserve.share();
    }

    /** Whether a design keeps within the limits that its sized capacities bear on. The others are the file's own choice. */
    public static boolean hold(Project design, List<Capacity> sized) {
        return sized.stream()
                .allMatch(capacity -> capacity.in(design) <= largest(design, capacity) * (1 + 1e-9)
                        && capacity.chain().stream()
                                .allMatch(place -> design.storage().get(place).backsItsReserve()));
    }

    private static double reservedMw(Project design) {
        return design.storage().stream().mapToDouble(ChainBlock::reservedMw).sum();
    }

    private static double lineMw(Project design) {
        return Objects.requireNonNullElse(design.grid().exportLimitMw(), Double.POSITIVE_INFINITY);
    }
}
