package windfall.engine.plant;

import java.util.function.Function;
import java.util.stream.Stream;

/** What a dispatcher may have to handle. Each lists those that it supports, so a new one is refused by all until they learn it. */
public enum Feature {
    GENERATOR,
    SEVERAL_GENERATORS,
    /** More than two. */
    MANY_GENERATORS,
    CURTAILMENT,
    /** An asset has a first or a last year of its own, or is built in stages. */
    OWN_YEARS,
    OUTPUT_LIMIT,
    EXPORT_LIMIT,
    IMPORTS,
    POWER_SALE,
    POWER_PURCHASE,
    NETWORK_FEE,
    ELECTROLYSER,
    PART_LOAD,
    MINIMUM_LOAD,
    CHANGING_EFFICIENCY,
    WEAR_IN_DISPATCH,
    /** Standby, or a cost of starting. */
    STARTS,
    OFFTAKE_LIMIT,
    NON_RENEWABLE_PRICE,
    PRICE_SUPPORT,
    POWER_CREDIT,
    HYDROGEN_CREDIT,
    HYDROGEN_STORE,
    DELIVERIES,
    RESERVE,
    BATTERY,
    OFFTAKE_CONTRACT,
    MATCHING,
    LIMITED_FORESIGHT,
    YEARLY_RULE,
    SEPARATE_CURTAILMENT,
    UNSOLD_SURPLUS;

    /** Whether it ties one hour to another, so that a plant that has it must be planned ahead. */
    public boolean linksHours() {
        return this == HYDROGEN_STORE
                || this == BATTERY
                || this == OFFTAKE_CONTRACT
                || this == MATCHING
                || this == STARTS;
    }

    /** Whether only the planner can run a plant that has it. */
    boolean needsPlans() {
        return linksHours() || this == MANY_GENERATORS || this == NETWORK_FEE;
    }

    /** This feature where the condition holds, and otherwise none. */
    Stream<Feature> when(boolean present) {
        return present ? Stream.of(this) : Stream.empty();
    }

    @SafeVarargs
    static Stream<Feature> all(Stream<Feature>... parts) {
        return Stream.of(parts).flatMap(Function.identity());
    }
}
