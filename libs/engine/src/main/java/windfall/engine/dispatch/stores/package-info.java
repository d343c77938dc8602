/**
 * Plants with stores, which tie the hours together. A year is a linear programme, and a fast scheduler stands in for
 * it in Monte Carlo. Both plan only the stores, and leave the rest of each hour to the merit order. Hydrogen is
 * counted in MWh here.
 */
@NullMarked
package windfall.engine.dispatch.stores;

import org.jspecify.annotations.NullMarked;
