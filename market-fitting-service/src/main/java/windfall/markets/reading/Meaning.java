package windfall.markets.reading;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import windfall.engine.project.HistoryFile.Kind;

/** What a column holds, going by its header and then by what the file says around it. */
final class Meaning {
    private static final Pattern PRICE = Pattern.compile(
            "price|preis|precio|prix|\\bpris|pris\\b|prezz|prijs|preco|\\bcen[ay]|hinta|\\b(spot|elspot|auction|lmp|rrp|pun|mcp|smp|sys)\\b");
    private static final Pattern WIND =
            Pattern.compile("wind(?!ow)|eolic|eolien|vind|tuuli|wiatr|viento|\\bvento?\\b|turbine");
    private static final Pattern FACTOR = Pattern.compile(
            "capacity ?factor|load ?factor|\\bcf\\b|kapazitatsfaktor|auslastung|factor de (carga|capacidad)|facteur de charge");
    private static final Pattern SPEED =
            Pattern.compile("speed|geschwindigkeit|velocidad|vitesse|hastighe|\\bws ?\\d*m?\\b|\\bwspd");
    private static final Pattern OTHER = Pattern.compile(
            "direction|richtung|gust|install|\\bcapacity\\b(?! ?factor)|temp|curtail|consumption|volume|\\bload\\b(?! ?factor)");
    private static final Pattern OTHER_SOURCE = Pattern.compile("solar|\\bpv\\b|photov|hydro|nuclear");
    private static final Pattern SOLAR =
            Pattern.compile("solar(?!gis)|\\bpv\\b|photov|fotov|fotow|solaire|solcel|solkraft|aurinko|\\bzon\\b");

    /** The sun's light and position, which are no output. */
    private static final Pattern SUNLIGHT = Pattern.compile(
            "radia|strahlung|\\b(ghi|dni|dhi)\\b|/ ?m|zenith|azimuth|elevation|altitude|angle|\\btime\\b|share|anteil");

    private static final Pattern GENERIC = Pattern.compile(
            "(\\W|value|valor|wert|valeur|electricity|generation|production|produktion|erzeugung|output|active|actual|power|leistung|energy|quantity|amount|data|column \\d+|[kmg]?wh?)*");

    private Meaning() {}

    static boolean mentionsWind(Candidate candidate, String file) {
        return has(WIND, Unit.words(candidate.description() + " " + candidate.context() + " " + file));
    }

    /** The result is empty if it is not a price, wind or solar. A column that the user named needs no word for wind. */
    static Optional<Kind> of(Candidate candidate, String file, boolean named, boolean onlyColumn) {
        String own = Unit.words(candidate.description());
        Optional<Kind> other = priceOrWind(candidate, file, named);
        boolean output = has(FACTOR, own)
                || named
                || (own.length() < 100 && GENERIC.matcher(own).matches());
        // A file's name may be that of a whole site or market, so it speaks only for a column that stands alone.
        boolean byContext = output
                && isUnclear(candidate, file)
                && !mentionsWind(candidate, file)
                && (onlyColumn || has(SOLAR, Unit.words(candidate.context())));
        if (other.equals(Optional.of(Kind.PRICE)) || !(byContext || (has(SOLAR, own) && !has(WIND, own)))) {
            return other;
        }
        boolean share = has(FACTOR, own)
                || Unit.in(candidate.description())
                        .filter(unit -> unit.measure() == Unit.Measure.SHARE)
                        .isPresent();
        return Optional.of(share ? Kind.SOLAR_CAPACITY_FACTOR : Kind.SOLAR_POWER)
                .filter(kind -> !has(SUNLIGHT, own) && (named || !has(OTHER, own)));
    }

    /** Whether the header names no source, while the notes or the file's name speak of solar. */
    static boolean isUnclear(Candidate candidate, String file) {
        String own = Unit.words(candidate.description());
        return !has(WIND, own)
                && !has(SPEED, own)
                && !has(SOLAR, own)
                && has(SOLAR, Unit.words(candidate.context() + " " + file));
    }

    private static Optional<Kind> priceOrWind(Candidate candidate, String file, boolean named) {
        String own = Unit.words(candidate.description());
        Optional<Unit> unit = Unit.in(candidate.description());
        boolean amount = unit.isPresent() && unit.get().measure() != Unit.Measure.PRICE;
        if ((unit.isPresent() && !amount)
                || (has(PRICE, own) && (!amount || Unit.currency(own).isPresent()))) {
            return Optional.of(Kind.PRICE);
        }
        if (!named && (has(OTHER, own) || has(OTHER_SOURCE, own))) {
            return Optional.empty();
        }
        if (named && unit.isPresent() && !has(FACTOR, own)) {
            return unit.map(Unit::kind);
        }
        if (has(WIND, own)
                || has(FACTOR, own)
                || has(SPEED, own)
                || unit.map(Unit::kind).equals(Optional.of(Kind.WIND_SPEED))) {
            return Optional.of(wind(own, unit));
        }
        boolean generic = named || (own.length() < 100 && GENERIC.matcher(own).matches());
        for (String around : List.of(Unit.words(candidate.context()), Unit.words(file))) {
            boolean price = !amount
                    && (has(PRICE, around) || Unit.in(around).map(Unit::kind).equals(Optional.of(Kind.PRICE)));
            boolean wind = has(WIND, around) || has(FACTOR, around);
            if (price != wind) {
                return price
                        ? Optional.of(Kind.PRICE)
                        : generic ? Optional.of(wind(amount ? own : around, unit)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static Kind wind(String text, Optional<Unit> unit) {
        if (has(FACTOR, text)) {
            return Kind.WIND_CAPACITY_FACTOR;
        }
        return unit.map(Unit::kind).orElse(has(SPEED, text) ? Kind.WIND_SPEED : Kind.WIND_POWER);
    }

    private static boolean has(Pattern words, String text) {
        return words.matcher(text).find();
    }
}
