package windfall.outbox;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.persistence.EntityManager;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import windfall.kit.Unavailable;

/** Periodic work that needs the database, and simply waits for its next turn while that is away. */
public final class Chores {
    private Chores() {}

    public static void attempt(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException failure) {
            if (!Unavailable.isBehind(failure)) {
                throw failure;
            }
            Log.debugf("A chore waits for its next turn: %s", failure.getMessage());
        }
    }

    public static <T> T inTransaction(Callable<T> work) {
        return QuarkusTransaction.requiringNew().call(work);
    }

    /** Makes transactions that name the same thing take turns, even if it has no row yet. */
    public static void takeTurns(EntityManager entities, String name) {
        entities.createNativeQuery(
                        "select count(*) from pg_advisory_xact_lock(hashtext(current_schema()), hashtext(?1))")
                .setParameter(1, name)
                .getSingleResult();
    }

    /** Does the work in a transaction that is then taken back. */
    public static <T> T onTrial(Supplier<T> work) {
        QuarkusTransaction.begin();
        try {
            return work.get();
        } finally {
            QuarkusTransaction.rollback();
        }
    }
}
