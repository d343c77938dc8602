package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.engine.checks.InvalidInput;
import windfall.engine.dispatch.stores.LinearProgramme;
import windfall.engine.dispatch.stores.StoreDispatcher;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Asset;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Policy;
import windfall.engine.series.Series;

/** The fast dispatcher against the linear and the mixed-integer programme. Every plan passes the {@link PlanAudit}. */
class HybridDispatcherTest {
    private static final StoreDispatcher.Method FAST = StoreDispatcher.Method.FAST;
    private static final int PLANTS = Boolean.getBoolean("thorough") ? 300 : 40;

    private static double[] gaps(String name, LongFunction<Plant> plants) {
        double[] gaps = IntStream.range(0, PLANTS)
                .mapToObj(seed -> HybridGaps.gap(plants.apply(seed), RandomPlants.month(seed, HybridGaps.SINGLE)))
                .flatMapToDouble(OptionalDouble::stream)
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s, %d plants: median %.4f, 9 in 10 %.4f, worst %.4f, over 3 %%: %d%n",
                name,
                gaps.length,
                gaps[gaps.length / 2],
                gaps[gaps.length * 9 / 10],
                gaps[gaps.length - 1],
                Arrays.stream(gaps).filter(gap -> gap > 0.03).count());
        return gaps;
    }

    @Test
    void batteryAloneIsWithinAHundredth() {
        assertThat(StatUtils.max(gaps("A battery alone", RandomPlants::withBattery)))
                .isLessThan(0.01);
    }

    @Test
    void mixesAreWithinTheirStatedGaps() {
        double[] gaps = gaps("Any mix", RandomPlants::hybrid);
        assertThat(gaps[gaps.length / 2]).isLessThan(0.003);
        assertThat(gaps[gaps.length * 9 / 10]).isLessThan(0.03);
    }

    static Plant withoutMatching(Plant plant) {
        return plant.without(Contract.Matching.class::isInstance)
                .with(
                        Contract.HydrogenSale.class,
                        sale -> new Contract.HydrogenSale(sale.pricePerKg(), sale.limitKgPerHour(), Optional.empty()));
    }

    /** A plant that buys its power can have a margin near 0, so that price is added back. */
    static double shareMissedOfMixedIntegerWeek(int seed) {
        Plant plant = RandomPlants.withLoadCurve(
                seed, withoutMatching(RandomPlants.hybrid(seed)).without(Contract.PowerPurchase.class::isInstance));
        Conditions week = RandomPlants.hours(seed, HybridGaps.SINGLE, 168);
        OptionalDouble best = MixedIntegerWeek.bestMargin(plant, week);
        OptionalDouble fast = HybridGaps.margin(FAST, plant, week);
        return best.isEmpty() ? 0 : 1 - fast.orElse(0) / best.getAsDouble();
    }

    @ParameterizedTest
    @MethodSource("fewSeeds")
    void minimumLoadAndPartLoadAreWithinAHundredthOfTheMixedIntegerProgramme(int seed) {
        assertThat(shareMissedOfMixedIntegerWeek(seed)).isBetween(-0.002, 0.01);
    }

    static IntStream fewSeeds() {
        return IntStream.range(0, PLANTS / 8);
    }

    @Test
    void programmeThatRunsOutOfTimeSaysSoAndNamesTheFastDispatcher() {
        Plant plant = RandomPlants.withBattery(1);
        StoreYear year = StoreYear.of(RandomPlants.hours(1, HybridGaps.SINGLE, 8760), RunningPlant.fresh(plant, 1), 0);
        assertThatThrownBy(() -> LinearProgramme.solve(year, Duration.ofMillis(1)))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll("found no best plan", "dispatch.foresight_hours");
    }

    @ParameterizedTest
    @MethodSource("fewSeeds")
    void loadCurvesWithMatchingGiveFeasiblePlans(int seed) {
        Plant plant = RandomPlants.withLoadCurve(
                seed, RandomPlants.hybrid(1000 + seed).without(Contract.Delivery.class::isInstance));
        assertThat(HybridGaps.margin(FAST, plant, RandomPlants.month(seed, HybridGaps.SINGLE)))
                .isPresent();
    }

    static Plant seeing(int hours, Plant plant) {
        return new Plant(
                plant.assets(Asset.class),
                plant.contracts(Contract.class),
                new Policy(new Policy.BestMargin(OptionalInt.of(hours), false), false, 1));
    }

    private static Plant withoutFirmDraws(int seed) {
        return RandomPlants.hybrid(seed)
                .without(part -> part instanceof Contract.Delivery || part instanceof Contract.Reserve);
    }

    @ParameterizedTest
    @MethodSource("fewSeeds")
    void hoursBeyondTheHorizonChangeNoEarlierDecision(int seed) {
        int horizon = List.of(1, 12, 48).get(seed % 3);
        Plant plant = seeing(horizon, withoutFirmDraws(seed));
        Conditions changed = RandomPlants.hours(seed, HybridGaps.SINGLE, 360);
        for (int hour = 200; hour < 360; hour++) {
            changed.hours().set(Series.PRICE, 0, hour, 400 - hour);
            changed.hours().set(Series.WIND, 0, hour, 0.05f);
        }
        Ledger before = HybridGaps.hours(FAST, plant, RandomPlants.hours(seed, HybridGaps.SINGLE, 360));
        Ledger after = HybridGaps.hours(FAST, plant, changed);
        PlanAudit.margin(plant, changed, after);
        // A shortfall is booked in its period's last hour, and a resale by the year's share. Neither is a decision.
        before.lines().stream()
                .filter(line -> line.measure() != Measure.RESOLD_MWH)
                .filter(line -> line.measure().name().endsWith("MWH") || line.measure() == Measure.SOLD_KG)
                .forEach(line -> assertThat(Arrays.copyOf(after.of(line.account(), line.measure()), 201 - horizon))
                        .as("%s", line.measure())
                        .isEqualTo(Arrays.copyOf(line.values(), 201 - horizon)));
        assertThat(after.margin()).isNotEqualTo(before.margin());
    }

    @Test
    void marginRisesTowardsThePerfectOneAsTheHorizonGrows() {
        double[] missed = IntStream.of(6, 24, 72, 240, RandomPlants.HOURS)
                .mapToDouble(horizon -> IntStream.range(0, 12)
                        .mapToDouble(seed -> {
                            Plant plant = seed % 3 == 0 ? RandomPlants.withBattery(seed) : withoutFirmDraws(seed);
                            Conditions month = RandomPlants.month(seed, HybridGaps.SINGLE);
                            return HybridGaps.margin(FAST, plant, month).orElseThrow()
                                    - HybridGaps.margin(FAST, seeing(horizon, plant), month)
                                            .orElseThrow();
                        })
                        .sum())
                .toArray();
        System.out.println("Margin missed by horizon: " + Arrays.toString(missed));
        assertThat(Arrays.stream(missed).boxed().toList())
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates()
                .endsWith(0.0);
    }

    @Test
    void auditRefusesAPlanThatBreaksARule() {
        Plant plant = RandomPlants.withBattery(3);
        Conditions month = RandomPlants.month(3, HybridGaps.SINGLE);
        Ledger hours = HybridGaps.hours(FAST, plant, month);
        Plant smaller = plant.with(
                Battery.class,
                own -> new Battery(
                        own.powerMw(),
                        0.99 * own.capacityMwh(),
                        own.roundTripEfficiency(),
                        0,
                        own.costs(),
                        own.replacement()));
        assertThatThrownBy(() -> PlanAudit.margin(smaller, month, hours))
                .hasMessageContaining("the range of the battery");
    }
}
