package windfall.reading;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.project.HistoryFile;

/**
 * The table of a solar park, as a yield tool or a logger writes it: the weather, and the power at several stages on its way to the grid.
 * Such a power seldom says that it is solar.
 */
final class SolarPark {

    private static final Pattern PARTS =
            Pattern.compile("\\b(e ?)?array\\b|inverter|\\be ?out inv\\b|\\be grid\\b|\\bmodule\\b");
    private static final Pattern SUNLIGHT = Pattern.compile("irradia|strahlung|\\b(ghi|dni|dhi|gti|poa)\\b|w ?/ ?m");
    private static final Pattern OUTPUT = Pattern.compile(
            "output|power|energy|yield|generat|produc|leistung|ertrag|grid|inject|feed|array|inv(erter)?\\b|\\b[ad]c\\b|\\bp\\b");
    private static final Pattern NO_OUTPUT = Pattern.compile(
            "loss|clip|purchas|bought|bezug|fr ?grid|\\b(daily|monthly|total|lifetime) yield|\\b(from|fr|efr|import\\w*|nominal|nameplate|apparent|factor|volt\\w*|current|freq\\w*|efficiency)\\b");

    /** The parts of a wind turbine, and a speed at the height of its hub. */
    private static final Pattern TURBINE =
            Pattern.compile("\\b(rotor|nacelle|blade|yaw|gearbox|hub height|power density)\\b");

    private static final Pattern HUB_HEIGHT =
            Pattern.compile("(?<![\\d.])([4-9]\\d|[12]\\d\\d)(\\.\\d+)? ?m\\b(?! ?/)");

    /** Where a site uses power of its own, the grid's meter shows only what is left. */
    private static final Pattern OWN_USE = Pattern.compile(
            "^(?!.*\\b(aux|night|standby)).*(consum|verbrauch|purchas|\\bload\\b(?! ?factor)|\\be user\\b)");

    /** A table of a whole market may have the weather too. */
    private static final Pattern MARKET = Pattern.compile("net position|demand|total (generation|load)");

    /** From the grid back to the modules. A header that names no stage is taken for the whole system's. */
    private static final List<Pattern> STAGES = Stream.of(
                    "grid|inject|feed|export|\\bpoi\\b|netz",
                    "\\bac\\b|system|\\bnet\\b",
                    "inv(erter)?\\b",
                    "\\bdc\\b|array|module|mpp")
            .map(Pattern::compile)
            .toList();

    private SolarPark() {}

    /** The columns with the park's output at the stage nearest to the grid. There are none in any other table. */
    static List<Candidate> output(List<Candidate> sheet, HistoryFile settings) {
        Function<Candidate, String> words = own -> Unit.words(own.description());
        Predicate<Pattern> headed = sign ->
                sheet.stream().anyMatch(own -> sign.matcher(words.apply(own)).find());
        boolean ownUse = headed.test(OWN_USE);
        List<Candidate> powers = sheet.stream()
                .filter(own -> Unit.in(own.description())
                        .map(unit -> unit.kind().isPower())
                        .orElse(true))
                .filter(own -> new Meaning(own, settings.file()).couldBe().contains(HistoryFile.Kind.SOLAR_POWER))
                .filter(own -> OUTPUT.matcher(words.apply(own)).find()
                        && !NO_OUTPUT.matcher(words.apply(own)).find())
                .filter(own -> !Vocabulary.SPEED.in(words.apply(own)) && !Vocabulary.FACTOR.in(words.apply(own)))
                .toList();
        String around = Unit.words(sheet.get(0).context() + " " + settings.file());
        boolean windFarm = (settings.windCapacityMw() != null && settings.solarCapacityMw() == null)
                || settings.kind() == HistoryFile.Kind.WIND_POWER
                || headed.test(TURBINE)
                || around.matches(".*(turbine|wind ?(farm|park|power)).*")
                || sheet.stream().anyMatch(own -> new Meaning(own, settings.file()).isWindOutput());
        boolean weather = sheet.stream().anyMatch(own -> Vocabulary.SPEED.in(words.apply(own)));
        boolean sunny = (headed.test(SUNLIGHT) && settings.powerCurve() == null && settings.turbineSpeeds() == null)
                || (weather && (Vocabulary.SOLAR.in(around) || around.matches(".*\\bpv.*")));
        boolean named = sheet.stream().anyMatch(own -> new Meaning(own, settings.file()).isSolarOutput());
        boolean parts = powers.stream().map(words).anyMatch(PARTS.asPredicate())
                || sheet.stream().map(words).anyMatch(header -> header.contains("module") && !named);
        // Sunlight alone is weak evidence, which a market's columns or a mast's outweigh.
        boolean otherTable = settings.solarCapacityMw() == null
                && (headed.test(MARKET)
                        || sheet.stream()
                                .map(words)
                                .anyMatch(header -> Vocabulary.PRICE.in(header)
                                        || (Vocabulary.SPEED.in(header)
                                                && HUB_HEIGHT.matcher(header).find())));
        if (windFarm || !(parts || (sunny && !named && !otherTable))) {
            return List.of();
        }
        List<Candidate> gross = powers.stream()
                .filter(own -> !ownUse || stage(words.apply(own)) > 0)
                .toList();
        int nearest = gross.stream().map(words).mapToInt(SolarPark::stage).min().orElse(0);
        return gross.stream().filter(own -> stage(words.apply(own)) == nearest).toList();
    }

    private static int stage(String header) {
        return IntStream.range(0, STAGES.size())
                .filter(stage -> STAGES.get(stage).matcher(header).find())
                .findFirst()
                .orElse(1);
    }
}
