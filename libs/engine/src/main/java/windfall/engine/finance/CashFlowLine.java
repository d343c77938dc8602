package windfall.engine.finance;

/** The lines of a year's accounts below the margin, in money of the day. Costs are positive. */
public enum CashFlowLine {
    GENERATORS_OPEX,
    HYDROGEN_OPEX,
    REPLACEMENT,
    BATTERY_REPLACEMENT,
    DECOMMISSIONING,
    DEPRECIATION,
    INTEREST,
    PRINCIPAL,
    TAX,
    CASH_FLOW
}
