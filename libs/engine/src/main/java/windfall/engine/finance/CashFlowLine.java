package windfall.engine.finance;

/** The lines of a year's accounts below the margin, in money of the day. Costs are positive, and so is income. */
public enum CashFlowLine {
    GENERATORS_OPEX,
    HYDROGEN_OPEX,
    REPLACEMENT,
    BATTERY_REPLACEMENT,
    OVERHAUL,
    GENERATORS_DECOMMISSIONING,
    HYDROGEN_DECOMMISSIONING,
    /** What is paid for the assets that start in the next year. */
    GENERATORS_CAPEX,
    HYDROGEN_CAPEX,
    DEPRECIATION,
    INTEREST,
    PRINCIPAL,
    /** Before credits. */
    TAX,
    /** The credits that became cash, by being paid or by meeting tax. */
    CREDITS,
    /** The credits that the year earned as cash, and as claims against tax. */
    CREDITS_IN_CASH,
    CREDITS_CLAIMED,
    /** What is put aside for stacks, cells and overhauls. */
    SAVED,
    RESERVE_INTEREST,
    /** What all accounts hold at the end of the year. */
    RESERVES,
    /** The cash available for debt service: the margin less fixed opex and savings, and less tax if the cover is after it. */
    CFADS,
    CASH_FLOW
}
