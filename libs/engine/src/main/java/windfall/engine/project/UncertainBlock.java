package windfall.engine.project;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.model.Factor;

/** The factor on one uncertain input. It has one of three forms: sd; low and high; or min, likely and max. */
public record UncertainBlock(
        @Key(value = "The standard deviation of a lognormal factor with a mean of 1.", is = Quantity.VOLATILITY)
        @Nullable
        Double sd,

        @Key(value = "The 10th percentile of a lognormal factor.", is = Quantity.FACTOR) @Nullable
        Double low,

        @Key(value = "Its 90th percentile.", is = Quantity.FACTOR) @Nullable
        Double high,

        @Key(value = "The least value of a triangular factor.", is = Quantity.FACTOR) @Nullable
        Double min,

        @Key(value = "Its likeliest value.", is = Quantity.FACTOR) @Nullable
        Double likely,

        @Key(value = "Its greatest value.", is = Quantity.FACTOR) @Nullable
        Double max) {

    /** A factor of 1 on every path. */
    public static final UncertainBlock CERTAIN = new UncertainBlock(0.0, null, null, null, null, null);

    /** Two uncertain inputs that move together. */
    public record Correlation(
            @Key(value = "Two keys of uncertain.", items = 2)
            List<String> keys,

            @Key(value = "The correlation of their normal scores.", is = Quantity.CORRELATION)
            double value) {}

    /** The result is empty unless the keys make exactly one form, in rising order. */
    Optional<Factor> factor() {
        long given = Stream.of(sd, low, high, min, likely, max)
                .filter(Objects::nonNull)
                .count();
        if (sd != null && given == 1) {
            return Optional.of(Factor.Lognormal.aroundOne(sd));
        }
        if (low != null && high != null && given == 2 && low > 0 && low <= high) {
            return Optional.of(Factor.Lognormal.between(low, high));
        }
        return min != null && likely != null && max != null && given == 3 && min <= likely && likely <= max
                ? Optional.of(new Factor.Triangular(min, likely, max))
                : Optional.empty();
    }
}
