package windfall.engine.simulation.working;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.stores.Undeliverable;
import windfall.engine.model.ProjectModel;
import windfall.engine.simulation.accounts.Lifetime;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Role;

/** The design without each of its assets, by the fast dispatcher. */
final class AssetRuns {

    private final Dispatchers fast;
    private final List<Lifetime> whole;
    private final List<Lifetime> lives = new ArrayList<>();

    /** They are held against the design itself, unless that has the linear programme or a loan that is sized on more paths. */
    AssetRuns(Futures.Group drawn, Dispatchers fast) {
        this.fast = fast;
        ProjectModel model = drawn.models.written();
        whole = Routing.solvesProgrammes(model) || model.financing().debt().sculpted()
                ? List.of(new Lifetime(Role.WHOLE, drawn.models, drawn.paths))
                : List.of();
        new TreeSet<>(model.plant().parts().keySet())
                .forEach(asset -> lives.add(new Lifetime(new Role.Without(asset), drawn.models, drawn.paths)));
    }

    /** A plant that cannot deliver without an asset gives no figure for it. */
    void run(Conditions conditions) {
        fast.fleet(whole).run(conditions);
        lives.removeIf(life -> {
            try {
                fast.fleet(List.of(life)).run(conditions);
                return false;
            } catch (Undeliverable indispensable) {
                return true;
            }
        });
    }

    Stream<Lifetime> lives() {
        return Stream.concat(whole.stream(), lives.stream());
    }
}
