package windfall.engine.project;

import static windfall.engine.checks.Quantity.SHARE;
import static windfall.engine.checks.Quantity.YEARS;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.finance.Depreciation;
import windfall.engine.finance.WriteOffs;

/** A class of depreciation. It has exactly one of macrs, straight_line, declining_balance and table. */
public record DepreciationBlock(
        @Key(value = "Its share of the first investment.", is = SHARE)
        double share,

        @Key(value = "5, 7, 15 or 20: the years of a US half-year table.", is = YEARS) @Nullable
        Integer macrs,

        @Key(value = "The years of a straight line.", is = YEARS) @Nullable
        Integer straightLine,

        @Key(value = "Whether the straight line starts and ends with half a year.", or = "false")
        boolean halfYear,

        @Key(value = "The share of what is left that each year writes off.", is = SHARE) @Nullable
        Double decliningBalance,

        @Key(value = "Each year's share.", is = SHARE, items = 61) @Nullable
        List<Double> table,

        @Key(value = "A share that is taken in the first year. The schedule applies to the rest.", is = SHARE, or = "0")
        double bonus) {

    /** A table's shares may miss 1 by this, which is taken for their rounding. */
    static final double ROUNDING = 1e-3;

    double tableTotal() {
        return table == null
                ? 1
                : table.stream().mapToDouble(Double::doubleValue).sum();
    }

    Depreciation.Rule compile(int life) {
        return new Depreciation.Rule(share, bonus, schedule(life));
    }

    private double[] schedule(int life) {
        if (macrs != null) {
            return WriteOffs.macrs(macrs);
        }
        if (straightLine != null) {
            return WriteOffs.straightLine(straightLine, halfYear);
        }
        if (decliningBalance != null) {
            return WriteOffs.decliningBalance(decliningBalance, life);
        }
        double total = Math.abs(tableTotal() - 1) <= ROUNDING ? tableTotal() : 1;
        return Objects.requireNonNull(table).stream()
                .mapToDouble(own -> own / total)
                .toArray();
    }
}
