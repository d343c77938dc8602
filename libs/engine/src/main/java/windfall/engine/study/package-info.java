/** A valuation as rounds of batches: any sizing, the project and its variants, and the break-evens. */
@NullMarked
package windfall.engine.study;

import org.jspecify.annotations.NullMarked;
