/** What a worker does with a batch: it makes each group's paths a year at a time, and dispatches every life on them. */
@NullMarked
package windfall.engine.simulation.working;

import org.jspecify.annotations.NullMarked;
