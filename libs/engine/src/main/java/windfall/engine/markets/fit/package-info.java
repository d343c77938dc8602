/**
 * Fitting market models to history, and measuring how well each path method then matches that history.
 */
@NullMarked
package windfall.engine.markets.fit;

import org.jspecify.annotations.NullMarked;
