package windfall.contracts.schema;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import windfall.contracts.input.Field;
import windfall.engine.checks.Quantity;

/** A key's title in a schema: its name in words, and in brackets its unit. The page puts the currency for "money". */
final class KeyTitles {
    /** Endings of a name that give its unit, where the key holds money. */
    private static final List<Map.Entry<String, String>> MONEY = List.of(
            Map.entry("_per_kw_year", " per kW a year"),
            Map.entry("_per_mw_hour", " per MW and hour"),
            Map.entry("_per_mw", " per MW"),
            Map.entry("_per_kwh", " per kWh"),
            Map.entry("_per_kw", " per kW"),
            Map.entry("_per_mwh", " per MWh"),
            Map.entry("_per_kg", " per kg"),
            Map.entry("_per_year", " a year"),
            Map.entry("_per_t", " per tonne"));

    private static final Map<String, String> SPELLINGS = Map.of(
            "mw", "MW", "mwh", "MWh", "kw", "kW", "kwh", "kWh", "co2", "CO2", "npv", "NPV", "irr", "IRR", "dscr",
            "DSCR", "macrs", "MACRS", "sd", "SD");

    private KeyTitles() {}

    static String of(Field field) {
        String name = field.name();
        Quantity quantity = field.key().is();
        if (Set.of("from", "to").contains(name) && (quantity == Quantity.MWH || quantity == Quantity.AMOUNT)) {
            // The range of a sizing or a solve has the unit of the key that it is for.
            return title(name, "");
        }
        if (quantity.kind() == Quantity.Kind.MONEY || quantity == Quantity.MONEY || quantity == Quantity.AMOUNT) {
            return MONEY.stream()
                    .filter(ending -> name.endsWith(ending.getKey()))
                    .findFirst()
                    .map(ending -> title(
                            name.substring(0, name.length() - ending.getKey().length()), "money" + ending.getValue()))
                    .orElseGet(() -> title(
                            name,
                            quantity == Quantity.PRICE_PER_KG && !name.equals("per_kg") ? "money per kg" : "money"));
        }
        return switch (quantity) {
            case MW -> title(name.replaceFirst("_mw$", ""), "MW");
            case MWH -> title(name.replaceFirst("_mwh$", ""), "MWh");
            case COVER, FACTOR -> title(name, "times");
            case SHAPE -> title(name, "times the mean price");
            case YEARS, DURATION -> title(name, name.contains("years") ? "" : "years");
            default -> title(name, quantity.kind() == Quantity.Kind.FRACTION ? "fraction" : "");
        };
    }

    private static String title(String name, String unit) {
        String words = String.join(
                " ",
                List.of(name.split("_")).stream()
                        .map(word -> SPELLINGS.getOrDefault(word, word))
                        .toList());
        boolean startsWithUnit = words.matches("(kg|kW).*");
        return (startsWithUnit ? words : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1))
                + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
}
