package windfall.engine.checks;

import java.util.Set;

/** What a number measures: its hard limits, and the narrower range outside which it is probably a slip. */
public enum Quantity {
    NUMBER(-1e9, 1e9),
    AMOUNT(-1e15, 1e15),
    NON_NEGATIVE(0, 1e9),
    POSITIVE(1e-9, 1e9),
    CORRELATION(-1, 1),
    SHARE(0, 1, 0, 1, Kind.FRACTION, ""),
    EFFICIENCY(0.01, 1, 0.2, 1, Kind.FRACTION, ""),
    AVAILABILITY(0.01, 1, 0.5, 1, Kind.FRACTION, ""),
    RATE(-0.5, 1, -0.1, 0.3, Kind.FRACTION, ""),
    TAX_RATE(0, 1, 0, 0.7, Kind.FRACTION, ""),
    WEAR(0, 0.5, 0, 0.05, Kind.FRACTION, ""),
    DECLINE(0, 0.5, 0, 0.2, Kind.FRACTION, ""),
    VOLATILITY(0, 2, 0, 1, Kind.FRACTION, ""),
    EXPONENT(0.1, 2),
    SHAPE(0.01, 10, 0.01, 4, Kind.FRACTION, ""),
    FACTOR(0, 20, 0.2, 5, Kind.PLAIN, "It is a factor on the written value, such as 1.1."),
    COVER(0.5, 100, 1, 3, Kind.PLAIN, "It is a multiple of the payment, such as 1.35."),
    FEE(0, 0.5, 0, 0.06, Kind.FRACTION, ""),
    MONTHS(0, 60, 0, 24, Kind.PLAIN, "It is in months."),
    YEAR(1950, 2200),
    YEARS(1, 60),
    BUILDING_YEARS(0, 15),
    GRACE_YEARS(0, 59),
    DURATION(0, 200),
    HALF_LIFE(0.01, 1000),
    HOURS_A_YEAR(0, 8784),
    HOUR_OF_YEAR(0, 8759),
    INTERVAL_HOURS(1, 8784),
    OUTAGE_HOURS(1, 2000),
    MONTH(1, 12),
    DAYS(1, 364),
    MINUTES(1, 60),
    STACK_HOURS(1, 1e7, 5000, 1e6, Kind.PLAIN, "It is in full-load hours, not years."),
    PATHS(1, 1_000_000),
    SEED(-9e15, 9e15),
    VERSION(1, 1e9),
    REVERSION(0, 17_000),
    JUMPS(0, 8760),
    MW(0, 1e5, 0, 20_000, Kind.PLAIN, "It is in MW, not kW."),
    MWH(0, 1e8),
    KWH_PER_KG(20, 500, 33.33, 100, Kind.PLAIN, "It is in kWh per kg, of which hydrogen holds 33.33."),
    CO2_PER_MWH(0, 5, 0, 1.5, Kind.PLAIN, "It is in tonnes per MWh, not grams per kWh."),
    CO2_PER_KG(0, 100, 0, 20, Kind.PLAIN, "It is in kg of CO2 per kg of hydrogen, not grams per MJ."),
    MONEY(0, 1e15),
    CAPEX_PER_KW(0, 1e9, 10, 20_000, Kind.MONEY, "It is per kW, not per MW or per W."),
    CAPEX_PER_KWH(0, 1e9, 0, 5000, Kind.MONEY, "It is per kWh, not per MWh."),
    COST_PER_KW(0, 1e9, 0, 5000, Kind.MONEY, "It is per kW, not per MW."),
    OPEX_PER_KW(0, 1e8, 0.1, 1000, Kind.MONEY, "It is money per kW, not per MW or a share of capex."),
    PRICE_PER_MWH(-1e7, 1e7, 1, 1000, Kind.MONEY, "It is per MWh, not per kWh."),
    MEAN_PRICE_PER_MWH(0, 1e7, 1, 1000, Kind.MONEY, "It is per MWh, not per kWh."),
    FORWARD_PER_MWH(0.01, 1e7, 1, 1000, Kind.MONEY, "It is per MWh, not per kWh."),
    COST_PER_MWH(0, 1e7, 0, 1000, Kind.MONEY, "It is per MWh."),
    PRICE_PER_KG(0, 1e6, 0, 40, Kind.MONEY, "It is per kg, not per MWh or per tonne.");

    /** Fractions invite a slip of per cent; the usual range of money depends on the currency. */
    public enum Kind {
        PLAIN,
        FRACTION,
        MONEY
    }

    private static final Set<String> NEAR_EURO = Set.of("EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD", "BGN");
    private static final Set<String> NEAR_TEN =
            Set.of("DKK", "NOK", "SEK", "PLN", "RON", "CNY", "BRL", "MAD", "SAR", "AED", "CZK", "ZAR", "MXN");

    private final double min;
    private final double max;
    private final double usualMin;
    private final double usualMax;
    private final Kind kind;
    private final String hint;

    Quantity(double min, double max) {
        this(min, max, min, max, Kind.PLAIN, "");
    }

    Quantity(double min, double max, double usualMin, double usualMax, Kind kind, String hint) {
        this.min = min;
        this.max = max;
        this.usualMin = usualMin;
        this.usualMax = usualMax;
        this.kind = kind;
        this.hint = hint;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public Kind kind() {
        return kind;
    }

    public String hint() {
        return hint;
    }

    /** False for NaN. */
    public boolean allows(double value) {
        return value >= min && value <= max;
    }

    /** At most how many units of a currency make a euro or a dollar. */
    public static double currencyScale(String currency) {
        return NEAR_EURO.contains(currency) ? 1 : NEAR_TEN.contains(currency) ? 20 : 20_000;
    }

    /** Whether a value is plausible, given the scale of its currency. */
    public boolean isUsual(double value, double currencyScale) {
        if (kind == Kind.MONEY) {
            return value == 0 || (Math.abs(value) >= usualMin && Math.abs(value) <= usualMax * currencyScale);
        }
        return value >= usualMin && value <= usualMax;
    }
}
