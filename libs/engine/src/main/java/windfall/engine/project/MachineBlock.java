package windfall.engine.project;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;

/** The keys of a machine that can be out of service. */
public interface MachineBlock extends AssetBlock {
    @Nullable
    Double availability();

    @Nullable
    Double outageHours();

    @Nullable
    Maintenance maintenance();

    /** A planned stop. */
    record Maintenance(
            @Key(value = "It begins on this month's first day.", is = Quantity.MONTH)
            int month,

            @Key(value = "Its length.", is = Quantity.DAYS) int days) {}

    default boolean fails() {
        return Objects.requireNonNullElse(availability(), 1.0) < 1;
    }

    /** Whether it can be out on some path. */
    default boolean stops() {
        return availability() != null || maintenance() != null;
    }
}
