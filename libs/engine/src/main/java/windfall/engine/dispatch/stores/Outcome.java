package windfall.engine.dispatch.stores;

import java.util.List;
import windfall.engine.dispatch.programme.Plan;

/**
 * A feasible plan of a window.
 *
 * @param values by link and step: the multipliers that the plan was made with
 * @param balancingValues by link, under limited foresight: see {@link LinkPlanner.Result}
 * @param bound how much more the best plan can earn at most, which is 0 for an exact plan and NaN where it is not known
 */
record Outcome(Plan plan, List<float[]> values, double[] balancingValues, double bound) {}
