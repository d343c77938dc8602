package windfall.engine.checks;

/** A value of any shape, as JSON text, whose meaning comes from the key that it is put under. */
public record RawValue(String json) {}
