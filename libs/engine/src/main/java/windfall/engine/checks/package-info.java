/**
 * How input is described and refused: the annotation on each key of a file, the limits of each kind of number, and
 * the problems and warnings that users read.
 */
@NullMarked
package windfall.engine.checks;

import org.jspecify.annotations.NullMarked;
