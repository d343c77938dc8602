/**
 * Plants without stores, whose hours are independent. The merit order runs in plain doubles or with one path in each
 * vector lane, where a linear loop and a sweep's bins speed up the common cases. The tests hold each to the plain one.
 */
@NullMarked
package windfall.engine.dispatch.merit;

import org.jspecify.annotations.NullMarked;
