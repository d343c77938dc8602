/**
 * From a life's margins to cash flows, tax and present values. One pure function serves the project's own design and
 * every cell of a sweep.
 */
@NullMarked
package windfall.engine.finance;

import org.jspecify.annotations.NullMarked;
