package windfall.engine.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import windfall.engine.plant.Asset;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Generator;
import windfall.engine.plant.GridLink;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Policy;
import windfall.engine.plant.Uptime;
import windfall.engine.series.Amount;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Period;
import windfall.engine.series.Series;

/** Seeded plants and a month of hours for them, built straight from assets and contracts. */
public final class RandomPlants {
    public static final int HOURS = 720;

    private final Random random;
    private final List<Asset> assets = new ArrayList<>();
    private final List<Contract> contracts = new ArrayList<>();

    private RandomPlants(long seed) {
        random = new Random(seed * 104_729);
    }

    public static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("thorough") ? 60 : 30);
    }

    /** A linear plant, which the programme can solve, with some stores. */
    public static Plant plant(long seed, int stores) {
        RandomPlants plant = new RandomPlants(seed);
        plant.addSupply();
        plant.addElectrolyser();
        IntStream.range(0, stores).forEach(plant::addStore);
        return new Plant(plant.assets, plant.contracts, Policy.BEST_MARGIN);
    }

    /** Generators with a battery, and no hydrogen. */
    public static Plant withBattery(long seed) {
        RandomPlants plant = new RandomPlants(seed);
        plant.addSupply();
        plant.addBattery();
        plant.contracts.removeIf(Contract.PowerPurchase.class::isInstance);
        return new Plant(plant.assets, plant.contracts, Policy.BEST_MARGIN);
    }

    /** An electrolyser with any mix of a battery, tanks, a firm contract and matching. Some have no line at all. */
    public static Plant hybrid(long seed) {
        RandomPlants plant = new RandomPlants(seed);
        Random random = plant.random;
        plant.addSupply();
        plant.addElectrolyser();
        int parts = 1 + random.nextInt(15);
        if ((parts & 1) > 0) {
            plant.addBattery();
        }
        IntStream.range(0, (parts & 2) > 0 ? 1 + random.nextInt(5) / 2 : 0).forEach(plant::addStore);
        if ((parts & 4) > 0) {
            plant.contracts.add(new Contract.Offtake(
                    random.nextDouble(15, 70),
                    Period.values()[random.nextInt(4)],
                    flat(random.nextDouble(1.5, 7)),
                    flat(plant.either(0, 3)),
                    1));
        }
        boolean matches = (parts & 8) > 0;
        if (matches) {
            plant.contracts.add(new Contract.Matching(
                    List.of(random.nextBoolean() ? Period.HOUR : Period.MONTH),
                    Optional.of(flat(20)).filter(cheap -> random.nextBoolean()),
                    random.nextBoolean() ? OptionalDouble.of(3.38) : OptionalDouble.empty()));
        }
        double line = !matches && random.nextInt(6) == 0 ? 0 : 1;
        double imports = random.nextDouble(1, 6);
        double price = matches ? random.nextDouble(2, 8) : random.nextDouble(0.7, 5);
        double limit = List.of(0.0, 30.0, 30.0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
                .get(random.nextInt(5));
        Optional<Amount> other = Optional.of(flat(price * random.nextDouble(0.3, 0.9)))
                .filter(own -> random.nextInt(matches ? 2 : 6) == 0);
        return new Plant(plant.assets, plant.contracts, Policy.BEST_MARGIN)
                .without(part -> line == 0 && part instanceof Contract.Reserve)
                .with(Contract.Delivery.class, own -> new Contract.Delivery(own.store(), own.order(), flat(price + 2)))
                .with(
                        GridLink.class,
                        grid -> new GridLink(
                                line * grid.exportLimitMw(),
                                matches ? imports : line * grid.importLimitMw(),
                                grid.importFeePerMwh(),
                                0.35))
                .with(
                        Contract.HydrogenSale.class,
                        sale -> new Contract.HydrogenSale(
                                flat(price),
                                parts == 8 || parts == 9 || parts == 1 ? Math.max(30, limit) : limit,
                                other,
                                false));
    }

    /** The same plant with a minimum load, a part-load curve, or both. */
    public static Plant withLoadCurve(long seed, Plant plant) {
        Random random = new Random(seed * 7919);
        int kind = random.nextInt(3);
        double minimum = kind == 0 ? 0 : random.nextDouble(0.1, 0.4);
        LoadCurve curve = kind == 1
                ? LoadCurve.flat(minimum, 51)
                : LoadCurve.through(
                        minimum,
                        List.of(
                                new LoadCurve.Point(0.1, random.nextDouble(50, 62)),
                                new LoadCurve.Point(0.4, 48),
                                new LoadCurve.Point(1, random.nextDouble(51, 56))));
        return plant.with(
                Electrolyser.class,
                own -> new Electrolyser(
                        own.capacityMw(),
                        curve,
                        own.investment(),
                        own.costs(),
                        own.wear(),
                        own.running(),
                        own.building()));
    }

    private void addBattery() {
        double power = random.nextDouble(0.5, 8);
        assets.add(new Battery(
                power,
                power * random.nextDouble(0.7, 8),
                random.nextDouble(0.75, 0.97),
                0,
                new Battery.Costs(0, 0, flat(0), flat(either(0, 4)), flat(0)),
                Optional.empty(),
                Uptime.ALWAYS,
                Lifespan.WHOLE));
    }

    private static Amount flat(double value) {
        return Amount.flat(1, value);
    }

    private double either(double first, double second) {
        return random.nextBoolean() ? first : second;
    }

    private void addSupply() {
        for (Series output : Series.OUTPUTS) {
            if (random.nextInt(5) > 0
                    || (assets.isEmpty() && output == Series.OUTPUTS.get(Series.OUTPUTS.size() - 1))) {
                assets.add(new Generator(
                        output.key(),
                        output.key(),
                        output,
                        10,
                        new Generator.Output(0, either(6, Double.POSITIVE_INFINITY), either(0, 0.05)),
                        new Generator.Costs(0, flat(0), flat(3 * random.nextInt(3)), Optional.empty(), flat(0)),
                        Lifespan.WHOLE));
                if (random.nextInt(3) == 0) {
                    contracts.add(new Contract.PowerPurchase(output.key(), flat(40), flat(0)));
                }
            }
        }
        assets.add(new GridLink(random.nextDouble(3, 11), 1.5 * random.nextInt(3), flat(4), 0));
        if (random.nextBoolean()) {
            contracts.add(
                    new Contract.PowerSale(flat(random.nextDouble(30, 70)), either(0.5, 1), 1, random.nextBoolean()));
        }
    }

    private void addElectrolyser() {
        assets.add(new Electrolyser(
                random.nextDouble(2, 6),
                LoadCurve.flat(0, 51),
                new Electrolyser.Capex(0, 0, 1, 1),
                new Electrolyser.RunningCosts(flat(0), flat(0.07), flat(0)),
                new Electrolyser.Wear(0, Optional.empty()),
                Electrolyser.Running.FREELY,
                Electrolyser.Building.AT_ONCE));
        contracts.add(new Contract.HydrogenSale(
                flat(random.nextDouble(0.7, 3)), either(30, Double.POSITIVE_INFINITY), Optional.empty(), false));
    }

    private void addStore(int index) {
        String name = "store " + index;
        boolean fuelCell = random.nextInt(3) > 0;
        assets.add(new HydrogenStore(
                name,
                new HydrogenStore.Part(random.nextDouble(0.5, 2), 0.9, 0),
                new HydrogenStore.Part(random.nextDouble(15, 120), 0.95, 0),
                fuelCell ? new HydrogenStore.Part(random.nextDouble(0.3, 2), 0.55, 0) : HydrogenStore.Part.NONE));
        if (fuelCell && random.nextBoolean()) {
            contracts.add(new Contract.Reserve(name, 0.1, 0.1, flat(0), flat(0)));
        }
        if (random.nextBoolean()) {
            contracts.add(new Contract.Delivery(
                    name, new Contract.Delivery.Order(random.nextDouble(20, 70), 24, random.nextInt(24)), flat(0)));
        }
    }

    /** The first output drifts like wind and any other follows the day. Prices fall with both, and are often below 0. */
    public static Conditions month(long seed, PathGroup group) {
        return hours(seed, group, HOURS);
    }

    public static Conditions hours(long seed, PathGroup group, int hours) {
        PathYear year = new PathYear(group);
        year.begin(Series.OUTPUTS, 1);
        for (int slot = 0; slot < group.slots(); slot++) {
            Random random = new Random(31 * seed + group.path(slot));
            double wind = 0;
            double noise = 0;
            year.hours[slot] = hours;
            year.priceScale[slot] = 1;
            for (int hour = 0; hour < hours; hour++) {
                wind = 0.97 * wind + 0.06 * random.nextGaussian();
                noise = 0.9 * noise + 12 * random.nextGaussian();
                double sun = Math.max(0, -Math.cos(Math.PI * hour / 12)) * random.nextDouble(0.4, 0.9);
                for (Series output : Series.OUTPUTS) {
                    year.set(output, slot, hour, (float)
                            (output == Series.WIND ? Math.max(0, Math.min(1, 0.35 + wind)) : sun));
                }
                year.set(Series.PRICE, slot, hour, (float) (60 + noise - 70 * wind - 40 * sun));
            }
        }
        return new Conditions(
                0,
                2030,
                group,
                year,
                DoubleStream.generate(() -> 1).limit(group.slots()).toArray());
    }
}
