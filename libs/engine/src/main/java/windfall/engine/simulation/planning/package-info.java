/** What an aggregator does before it orders: cutting a project into batches, estimating them, and choosing the cells to try. */
@NullMarked
package windfall.engine.simulation.planning;

import org.jspecify.annotations.NullMarked;
