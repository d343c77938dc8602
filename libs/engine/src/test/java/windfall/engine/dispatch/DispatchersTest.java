package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.dispatch.stores.PlanDispatcher;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Asset;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Policy;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Sums;

/** Every dispatcher against the linear programme, which shares no code with the merit order. */
class DispatchersTest {
    private static final String SEEDS = "windfall.engine.dispatch.RandomPlants#seeds";
    /** A month's margin of some 100,000 in floats, less the choice among plans that are all but equal. */
    private static final double ROUNDING = 0.05;

    private static final PathGroup SINGLE = PathGroup.single(1, false, 0);

    /** The margin of the programme's plan, as the audit counts it. */
    private static double optimum(long seed, Plant plant) {
        return Gaps.margin(PlanMethod.LINEAR_PROGRAMME, plant, RandomPlants.month(seed, SINGLE))
                .orElseThrow();
    }

    /** Checks every hour of a dispatcher's month against the plant's limits and balances. */
    private static Ledger audited(long seed, Plant plant, Dispatcher dispatcher) {
        Conditions month = RandomPlants.month(seed, SINGLE);
        Ledger hours = dispatcher.trace(month, RunningPlant.fresh(plant, 1));
        // A plan holds its flows in floats.
        double rounding = dispatcher instanceof PlanDispatcher ? 1e-5 : 1e-9;
        double[] used = hours.of(Measure.CONSUMED_MWH);
        for (Generator generator : plant.generators()) {
            double[] available = new double[RandomPlants.HOURS];
            Arrays.setAll(available, hour -> {
                double gross = 10 * month.hours().value(generator.series(), 0, hour);
                return gross
                        + generator.output().curtailedShare()
                                * Math.min(gross, generator.output().outputLimitMw());
            });
            double[] gone = Stream.of(Measure.EXPORTED_MWH, Measure.SUPPLIED_MWH, Measure.SPILLED_MWH)
                    .map(measure -> hours.of(plant.accountOf(generator), measure))
                    .peek(values -> assertWithin(values, 0, 11))
                    .reduce(Sums::plus)
                    .orElseThrow();
            assertThat(gone).containsExactly(available, within(rounding));
            assertWithin(
                    hours.of(plant.accountOf(generator), Measure.EXPORTED_MWH),
                    0,
                    generator.output().outputLimitMw());
        }
        assertThat(Sums.plus(hours.of(Measure.SUPPLIED_MWH), hours.of(Measure.IMPORTED_MWH)))
                .containsExactly(used, within(rounding));
        assertThat(Sums.plus(
                        hours.of(Account.HYDROGEN_SALE, Measure.SOLD_KG),
                        Sums.times(hours.of(Measure.INTAKE_MWH), 1 / 0.03333)))
                .containsExactly(Sums.times(used, 1000 / 51.0), within(Math.max(1e-4, 30 * rounding)));
        assertWithin(used, 0, plant.electrolyserMw());
        assertWithin(hours.of(Measure.EXPORTED_MWH), 0, plant.grid().exportLimitMw());
        assertWithin(hours.of(Measure.IMPORTED_MWH), 0, plant.grid().importLimitMw());
        assertWithin(
                Sums.times(hours.of(Account.HYDROGEN_SALE, Measure.SOLD_KG), 0.03333),
                0,
                0.03333 * plant.contracts(Contract.HydrogenSale.class).get(0).limitKgPerHour());
        plant.stores()
                .forEach(store ->
                        auditStore(hours, store, plant.policy().foresightHours().isEmpty()));
        return hours;
    }

