/**
 * The fast dispatcher. Each store, contract and matching test gets a menu of choices for every hour, and a price that
 * picks among them. The parts are planned in turn, for a few rounds, and the best feasible plan is kept.
 */
@NullMarked
package windfall.engine.dispatch.hybrid;

import org.jspecify.annotations.NullMarked;
