/** Valuing a group's lives once their loans are known. A worker does it for an annuity, and an aggregator for a sculpted loan. */
@NullMarked
package windfall.engine.simulation.accounts;

import org.jspecify.annotations.NullMarked;
