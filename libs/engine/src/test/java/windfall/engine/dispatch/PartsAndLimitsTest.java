package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.engine.dispatch.merit.MeritDispatcher;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.dispatch.stores.PlanDispatcher;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Asset;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Generator;
import windfall.engine.plant.GridLink;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Uptime;
import windfall.engine.series.Amount;
import windfall.engine.series.Period;

/** What a change to a plant may do to its figures, whichever dispatcher runs it before and after. */
class PartsAndLimitsTest {
    private static final double TINY = 1e-4;
    private static final int HOURS = 336;

    static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("thorough") ? 400 : 40);
    }

    /** Three in five earn support or a credit. Two in three have a load curve, and every fourth has no link, so that a new part moves it to the other dispatcher. */
    private static Plant plant(int seed) {
        Plant plain = RandomPlants.hybrid(2000 + seed)
                .without(part -> part instanceof Contract.Delivery || part instanceof Contract.Reserve);
        Plant plant = switch (seed % 5) {
            case 0 -> plus(plain, new Contract.Premium(Amount.flat(1, 1.5)));
            case 1 -> plus(plain, new Contract.Collar(Amount.flat(1, 3), Amount.flat(1, 5)));
            case 2 ->
                plus(
                        plain,
                        new Credit.Production(
                                Investment.ELECTROLYSER, Amount.flat(1, 1), new Credit.Payout(true, 1), 1.25));
            default -> plain;
        };
        Plant curved = seed % 3 == 0 ? plant : RandomPlants.withLoadCurve(seed, plant);
        return seed % 4 == 0 ? curved.unlinked() : curved;
    }

    private record Run(Ledger ledger) {
        static Run of(int seed, Plant plant) {
            Conditions hours = RandomPlants.hours(seed, Gaps.SINGLE, HOURS);
            Dispatcher merit = MeritDispatcher.plain(plant);
            Dispatcher dispatcher =
                    merit.supports(plant) ? merit : new PlanDispatcher(PlanMethod.FAST, YearSolver.PROGRAMME, false);
            return new Run(
                    dispatcher.run(hours, List.of(RunningPlant.fresh(plant, 1))).get(0));
        }

        double of(Measure measure) {
            return ledger.of(measure)[0];
        }

        double margin() {
            return ledger.gain()[0];
        }

        /** The stated gap, and the thousandth by which straight pieces may miss a curve. */
        double gap(Plant plant) {
            double turnover = Math.abs(of(Measure.POWER_REVENUE)) + of(Measure.HYDROGEN_REVENUE);
            boolean curved = plant.electrolyser().orElseThrow().curve().hasPartLoad();
            return of(Measure.MARGIN_MISSED_AT_MOST) + (curved ? 1e-3 : 1e-5) * turnover + 5;
        }
    }

    private static Plant plus(Plant plant, Asset asset) {
        return new Plant(
                Stream.concat(plant.assets(Asset.class).stream(), Stream.of(asset))
                        .toList(),
                plant.contracts(Contract.class),
                plant.policy());
    }

    private static Plant plus(Plant plant, Contract contract) {
        return new Plant(
                plant.assets(Asset.class),
                Stream.concat(plant.contracts(Contract.class).stream(), Stream.of(contract))
                        .toList(),
                plant.policy());
    }

    /** The plant with one more part of a size in MW, by the part's name. A plant has at most one battery and one contract. */
    private static Map<String, Plant> withOneMore(Plant plant, double mw) {
        Amount free = Amount.flat(1, 0);
        HydrogenStore.Part converter = new HydrogenStore.Part(mw, 0.7, 0);
        Generator first = plant.generators().get(0);
        return Map.of(
                "battery",
                plant.battery().isPresent()
                        ? plant
                        : plus(
                                plant,
                                new Battery(
                                        mw,
                                        3 * mw,
                                        0.9,
                                        0,
                                        new Battery.Costs(0, 0, free, free, free),
                                        Optional.empty(),
                                        Uptime.ALWAYS,
                                        Lifespan.WHOLE)),
                "tank",
                plus(plant, new HydrogenStore("more", converter, new HydrogenStore.Part(20 * mw, 0.95, 0), converter)),
                "contract",
                plant.contracts(Contract.Offtake.class).isEmpty()
                        ? plus(plant, new Contract.Offtake(10 * mw, Period.DAY, Amount.flat(1, 5), free, 1))
                        : plant,
                "generator",
                plus(
                        plant,
                        new Generator(
                                "more",
                                "more",
                                first.series(),
                                mw,
                                new Generator.Output(0, Double.POSITIVE_INFINITY, 0),
                                first.costs(),
                                Lifespan.WHOLE)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void partOfNegligibleSizeMovesNoFigure(int seed) {
        Plant plant = plant(seed);
        Run before = Run.of(seed, plant);
        withOneMore(plant, TINY).forEach((part, larger) -> {
            Run after = Run.of(seed, larger);
            assertThat(after.margin())
                    .as(part)
                    .isBetween(before.margin() - after.gap(plant), before.margin() + before.gap(plant));
            // Plans that are within their gap of the best may differ in their volumes. Exact plans may not.
            boolean exact = before.of(Measure.MARGIN_MISSED_AT_MOST) + after.of(Measure.MARGIN_MISSED_AT_MOST) < 1;
            double mwh = (exact ? 0.005 : 0.05) * plant.electrolyserMw() * HOURS;
            for (Measure volume : List.of(Measure.CONSUMED_MWH, Measure.IMPORTED_MWH, Measure.EXPORTED_MWH)) {
                assertThat(after.of(volume)).as("%s with a %s", volume, part).isCloseTo(before.of(volume), within(mwh));
            }
            assertThat(after.of(Measure.NON_RENEWABLE_KG))
                    .as(part)
                    .isCloseTo(before.of(Measure.NON_RENEWABLE_KG), within(20 * mwh));
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void partThatCanOnlyHelpNeverLowersTheMargin(int seed) {
        Plant plant = plant(seed);
        double before = Run.of(seed, plant).margin();
        withOneMore(plant, 1).forEach((part, larger) -> {
            // A further generator on a series that is bought would have to be paid for.
            if (!part.equals("generator")
                    || plant.contracts(Contract.PowerPurchase.class).isEmpty()) {
                Run after = Run.of(seed, larger);
                assertThat(after.margin() + after.gap(plant)).as(part).isGreaterThan(before);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void tighterLimitNeverRaisesTheMargin(int seed) {
        Plant plant = plant(seed);
        Run before = Run.of(seed, plant);
        Map.of(
                        "export",
                        plant.with(
                                GridLink.class,
                                own -> new GridLink(
                                        0.8 * own.exportLimitMw(),
                                        own.importLimitMw(),
                                        own.importFeePerMwh(),
                                        own.co2TPerMwh())),
                        "import",
                        plant.with(
                                GridLink.class,
                                own -> new GridLink(
                                        own.exportLimitMw(),
                                        0.5 * own.importLimitMw(),
                                        own.importFeePerMwh(),
                                        own.co2TPerMwh())),
                        "offtake",
                        plant.with(
                                Contract.HydrogenSale.class,
                                own -> new Contract.HydrogenSale(
                                        own.pricePerKg(),
                                        Math.min(25, own.limitKgPerHour()),
                                        own.nonRenewablePricePerKg(),
                                        false)),
                        "minimum load",
                        plant.with(
                                Electrolyser.class,
                                own -> own.curve().hasPartLoad()
                                        ? own
                                        : new Electrolyser(
                                                own.capacityMw(),
                                                LoadCurve.flat(0.5, 51),
                                                own.investment(),
                                                own.costs(),
                                                own.wear(),
                                                own.running(),
                                                own.building())),
                        "matching",
                        plant.with(
                                Contract.Matching.class,
                                own -> new Contract.Matching(
                                        List.of(Period.HOUR), Optional.empty(), OptionalDouble.of(1))))
                .forEach((limit, tighter) -> assertThat(Run.of(seed, tighter).margin())
                        .as(limit)
                        .isLessThan(before.margin() + before.gap(plant)));
    }
}
