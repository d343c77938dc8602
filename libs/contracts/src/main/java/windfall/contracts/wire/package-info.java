/** The form in which batches and chunks travel. It is internal, and may change with each version of the engine. */
@NullMarked
package windfall.contracts.wire;

import org.jspecify.annotations.NullMarked;
