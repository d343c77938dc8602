/**
 * A plant's year as a linear programme. Each asset and contract states once what it supplies or demands in a step, at
 * what price and within which limits, and every planner reads that. Power and hydrogen are both in MW here.
 */
@NullMarked
package windfall.engine.dispatch.programme;

import org.jspecify.annotations.NullMarked;
