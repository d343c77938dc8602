package windfall.engine.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Amounts as people write them: 1.17 M, 271 k. */
public final class Money {
    private Money() {}

    public static String of(double amount) {
        double rounded = BigDecimal.valueOf(amount).round(new MathContext(3)).doubleValue();
        double size = Math.abs(rounded);
        int power = size >= 1e9 ? 9 : size >= 1e6 ? 6 : size >= 1e3 ? 3 : 0;
        double shown = rounded / StrictMath.pow(10, power);
        int decimals = power == 0 || Math.abs(shown) >= 100 ? 0 : Math.abs(shown) >= 10 ? 1 : 2;
        return String.format(Locale.ROOT, "%." + decimals + "f", size < 0.5 ? 0 : shown)
                + List.of("", " k", " M", " bn").get(power / 3);
    }

    public static String of(double amount, String currency) {
        return of(amount) + " " + currency;
    }
}
