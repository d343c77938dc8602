package windfall.reading;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import windfall.engine.project.HistoryFile;

/**
 * A unit as a header writes it.
 *
 * @param factor to per MWh, MW, MWh, a fraction or m/s
 */
record Unit(Measure measure, double factor, String text) {

    /** What a unit measures. */
    enum Measure {
        PRICE,
        POWER,
        ENERGY,
        SHARE,
        SPEED
    }

    private static final String CODES =
            "eur|usd|gbp|dkk|nok|sek|pln|chf|czk|huf|ron|bgn|aud|cad|nzd|brl|jpy|cny|inr|zar|try(?= ?/)|krw|mxn|rub|uah|clp|sgd|php";

    /** The signs that stand for one currency. */
    private static final Map<String, String> SIGNS = Map.of(
            "€",
            "EUR",
            "£",
            "GBP",
            "円",
            "JPY",
            "元",
            "CNY",
            "₹",
            "INR",
            "zł",
            "PLN",
            Doubts.plain("원"),
            "KRW",
            "руб",
            "RUB");

    private static final String SIGN = String.join("|", new TreeSet<>(SIGNS.keySet()));
    private static final String CENTS = "ct|cts|cents?|eurocents?|centimos|c|p|pence|ore|øre|snt|rp|c€|€c|€ct|¢";
    private static final Pattern MONEY = Pattern.compile("(?<![a-z])(?:" + CODES
            + "|euros?|dollars?|kr|yen|tl|rs|ft|kc|lei)(?![a-z])|(?<![a-z])(?:" + CENTS + ") ?(?:/|per )|[$¥]|" + SIGN);
    private static final Pattern CURRENCY =
            Pattern.compile("(?<![a-z])(" + CODES + ")(?:o|os)?(?![a-z])|(" + SIGN + ")");
    private static final Pattern PRICE = Pattern.compile("(?:(?<![a-z])(" + CENTS + ")|(?<![a-z])(?:"
            + CODES
            + "|euros?|kr)|[€£$]) ?(?:/|per|je|pro| ) ?(kwh|mwh)(?![a-z])|(?:/|per )(kwh|mwh)(?![a-z])");
    private static final Pattern AMOUNT = Pattern.compile("(?<![a-z/])([kmg]?)w(h?)(?![a-z/])");
    private static final Pattern PART = Pattern.compile("(?:\\bin |[(\\[])(0[.,]0{0,2}1) ?(?:m/s|[kmg]?wh?)(?![a-z])");
    private static final Pattern SPEED = Pattern.compile(
            "(?<![a-z])(m/s(?:ec)?|met(?:re|er)s?(?: ?/ ?| per )sec(?:ond)?|m s-1|mps|(?<!\\d)m ?s|km/h|kmh|kph|knots?|kn|kt|mph)(?![a-z])");

    /** A mast's channel has a height and then a boom, as in Spd80mN. The boom's S is no second. */
    private static final Pattern CHANNEL =
            Pattern.compile("(?<=[A-Za-z])(\\d{1,3})m(?:[NSEW]{1,3}|[AB])?(?![a-z\\d/])");

    /** Words apart, as in SpotPriceEUR or wind_mw, and then plain. */
    static String words(String header) {
        return Doubts.plain(CHANNEL.matcher(header)
                        .replaceAll(" $1 m ")
                        .replaceAll("(?<=[a-z]{2})(?=[A-Z])", " ")
                        .replace('_', ' '))
                .replaceAll("(?<![a-z])([kmg])w(?: ?hrs?|-h)(?![a-z])", "$1wh")
                .replaceAll("(?<![a-z])(?:(k)ilo|(m)ega|(g)iga)watts? ?(?:(h)ours?)?", "$1$2$3w$4");
    }

    static boolean namesMoney(String words) {
        return MONEY.matcher(words).find();
    }

    /** A unit may be a part of another, as in 0.1 m/s. */
    static Optional<Unit> in(String header) {
        Matcher part = PART.matcher(words(header));
        return whole(header)
                .map(unit -> part.find()
                        ? new Unit(
                                unit.measure,
                                unit.factor * Double.parseDouble(part.group(1).replace(',', '.')),
                                part.group(1) + " " + unit.text)
                        : unit);
    }

    private static Optional<Unit> whole(String header) {
        String text = words(header);
        Matcher price = PRICE.matcher(text);
        if (price.find()) {
            if (!namesMoney(price.group()) && Vocabulary.FOREIGN_UNIT.in(text)) {
                return Optional.empty();
            }
            boolean perKwh = (price.group(2) == null ? price.group(3) : price.group(2)).equals("kwh");
            boolean cents = price.group(1) != null;
            return Optional.of(new Unit(
                    Measure.PRICE,
                    (perKwh ? 1000.0 : 1) / (cents ? 100 : 1),
                    (cents ? "cents" : currency(header).orElse("money")) + (perKwh ? "/kWh" : "/MWh")));
        }
        Matcher speed = SPEED.matcher(text);
        if (speed.find()) {
            String name = speed.group(1);
            return Optional.of(
                    name.equals("mph")
                            ? new Unit(Measure.SPEED, 0.44704, name)
                            : name.startsWith("m")
                                    ? new Unit(Measure.SPEED, 1, "m/s")
                                    : name.matches("km.*|kph")
                                            ? new Unit(Measure.SPEED, 1 / 3.6, "km/h")
                                            : new Unit(Measure.SPEED, 1852 / 3600.0, "knots"));
        }
        Matcher amount = AMOUNT.matcher(text);
        if (amount.find()) {
            int power = List.of("", "k", "m", "g").indexOf(amount.group(1));
            return Optional.of(new Unit(
                    amount.group(2).isEmpty() ? Measure.POWER : Measure.ENERGY,
                    Math.pow(1000, power - 2),
                    List.of("W", "kW", "MW", "GW").get(power) + amount.group(2)));
        }
        if (text.matches(".*(%|percent|per cent|\\bpct\\b).*")) {
            return Optional.of(new Unit(Measure.SHARE, 0.01, "%"));
        }
        return text.matches(".*\\b(fraction|p\\.u\\.?|pu)\\b.*")
                ? Optional.of(new Unit(Measure.SHARE, 1, "fraction"))
                : Optional.empty();
    }

    static Optional<String> currency(String header) {
        Matcher found = CURRENCY.matcher(words(header));
        return !found.find()
                ? Optional.empty()
                : Optional.of(
                        found.group(1) != null
                                ? found.group(1).toUpperCase(Locale.ROOT)
                                : SIGNS.getOrDefault(found.group(2), ""));
    }

    boolean fits(HistoryFile.Kind kind) {
        return kind() == kind
                || (kind().isPower() && kind.isPower())
                || (kind().isCapacityFactor() && kind.isCapacityFactor());
    }

    /** What it measures where nothing else is known. */
    HistoryFile.Kind kind() {
        return switch (measure) {
            case PRICE -> HistoryFile.Kind.PRICE;
            case POWER, ENERGY -> HistoryFile.Kind.WIND_POWER;
            case SHARE -> HistoryFile.Kind.WIND_CAPACITY_FACTOR;
            case SPEED -> HistoryFile.Kind.WIND_SPEED;
        };
    }
}
