package windfall.kit;

import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import windfall.kit.http.Refusal;

/** Something that this service needs is away for now; the same call may well work later. */
public final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unavailable(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Whether a failure comes from a database, broker or service that is away, and not from the work itself. */
    public static boolean isBehind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Unavailable
                    || cause instanceof InterruptedException
                    || (cause instanceof Refusal refusal && refusal.status() == 429)) {
                return true;
            }
            // SQL states: 08 connection, 25 read-only, 28 login, 40 rolled back, 53 out of resources, 55 lock, 57 shut
            // down,
            // 58 system. The driver gives 99999 when the pool stops waiting for a login, and the pool's time-out has
            // none.
            if (cause instanceof SQLException sql
                    && (sql.getSQLState() == null || sql.getSQLState().matches("(08|25|28|40|53|55|57|58).*|99999"))) {
                return true;
            }
            if (Arrays.stream(cause.getSuppressed()).anyMatch(Unavailable::isBehind)) {
                return true;
            }
        }
        return false;
    }
}
