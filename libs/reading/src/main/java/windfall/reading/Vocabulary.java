package windfall.reading;

import java.util.regex.Pattern;

/** The words by which a header, a note or a file's name says what a series is. They are matched in {@link Unit#words}. */
enum Vocabulary {
    PRICE(
            "price|preis|precio|prix|\\bpris|pris\\b|prezz|prijs|preco|\\bcen[ay]|hinta|fiyat|\\b(spot|elspot|auction|lb?mp|rrp|pun|mcp|smp|sys|spp|hoep|ptf)\\b",
            "価格|プライス|价格|电价|電價|가격|цена|ціна|τιμή"),
    WIND(
            "wind(?!ow)|eolic|eolien|vind|tuuli|wiatr|viento|\\bvento?\\b|turbine|ruzgar|vetrn|\\bszel",
            "風力|风力|风电|풍력|ветр|αιολ"),
    SOLAR(
            "solar(?!gis)|\\bpv\\b|photov|fotov|fotow|solaire|solcel|solkraft|aurinko|\\bzon\\b|gunes",
            "太陽光|光伏|태양광|солнеч|φωτοβ"),
    FACTOR(
            "capacity ?factor|load ?factor|\\bcf\\b|kapazitatsfaktor|auslastung|factor de (carga|capacidad)|facteur de charge",
            ""),
    SPEED(
            "speed|geschwindigkeit|velocidad|vitesse|hastighe|\\bws ?\\d*m?\\b|\\bw?spd|\\bwind ?vel|\\banem",
            "風速|风速|풍속"),
    FORECAST("forecast|prognos|previs|predict|vorhersage|pronost|ennuste|\\bfcst\\b", "予測|预测"),

    /** What is measured beside a generator's output, and is none. */
    NO_OUTPUT(
            "direction|richtung|gust|install|\\bcapacity\\b(?! ?factor)|\\btemp|curtail|consumption|volume|\\bload\\b(?! ?factor)"
                    + "|demand|verbrauch|consom|residual|\\bchill|availab|capability|reactive|\\bco2|carbon|emission|intensity|pressure|humidity|density"
                    + "|\\b(std|stdev|deviation|error|uncert\\w*|count|counter|number|cumulative|meter reading|status|share|anteil|penetration|rotor|rpm|pitch|yaw"
                    + "|revenue|cost|[uv] component|turbulence|shear|theoretical|set ?point|limit"
                    + "|sd|stddev|sigma|max|maximum|minimum|ti|vertical|vert|dispersion|cnr|snr|vane|albedo|dew|rain|snow|rh|batt|baro|t ?amb|t \\d+ m)\\b"
                    + "|(?<!\\d[ -]?)\\bmin\\b|\\b(w?dir|wd) ?\\d*m?\\b|precip|prcp|cloud|zenith|azimuth"
                    + "|market value|\\b[xyz][- ]wind\\b|\\bspect\\w* (broad|width)",
            ""),

    /** What a table may count by source, as it does output. */
    OTHER_QUANTITY("emission|\\bco2|market value|revenue|curtail", ""),
    OTHER_SOURCE("hydro|nuclear|\\b(gas|coal|oil|lignite|biomass|diesel|battery)\\b", ""),

    /** The sun's light and position. */
    SUNLIGHT(
            "radia|strahlung|\\b(ghi|dni|dhi)\\b|/ ?m|zenith|azimuth|elevation|altitude|angle|\\btime\\b|height|duration",
            ""),

    /** The prices of other things than power, and the parts of a bill. */
    NO_POWER_PRICE(
            "\\bco2|carbon|emission|\\b(eua|ets|gas|ttf|coal|oil|brent|fuel|hydrogen|certificates?|fees?|tax|(?<!(?:exc|inc) )vat|capture|spread|count|counter|exchange rate|exr|mcc|mlc)\\b"
                    + "|gaspreis|congestion|lmp (cong|ene|ghg)\\b|\\bloss|energy component|volume|revenue",
            ""),

    /** Units that no price of power, output or speed has. */
    FOREIGN_UNIT(
            "(?<![a-z])(g|kg|t|lbs?|tonnes?|tco2e?|gco2(eq?)?|mm ?btu|gj)( ?co2(eq?)?)? ?(/|per) ?[kmg]wh"
                    + "|(/|per) ?(t|tco2|tonne|ton|kg|mm ?btu|bbl|therm|gj|m3)(?![a-z])"
                    + "|\\bk?wh? ?/ ?m(?![a-z])|\\b(celsius|fahrenheit|kelvin|volts|m(illi)?bars?|hpa|deg(rees?)?)$"
                    + "|\\b[km]va(rh?|h)?\\b|°|[(\\[](deg\\w*|c|k|h?pa|mbar|atm|mm|t|kg|rpm|hz|[km]?v|a|[km]?varh?|h|s)[)\\]]",
            "");

    private final Pattern pattern;

    /** The words of other scripts are given as they are written, and lose their marks here as a header's do. */
    Vocabulary(String latin, String others) {
        pattern = Pattern.compile(others.isEmpty() ? latin : latin + "|" + Doubts.plain(others));
    }

    boolean in(String words) {
        return pattern.matcher(words).find();
    }
}
