package windfall.engine.project;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Words;

/** The value of a key, as a sentence for people has it. */
public final class KeyWords {

    private static final Map<String, String> NAMES = Map.of(
            "hydrogen.support.premium", "premium",
            "hydrogen.support.floor", "floor",
            "hydrogen.support.cap", "cap",
            "hydrogen.price_per_kg", "hydrogen price",
            "hydrogen.contract.price_per_kg", "contract price",
            "power_contract.price_per_mwh", "power contract price");

    /** The endings of keys that are amounts of money, with their units. */
    private static final Map<String, String> PER =
            Map.of("_per_kg", "kg", "_per_mwh", "MWh", "_per_kw", "kW", "_per_kwh", "kWh", "_per_kw_year", "kW a year");

    private static final Map<String, String> SIZES = Map.of("_mw", "MW", "_mwh", "MWh");

    private static final List<String> NUMBERS =
            List.of("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten");

    private KeyWords() {}

    /** For example, "A premium of 0.89 EUR per kg for ten years". */
    public static String of(Project project, String key, double value) {
        HydrogenBlock hydrogen = project.hydrogen();
        Support support = hydrogen == null || !key.startsWith("hydrogen.support.") ? null : hydrogen.support();
        if (support != null && NAMES.containsKey(key)) {
            return phrase(key, "", money(project, value, "kg") + term(support.years()));
        }
        for (Map.Entry<String, String> per : PER.entrySet()) {
            if (key.endsWith(per.getKey()) && !key.endsWith("kwh_per_kg") && !key.endsWith("co2_per_kg")) {
                return phrase(key, per.getKey(), money(project, value, per.getValue()));
            }
        }
        String number =
                Words.number(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue());
        for (Map.Entry<String, String> size : SIZES.entrySet()) {
            if (key.endsWith(size.getKey()) && !key.contains("_per_")) {
                return phrase(key, size.getKey(), number + " " + size.getValue());
            }
        }
        return phrase(key, "", number);
    }

    private static String phrase(String key, String ending, String amount) {
        String name = NAMES.getOrDefault(
                key,
                key.substring(0, key.length() - ending.length())
                        .replaceAll("[._\\[\\]]+", " ")
                        .strip());
        return (name.matches("[aeio].*") ? "An " : "A ") + name + " of " + amount;
    }

    private static String money(Project project, double value, String per) {
        return String.format(Locale.ROOT, "%,.2f %s per %s", value, project.currency(), per);
    }

    private static String term(@Nullable Double years) {
        if (years == null) {
            return " for the whole life";
        }
        return " for " + (years < NUMBERS.size() ? NUMBERS.get(years.intValue()) : Words.number(years))
                + (years == 1 ? " year" : " years");
    }
}
