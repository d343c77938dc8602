package windfall.engine.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;
import windfall.engine.series.Series;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** What each asset adds to the NPV: the design, less the same design without it, both by the fast dispatcher. */
public final class AssetRuns {
    /** Each asset costs a further life, so only this many paths are used. */
    public static final int PATHS = 64;

    private final Dispatchers fast;
    private final Map<String, Lifetime> without = new TreeMap<>();
    private final Lifetime whole;

    AssetRuns(Futures.Group drawn, Dispatchers fast) {
        this.fast = fast;
        ProjectModel model = drawn.models.written();
        ByPath<Plant> plants = drawn.models.map(ProjectModel::plant);
        whole = new Lifetime(model, plants, drawn.paths);
        parts(plants.written())
                .forEach((name, part) ->
                        without.put(name, new Lifetime(model, plants.map(plant -> plant.without(part)), drawn.paths)));
    }

    /** Whether a plant is one for which this is worked out. */
    static boolean concern(Plant plant) {
        return plant.plansAhead() && !plant.policy().chainsInTurn();
    }

    private static Map<String, Predicate<Object>> parts(Plant plant) {
        Map<String, Predicate<Object>> parts = new HashMap<>();
        for (Generator generator : plant.generators()) {
            Series series = generator.series();
            parts.put(
                    series.key(),
                    part -> (part instanceof Generator own && own.series() == series)
                            || (part instanceof Contract.PowerPurchase bought && bought.generator() == series));
        }
        plant.battery().ifPresent(present -> parts.put("battery", Battery.class::isInstance));
        plant.stores().forEach(present -> parts.put("storage", AssetRuns::isOfStorage));
        plant.contracts(Contract.Offtake.class)
                .forEach(present -> parts.put("contract", Contract.Offtake.class::isInstance));
        return parts;
    }

    static boolean isOfStorage(Object part) {
        return part instanceof HydrogenStore || part instanceof Contract.Delivery || part instanceof Contract.Reserve;
    }

    /** A plant that cannot deliver without an asset gives no figure for it. */
    void run(Conditions conditions) {
        fast.fleet(List.of(whole)).run(conditions);
        without.values().removeIf(life -> {
            try {
                fast.fleet(List.of(life)).run(conditions);
                return false;
            } catch (Undeliverable indispensable) {
                return true;
            }
        });
    }

    Map<String, Moments> added() {
        double[] npvs = whole.npvs();
        Map<String, Moments> added = new TreeMap<>();
        without.forEach((name, life) -> added.put(name, Moments.of(Sums.minus(npvs, life.npvs()), 1)));
        return added;
    }
}
