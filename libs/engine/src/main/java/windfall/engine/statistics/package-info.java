/** Means, standard errors and distributions over paths. */
@NullMarked
package windfall.engine.statistics;

import org.jspecify.annotations.NullMarked;
