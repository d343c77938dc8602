package windfall.reading;

import static windfall.reading.Vocabulary.FACTOR;
import static windfall.reading.Vocabulary.FORECAST;
import static windfall.reading.Vocabulary.FOREIGN_UNIT;
import static windfall.reading.Vocabulary.NO_OUTPUT;
import static windfall.reading.Vocabulary.NO_POWER_PRICE;
import static windfall.reading.Vocabulary.OTHER_QUANTITY;
import static windfall.reading.Vocabulary.OTHER_SOURCE;
import static windfall.reading.Vocabulary.PRICE;
import static windfall.reading.Vocabulary.SOLAR;
import static windfall.reading.Vocabulary.SPEED;
import static windfall.reading.Vocabulary.SUNLIGHT;
import static windfall.reading.Vocabulary.WIND;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;

/**
 * What a column holds, going by its header and its unit. What the file says around it speaks only for a column whose
 * header says nothing else. No column has a meaning because it is the one that is left.
 */
final class Meaning {
    private static final Pattern GENERIC = Pattern.compile(
            "(\\W|values?|valor|wert|valeur|electricity|generation|production|produktion|erzeugung|output|active|actual|national|power|leistung|energy|quantity|amount|data|series|per|column \\d+|[kmg]?wh?)*");

    /** Beside a note that speaks of prices, such a header is taken for the name of an area. */
    private static final Pattern AREA = Pattern.compile("[\\p{L}. /()-]{2,24}\\d?");

    private static final Pattern NO_AREA = Pattern.compile(
            "\\b(group|row|n|nr?|id|index|pos|run|rank|seq\\w*|other|total|rate|flow|import|export|percentage|runno|record|\\w*flag|code)\\b");

    private final Candidate candidate;
    /** The column's header, and that with its rows' labels. */
    private final String header;

    private final String own;
    private final String file;
    private final Optional<Unit> unit;

    /** The file's name is a part of what is said around a column. */
    Meaning(Candidate candidate, String file) {
        this.candidate = candidate;
        this.file = Unit.words(file);
        header = Unit.words(candidate.column() + " " + candidate.legend()).strip();
        // A row of units may list those of several columns in each, as in EUR/MWh, EUR/tCO2.
        own = Unit.words(candidate.description()).replaceAll("(?<=/[km]wh), ?\\w+/\\w+", "");
        unit = Unit.in(candidate.description());
    }

    private String context() {
        return Unit.words(candidate.context());
    }

    boolean mentionsWind() {
        return WIND.in(own + " " + context() + " " + file);
    }

    boolean isForecast() {
        return FORECAST.in(own) || (!isPrice() && own.matches(".*(day.ahead|intraday).*"));
    }

    /** Whether the header names no source, while the notes or the file's name speak of solar. */
    boolean isUnclear() {
        return !WIND.in(own) && !SPEED.in(own) && !SOLAR.in(own) && SOLAR.in(context() + " " + file);
    }

    boolean isWindOutput() {
        return WIND.in(own)
                && kind(false, false)
                        .filter(kind -> kind != Kind.WIND_SPEED && kind != Kind.PRICE)
                        .isPresent();
    }

    boolean isSolarOutput() {
        return SOLAR.in(own)
                && kind(false, false)
                        .filter(kind -> kind.series() == Series.SOLAR)
                        .isPresent();
    }

    /** Whether the header says that it is something else than this kind. */
    boolean speaksAgainst(Kind kind) {
        if (FOREIGN_UNIT.in(own) || NO_AREA.matcher(header).matches()) {
            return true;
        }
        String constants = Unit.words(candidate.around().constants());
        if (isGeneric() && OTHER_QUANTITY.in(constants) && (kind != Kind.PRICE || !saysPrice(constants))) {
            return true;
        }
        return kind == Kind.PRICE
                ? NO_POWER_PRICE.in(own)
                        || (!isPrice() && (NO_OUTPUT.in(own) || SPEED.in(own) || WIND.in(own) || SOLAR.in(own)))
                : NO_OUTPUT.in(own)
                        || isPrice()
                        || (OTHER_SOURCE.in(own) && !WIND.in(own) && !SOLAR.in(own))
                        || (kind != Kind.WIND_SPEED && SPEED.in(own) && !isAmount() && !FACTOR.in(own))
                        || (kind.series() == Series.SOLAR
                                ? SUNLIGHT.in(own) || (WIND.in(own) && !SOLAR.in(own))
                                : SOLAR.in(own));
    }