    private static void auditStore(Ledger hours, HydrogenStore store, boolean ring) {
        Account own = new Account(Account.Kind.STORE, store.name());
        double[] level = hours.of(own, Measure.STATE_OF_CHARGE_MWH_HOURS);
        double[] stored = hours.of(own, Measure.STORED_MWH);
        double[] power = Sums.plus(
                hours.of(own, Measure.EXPORTED_MWH),
                hours.of(new Account(Account.Kind.RESERVE, store.name()), Measure.EXPORTED_MWH));
        double[] delivered = hours.of(new Account(Account.Kind.DELIVERIES, store.name()), Measure.SOLD_KG);
        assertWithin(level, 0, store.tank().capacity());
        assertWithin(stored, 0, store.compressor().capacity());
        assertWithin(power, 0, store.fuelCell().capacity());
        // The hour before the first is the last, since a tank ends as it began.
        double[] expected = IntStream.range(0, level.length)
                .mapToDouble(t -> level[Math.floorMod(t - 1, level.length)]
                        + stored[t]
                        - (power[t] / 0.55 + delivered[t] * 0.03333) / 0.95)
                .toArray();
        // With limited foresight it may end fuller, so its first hour is left out.
        assertThat(Arrays.copyOfRange(level, ring ? 0 : 1, level.length))
                .containsExactly(
                        Arrays.copyOfRange(expected, ring ? 0 : 1, level.length),
                        within(1e-5 * store.tank().capacity()));
    }

    private static void assertWithin(double[] values, double least, double most) {
        assertThat(StatUtils.min(values)).isGreaterThan(least - 1e-5);
        assertThat(StatUtils.max(values)).isLessThan(most + 1e-5);
    }

    private static double margin(Ledger hours) {
        return StatUtils.sum(hours.margin());
    }

    private static PlanDispatcher by(PlanMethod method) {
        return new PlanDispatcher(method, YearSolver.PROGRAMME, false);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void meritOrderIsTheOptimumOfAPlantWithoutStores(int seed) {
        Plant plant = RandomPlants.plant(seed, 0);
        Ledger hours = audited(seed, plant, MeritDispatcher.plain(plant));
        assertThat(margin(hours)).isCloseTo(optimum(seed, plant), within(ROUNDING));
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void vectorTwinBooksWhatThePlainMeritOrderDoes(int seed) {
        Plant plant = RandomPlants.plant(seed, 0);
        PathGroup group = new PathGroup(1, false, 0, PathGroup.WIDE_SLOTS, PathGroup.Width.WIDE);
        Conditions month = RandomPlants.month(seed, group);
        List<RunningPlant> running = List.of(RunningPlant.fresh(plant, group.slots()));
        Ledger vector = MeritDispatcher.vector(plant, Optional.empty())
                .run(month, running)
                .get(0);
        for (Ledger.Line line :
                MeritDispatcher.plain(plant).run(month, running).get(0).lines()) {
            // Floats sum a month of 10 MW, at about 60 per MWh, to about 1e-6.
            double tolerance = line.measure().name().endsWith("MWH") ? 0.01 : 0.5;
            assertThat(vector.of(line.account(), line.measure()))
                    .as("%s %s", line.account(), line.measure())
                    .containsExactly(line.values(), within(tolerance));
        }
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void everyScheduleIsFeasibleAndNoneBeatsTheProgramme(int seed) {
        Plant plant = RandomPlants.plant(seed, 1 + seed % 3);
        Ledger exact = audited(seed, plant, by(PlanMethod.LINEAR_PROGRAMME));
        double optimum = optimum(seed, plant);
        assertThat(margin(exact)).isCloseTo(optimum, within(1e-6 * Math.abs(optimum) + 0.01));
        assertThat(margin(audited(seed, plant, by(PlanMethod.FAST)))).isLessThan(optimum + ROUNDING);

        Plant shortSighted = new Plant(
                plant.assets(Asset.class),
                plant.contracts(Contract.class),
                new Policy(new Policy.BestMargin(OptionalInt.of(12)), false, 1));
        assertThat(margin(audited(seed, shortSighted, by(PlanMethod.FAST)))).isLessThan(optimum + ROUNDING);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void largerTankNeverLowersTheMargin(int seed) {
        Plant plant = RandomPlants.plant(seed, 1);
        Plant larger = plant.with(
                HydrogenStore.class,
                store -> new HydrogenStore(
                        store.name(),
                        store.compressor(),
                        new HydrogenStore.Part(1.5 * store.tank().capacity(), 0.95, 0),
                        store.fuelCell()));
        for (PlanMethod method : PlanMethod.values()) {
            assertThat(margin(audited(seed, larger, by(method))))
                    .isGreaterThan(margin(audited(seed, plant, by(method))) - ROUNDING);
        }
    }
}
