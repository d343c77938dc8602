package windfall.engine.project;

import static windfall.engine.checks.Quantity.CO2_PER_KG;
import static windfall.engine.checks.Quantity.PRICE_PER_MWH;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Key;
import windfall.engine.plant.Contract;
import windfall.engine.series.Period;

/** The tests of timing and emissions that hydrogen must pass to count as renewable. */
public record MatchingBlock(
        @Key(
                "In each period, and in each year, imports less exports are at most the unmatched power that the electrolyser takes. In steps, such as {2028: month, 2030: hour}, the first entry holds for earlier years too.")
        Periods period,

        @Key(
                value = "Hours at or below this price are left out of the period's test, but not of the year's.",
                is = PRICE_PER_MWH)
        @Nullable
        Yearly cheapPricePerMwh,

        @Key(
                value = "In each period, the unmatched power's emissions over all kg made stay at or below this.",
                is = CO2_PER_KG)
        @Nullable
        Double maxKgCo2PerKg) {

    /** The periods that the tests can have. */
    public enum Span {
        HOUR,
        MONTH,
        YEAR
    }

    /** The period from each calendar year on. One that holds throughout is listed under {@link #ALWAYS}. */
    public record Periods(NavigableMap<Integer, Span> fromYear) {
        public static final int ALWAYS = 0;

        Period in(int year) {
            return Period.valueOf(Objects.requireNonNullElse(fromYear.floorEntry(year), fromYear.firstEntry())
                    .getValue()
                    .name());
        }
    }

    Contract compile(Indexation amounts, int startYear, int years) {
        return new Contract.Matching(
                IntStream.range(startYear, startYear + years)
                        .mapToObj(period::in)
                        .toList(),
                Optional.ofNullable(cheapPricePerMwh)
                        .map(price -> amounts.of("hydrogen.matching.cheap_price_per_mwh", price)),
                maxKgCo2PerKg == null ? OptionalDouble.empty() : OptionalDouble.of(maxKgCo2PerKg));
    }
}
