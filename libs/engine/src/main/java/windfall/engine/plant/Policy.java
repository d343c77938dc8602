package windfall.engine.plant;

import java.util.OptionalInt;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.series.Calendar;

/**
 * How the plant is run.
 *
 * @param separateCurtailment whether stranded power gets a whole electrolyser's capacity of its own, as in one study
 * @param surplusSoldShare the share of the power left over that a plant with an electrolyser sells, as in another
 */
public record Policy(Rule rule, boolean separateCurtailment, double surplusSoldShare) {
    public static final Policy BEST_MARGIN = new Policy(new BestMargin(OptionalInt.empty()), false, 1);

    /** Which power the electrolyser takes. */
    public sealed interface Rule {}

    /** It takes what gives the highest margin. Stores see the whole year ahead, or the given number of hours. */
    public record BestMargin(OptionalInt foresightHours) implements Rule {}

    /** It takes what gives the year's lowest cost per kg. */
    public record LowestCost() implements Rule {}

    /** It takes the year's cheapest energy, up to some full-load hours. */
    public record FixedHours(double perYear) implements Rule {
        public FixedHours {
            Require.within("dispatch.hours_per_year", perYear, 0, Calendar.LEAP_YEAR_HOURS);
        }
    }

    public Policy {
        Require.share("dispatch.surplus_sold_share", surplusSoldShare);
    }

    public boolean byMargin() {
        return rule instanceof BestMargin;
    }

    public OptionalInt foresightHours() {
        return rule instanceof BestMargin best ? best.foresightHours() : OptionalInt.empty();
    }

    Stream<Feature> features() {
        return Feature.all(
                Feature.YEARLY_RULE.when(!byMargin()),
                Feature.LIMITED_FORESIGHT.when(foresightHours().isPresent()),
                Feature.SEPARATE_CURTAILMENT.when(separateCurtailment),
                Feature.UNSOLD_SURPLUS.when(surplusSoldShare < 1));
    }
}
