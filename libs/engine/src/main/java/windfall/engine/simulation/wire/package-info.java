/** What passes between the services: a batch of work, and the chunk that answers it. */
@NullMarked
package windfall.engine.simulation.wire;

import org.jspecify.annotations.NullMarked;
