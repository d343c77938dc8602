package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.Plant;
import windfall.engine.series.Series;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** What each asset adds to the NPV: the design, less the same design without it, both by the fast dispatcher. */
public final class AssetRuns {
    /** Each asset costs a further life, so only this many paths are used. */
    public static final int PATHS = 64;

    private static final Role WHOLE = new Role.Without("");

    private final Dispatchers fast;

    /** The whole design comes first. */
    private final List<Lifetime> lives = new ArrayList<>();

    AssetRuns(Futures.Group drawn, Dispatchers fast) {
        this.fast = fast;
        lives.add(new Lifetime(WHOLE, drawn.models, drawn.paths));
        new TreeSet<>(parts(drawn.models.written().plant()).keySet())
                .forEach(asset -> lives.add(new Lifetime(new Role.Without(asset), drawn.models, drawn.paths)));
    }

    /** Whether a plant is one for which this is worked out. */
    static boolean concern(Plant plant) {
        return plant.plansAhead() && !plant.policy().chainsInTurn();
    }

    static Map<String, Predicate<Object>> parts(Plant plant) {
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
        fast.fleet(lives.subList(0, 1)).run(conditions);
        lives.subList(1, lives.size()).removeIf(life -> {
            try {
                fast.fleet(List.of(life)).run(conditions);
                return false;
            } catch (Undeliverable indispensable) {
                return true;
            }
        });
    }

    List<Lifetime> lives() {
        return lives;
    }

    /** It is empty where a group has no such lives. */
    static Map<String, Moments> added(List<Lifetime> lives, Loans loans) {
        Map<String, Moments> added = new TreeMap<>();
        double[] whole = new double[0];
        for (Lifetime life : lives) {
            if (life.role.equals(WHOLE)) {
                whole = life.npvs(loans);
            } else if (life.role instanceof Role.Without without) {
                added.put(without.asset(), Moments.of(Sums.minus(whole, life.npvs(loans)), 1));
            }
        }
        return added;
    }
}
