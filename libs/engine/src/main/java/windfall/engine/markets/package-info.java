/**
 * The methods that make hourly paths from a model or a history, and their random numbers. Only operations that give
 * the same bits on every CPU are used here.
 */
@NullMarked
package windfall.engine.markets;

import org.jspecify.annotations.NullMarked;