    /** What an error may offer it as, which is nothing for a column that says that it is something else. */
    List<Kind> couldBe() {
        // A price among the notes, such as a yield tool's tariff, says nothing of a column of power.
        String around = isAmount() ? Unit.words(candidate.around().constants()) : context();
        Stream<Kind> kinds = saysPrice(own + " " + around) && !mentionsWind()
                ? Stream.of(Kind.PRICE)
                : Stream.of(Kind.values())
                        .filter(kind -> unit.map(stated -> stated.fits(kind)).orElse(true));
        return kinds.filter(kind -> !speaksAgainst(kind)).toList();
    }

    /** It is empty if it is not a price, wind or solar. A column that the user named needs no word for wind. */
    Optional<Kind> kind(boolean named, boolean onlyColumn) {
        if (FOREIGN_UNIT.in(own)) {
            return Optional.empty();
        }
        Optional<Kind> kind = isPrice()
                ? Optional.of(Kind.PRICE)
                : isSolar(named, onlyColumn)
                        ? Optional.of(solar()).filter(any -> !SUNLIGHT.in(own))
                        : wind(named).or(() -> bySurroundings(named, onlyColumn));
        return kind.filter(found -> named || !speaksAgainst(found));
    }

    /** A price is money for energy, or is called a price and has no unit of power or energy. */
    private boolean isPrice() {
        boolean money = Unit.namesMoney(own);
        boolean called = PRICE.in(header) || (!isAmount() && PRICE.in(own) && (money || isGeneric() || isArea()));
        return isAmount() ? called && money : called || (unit.isPresent() && money);
    }

    private boolean isAmount() {
        return unit.filter(stated -> stated.measure() != Unit.Measure.PRICE).isPresent();
    }

    private boolean isGeneric() {
        return header.length() < 100 && GENERIC.matcher(header).matches();
    }

    private boolean isArea() {
        return AREA.matcher(header).matches() && !NO_AREA.matcher(header).find();
    }

    private static boolean saysPrice(String words) {
        return PRICE.in(words)
                || (Unit.namesMoney(words) && Unit.in(words).map(Unit::kind).equals(Optional.of(Kind.PRICE)));
    }

    /** A file's name may be that of a whole site or market, so it speaks only for a column that stands alone. */
    private boolean isSolar(boolean named, boolean onlyColumn) {
        if (unit.isPresent() && !isAmount()) {
            return false;
        }
        return (SOLAR.in(own) && !WIND.in(own))
                || ((FACTOR.in(own) || named || isGeneric())
                        && isUnclear()
                        && !mentionsWind()
                        && (onlyColumn || SOLAR.in(context())));
    }

    private Kind solar() {
        boolean share = FACTOR.in(own)
                || unit.map(stated -> stated.measure() == Unit.Measure.SHARE).orElseGet(() -> FACTOR.in(context()));
        return share ? Kind.SOLAR_CAPACITY_FACTOR : Kind.SOLAR_POWER;
    }

    private Optional<Kind> wind(boolean named) {
        if (WIND.in(own)
                || FACTOR.in(own)
                || SPEED.in(own)
                || unit.map(Unit::kind).equals(Optional.of(Kind.WIND_SPEED))) {
            return Optional.of(windIn(own)).filter(kind -> kind != Kind.PRICE);
        }
        // Some markets head a price MW, and say in another column that it is one.
        boolean disputed = saysPrice(Unit.words(candidate.around().constants() + " "
                + String.join(" ", candidate.labels().values())));
        return named && isAmount() && !disputed ? unit.map(Unit::kind) : Optional.empty();
    }

    private Kind windIn(String words) {
        if (FACTOR.in(words)) {
            return Kind.WIND_CAPACITY_FACTOR;
        }
        return unit.map(Unit::kind).orElse(SPEED.in(words) ? Kind.WIND_SPEED : Kind.WIND_POWER);
    }

    private Optional<Kind> bySurroundings(boolean named, boolean onlyColumn) {
        boolean silent = named || isGeneric();
        for (String around : List.of(context(), file)) {
            boolean price = !isAmount() && saysPrice(around);
            boolean wind = WIND.in(around) || FACTOR.in(around);
            if (price && !wind) {
                boolean overAreas =
                        saysPrice(Unit.words(candidate.around().notes())) || (onlyColumn && saysPrice(file));
                return Optional.of(Kind.PRICE)
                        .filter(kind -> silent || Unit.namesMoney(header) || (isArea() && overAreas));
            }
            if (wind && !price) {
                return Optional.of(windIn(isAmount() ? own : around)).filter(kind -> silent && kind != Kind.PRICE);
            }
        }
        return Optional.empty();
    }
}
