package windfall.engine.dispatch.merit;

import java.util.List;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.ByPath;

/** One pass over a year's hours, in which each electrolyser takes the cheapest power below its threshold. */
interface HourLoop {

    /** Sets what each demand took, and returns what the generators made, by slot and then by generator. */
    Generation[][] run(Conditions conditions, ByPath<Supply> supplies, Outages outages, List<Demand> demands);
}
