package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Uptime;
import windfall.engine.series.Amount;
import windfall.engine.statistics.Sums;

/** Standby and starts, against a mixed-integer programme that shares no code with the planner. */
class StartsTest {
    static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("thorough") ? 60 : 12);
    }

    private static Plant plant(int seed) {
        Random random = new Random(seed * 31L + 7);
        Electrolyser.Starts starts = new Electrolyser.Starts(
                seed % 3 == 0 ? OptionalDouble.empty() : OptionalDouble.of(random.nextDouble(0.005, 0.05)),
                Amount.flat(1, random.nextDouble(20, 120)));
        LoadCurve curve = LoadCurve.flat(random.nextDouble(0.1, 0.35), 51);
        return RandomPlants.hybrid(seed)
                .without(part -> part instanceof Contract.Matching || part instanceof Contract.PowerPurchase)
                .with(
                        Contract.HydrogenSale.class,
                        own -> new Contract.HydrogenSale(
                                own.pricePerKg(), own.limitKgPerHour(), Optional.empty(), false))
                .with(
                        Electrolyser.class,
                        own -> new Electrolyser(
                                own.capacityMw(),
                                curve,
                                own.investment(),
                                own.costs(),
                                own.wear(),
                                new Electrolyser.Running(Uptime.ALWAYS, Optional.of(starts)),
                                own.building()));
    }

    private static double shareMissed(Plant plant, int seed) {
        Conditions week = RandomPlants.hours(seed, Gaps.SINGLE, 168);
        OptionalDouble best = MixedIntegerWeek.bestMargin(plant, week);
        if (best.isEmpty()) {
            return 0;
        }
        Ledger hours = Gaps.hours(PlanMethod.FAST, plant, week);
        assertThat(Sums.plus(hours.of(Measure.SUPPLIED_MWH), hours.of(Measure.IMPORTED_MWH)))
                .containsExactly(
                        Sums.plus(hours.of(Measure.CONSUMED_MWH), hours.of(Measure.CHARGED_MWH)), within(1e-4));
        return (best.getAsDouble() - StatUtils.sum(hours.margin())) / Math.max(1, Math.abs(best.getAsDouble()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void planIsExactWithoutStores(int seed) {
        assertThat(shareMissed(plant(seed).unlinked(), seed)).isBetween(-1e-5, 1e-5);
    }

    /** Of the 60 that a thorough run has, two with both a battery and a tank miss that. */
    @Test
    void planIsWithinAHundredthWithStoresNineteenTimesInTwenty() {
        List<Double> missed =
                seeds().mapToObj(seed -> shareMissed(plant(seed), seed)).toList();
        assertThat(missed).allSatisfy(share -> assertThat(share).isBetween(-1e-5, 0.05));
        assertThat(missed).filteredOn(share -> share > 0.01).hasSizeLessThanOrEqualTo(missed.size() / 20);
    }
}
