package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import windfall.engine.dispatch.stores.PlanDispatcher;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Asset;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Policy;
import windfall.engine.series.Series;

/** The fast dispatcher against the linear and the mixed-integer programme. Every plan passes the {@link PlanAudit}. */
class PlanDispatcherTest {
    private static final PlanMethod FAST = PlanMethod.FAST;
    private static final int PLANTS = Boolean.getBoolean("thorough") ? 100 : 40;
    private static final int HOURS = Boolean.getBoolean("thorough") ? 8760 : RandomPlants.HOURS;

    private static double[] gaps(String name, LongFunction<Plant> plants) {
        double[] gaps = IntStream.range(0, PLANTS)
                .mapToObj(seed -> Gaps.gap(plants.apply(seed), RandomPlants.hours(seed, Gaps.SINGLE, HOURS)))
                .flatMapToDouble(OptionalDouble::stream)
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s, %d plants: median %.4f, 95 in 100 %.5f, worst %.5f%n",
                name,
                gaps.length,
                gaps[gaps.length / 2],
                gaps[gaps.length * 95 / 100],
                gaps[gaps.length - 1]);
        return gaps;
    }

    @Test
    void oneLinearStoreIsExact() {
        assertThat(StatUtils.max(gaps("A battery alone", RandomPlants::withBattery)))
                .isLessThan(1e-4);
        assertThat(StatUtils.max(gaps("A tank alone", seed -> RandomPlants.plant(seed, 1))))
                .isLessThan(1e-4);
    }

    @Test
    void mixesAreWithinTheirStatedGaps() {
        double[] gaps = gaps("Any mix", RandomPlants::hybrid);
        assertThat(gaps[gaps.length * 95 / 100]).isLessThan(0.02);
        assertThat(gaps[gaps.length - 1]).isLessThan(0.05);
    }

    @ParameterizedTest
    @MethodSource("windfall.engine.dispatch.RandomPlants#seeds")
    void noPlanEarnsMoreThanTheBound(int seed) {
        Plant plant = RandomPlants.hybrid(500 + seed)
                .without(Contract.Delivery.class::isInstance)
                .without(Contract.Reserve.class::isInstance);
        Conditions hours = RandomPlants.hours(seed, Gaps.SINGLE, 360);
        Ledger fast = new PlanDispatcher(FAST, year -> Optional.empty(), false)
                .run(hours, List.of(RunningPlant.fresh(plant, 1)))
                .get(0);
        double best = Gaps.margin(PlanMethod.LINEAR_PROGRAMME, plant, hours).orElseThrow();
        assertThat(fast.margin()[0] + fast.of(Measure.MARGIN_MISSED_AT_MOST)[0])
                .isGreaterThan(best - 1e-5 * Math.abs(best) - 1);
    }

    static Plant withoutMatching(Plant plant) {
        return plant.without(Contract.Matching.class::isInstance)
                .with(
                        Contract.HydrogenSale.class,
                        sale -> new Contract.HydrogenSale(
                                sale.pricePerKg(), sale.limitKgPerHour(), Optional.empty(), false));
    }

    /** A plant that buys its power can have a margin near 0, so that price is added back. */
    static double shareMissedOfMixedIntegerWeek(int seed) {
        Plant plant = RandomPlants.withLoadCurve(
                seed, withoutMatching(RandomPlants.hybrid(seed)).without(Contract.PowerPurchase.class::isInstance));
        Conditions week = RandomPlants.hours(seed, Gaps.SINGLE, 168);
        OptionalDouble best = MixedIntegerWeek.bestMargin(plant, week);
        OptionalDouble fast = Gaps.margin(FAST, plant, week);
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

    @ParameterizedTest
    @MethodSource("fewSeeds")
    void loadCurvesWithMatchingGiveFeasiblePlans(int seed) {
        Plant plant = RandomPlants.withLoadCurve(
                seed, RandomPlants.hybrid(1000 + seed).without(Contract.Delivery.class::isInstance));
        assertThat(Gaps.margin(FAST, plant, RandomPlants.month(seed, Gaps.SINGLE)))
                .isPresent();
    }

    static Plant seeing(int hours, Plant plant) {
        return new Plant(
                plant.assets(Asset.class),
                plant.contracts(Contract.class),
                new Policy(new Policy.BestMargin(OptionalInt.of(hours)), false, 1));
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
        Conditions changed = RandomPlants.hours(seed, Gaps.SINGLE, 360);
        for (int hour = 200; hour < 360; hour++) {
            changed.hours().set(Series.PRICE, 0, hour, 400 - hour);
            changed.hours().set(Series.WIND, 0, hour, 0.05f);
        }
        Ledger before = Gaps.hours(FAST, plant, RandomPlants.hours(seed, Gaps.SINGLE, 360));
        Ledger after = Gaps.hours(FAST, plant, changed);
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
                            Conditions month = RandomPlants.month(seed, Gaps.SINGLE);
                            return Gaps.margin(FAST, plant, month).orElseThrow()
                                    - Gaps.margin(FAST, seeing(horizon, plant), month)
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
        Conditions month = RandomPlants.month(3, Gaps.SINGLE);
        Ledger hours = Gaps.hours(FAST, plant, month);
        Plant smaller = plant.with(
                Battery.class,
                own -> new Battery(
                        own.powerMw(),
                        0.99 * own.capacityMwh(),
                        own.roundTripEfficiency(),
                        0,
                        own.costs(),
                        own.replacement(),
                        own.uptime(),
                        own.lifespan()));
        assertThatThrownBy(() -> PlanAudit.margin(smaller, month, hours))
                .hasMessageContaining("the range of the battery");
    }
}
