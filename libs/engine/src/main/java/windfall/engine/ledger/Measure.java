package windfall.engine.ledger;

/** What a line of a ledger counts. Money is at first-year prices and before any decay, and costs are positive. */
public enum Measure {
    HOURS,

    /** All that a generator could have made. It is exported, supplied to the electrolyser or the battery, or spilled. */
    AVAILABLE_MWH,
    EXPORTED_MWH,
    SUPPLIED_MWH,
    SPILLED_MWH,
    IMPORTED_MWH,
    /** What the electrolyser takes, and the part of that which it takes on standby. */
    CONSUMED_MWH,
    STANDBY_MWH,
    STARTS,
    /** The hours in which a machine cannot run, for an outage or for maintenance. */
    OUTAGE_HOURS,

    /** All hydrogen that is made. It is sold at once or taken in by a store. */
    MADE_KG,
    SOLD_KG,

    /** The part of the hydrogen that is made which does not count as renewable. */
    NON_RENEWABLE_KG,
    /** What a contract's buyer did not get. */
    SHORTFALL_KG,
    /** What a battery takes in. What it gives is exported, or supplied to the electrolyser. */
    CHARGED_MWH,
    /** The hydrogen that enters a compressor, and the part of it that reaches the tank. */
    INTAKE_MWH,
    STORED_MWH,

    /** What a tank gives to a contract's buyer. */
    DRAWN_KG,
    /** A tank's or a battery's state of charge at the end of each hour, added up. */
    STATE_OF_CHARGE_MWH_HOURS,

    POWER_REVENUE(1),
    HYDROGEN_REVENUE(1),
    RESERVE_REVENUE(1),
    IMPORT_COST(-1),
    PURCHASE_COST(-1),
    VARIABLE_COST(-1),
    SHORTFALL_COST(-1),

    /** The electrolyser's power at what each source costs, sales forgone included. */
    POWER_USED_COST,

    /** The part of the hydrogen revenue that support pays. */
    SUPPORT,

    /** The production credits that are cash at once, and those that are claims against tax. */
    CREDITS_IN_CASH,
    CREDITS_CLAIMED,
    /** What dispatch counted for all of them. */
    CREDITS_WORTH,
    /** What dispatch counted for the stack's wear, which is no part of the margin. */
    WEAR_COUNTED,

    /** What a year's surplus of purchased power gains, after its price and the own sales that it displaces, if it gains. */
    RESALE_GAIN,

    /** Imports that a battery takes in to export again, and the battery's exports that come from purchased power. */
    RESOLD_MWH,

    /** What that purchased power is worth to the battery. */
    RESOLD_VALUE,

    /** The dearest power that the rule would take. */
    THRESHOLD_PER_MWH,

    /** What the rule {@code fixed_hours} lacked. */
    SHORTFALL_MWH,

    /** This is 1 for a year that was planned with perfect foresight, although the plant's is limited. */
    FORESEEN_YEARS,
    /** How much more than its plan a year can earn at most, and the size of what its stores, its contract and its matching add. */
    MARGIN_MISSED_AT_MOST,
    MARGIN_OF_LINKS;

    private final int sign;

    Measure() {
        this(0);
    }

    Measure(int sign) {
        this.sign = sign;
    }

    /** This is 1 for a revenue, -1 for a cost, and 0 for what is no part of the margin. */
    public int sign() {
        return sign;
    }
}
