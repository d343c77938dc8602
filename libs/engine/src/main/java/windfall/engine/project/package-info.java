/**
 * The project file: immutable records whose {@link windfall.engine.checks.Key} annotations are the one source of the
 * reader, the JSON Schema and the reference page; the rules across keys; and the compiler that turns it into a model.
 */
@NullMarked
package windfall.engine.project;

import org.jspecify.annotations.NullMarked;
