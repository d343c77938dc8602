/**
 * The work of a run: batches, how they are planned, how a worker turns one into a chunk, and how chunks add up.
 * Nothing here depends on the machine, on the number of workers or on the order of arrival.
 */
@NullMarked
package windfall.engine.simulation;

import org.jspecify.annotations.NullMarked;
