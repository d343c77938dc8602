/** Arithmetic on blocks of hours, with the hours across the vector lanes. Hours never mix, so no result depends on the lanes' width. */
@NullMarked
package windfall.engine.dispatch.rows;

import org.jspecify.annotations.NullMarked;
