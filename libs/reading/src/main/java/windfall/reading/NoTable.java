package windfall.reading;

import windfall.engine.checks.InvalidInput;

/** A file holds no table with dates. Within an archive that is no error, if another file does. */
public final class NoTable extends InvalidInput {
    private static final long serialVersionUID = 1;

    public NoTable(String message) {
        super("", message);
    }
}
