package windfall.kit.http;

import windfall.engine.checks.Words;

/** A request that is well formed but cannot be served, with its HTTP status. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    public static Refusal notFound(String what, String id) {
        return new Refusal(404, "There is no " + what + " " + Words.quote(id) + ".");
    }

    public int status() {
        return status;
    }
}
