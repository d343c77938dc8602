package windfall.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;
import windfall.reading.Meanings.Choice;
import windfall.reading.table.Tables;

/** Picks at most one column for each series from each sheet of a file. */
final class Chooser {
    /** It stands among the matched settings where the file has a column of the given kind. */
    static final String KIND = "--kind";

    private static final Set<String> PLAIN_FORMAT =
            Set.of("price_eur_mwh", "price_per_mwh", "wind_capacity_factor", "solar_capacity_factor");

    private final HistoryFile settings;
    private final Set<String> matched = new HashSet<>();

    /** By sheet: the columns that may be read, and those that say what they are but were not asked for. */
    private final List<List<Choice>> sheets = new ArrayList<>();

    private final List<Choice> unasked = new ArrayList<>();
    private final List<Choice> weather = new ArrayList<>();

    /** The columns of the tables that share a sheet with others, and give no series. */
    private final List<Candidate> passedOver;

    /** The columns that are named, or else those of the given kind, or else all that say what they are. It refuses a file that has none. */
    Chooser(HistoryFile settings, List<Candidate> all) {
        this.settings = settings;
        Set<Candidate> named = named(all);
        List<Meanings> bySheet = all.stream()
                .collect(Collectors.groupingBy(Candidate::sheet, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(sheet -> new Meanings(settings, sheet))
                .toList();
        Kind told = settings.kind();
        List<List<Choice>> asked = bySheet.stream()
                .map(sheet ->
                        !named.isEmpty() ? sheet.named(named) : told == null ? List.<Choice>of() : sheet.ofKind(told))
                .toList();
        boolean narrowed = !named.isEmpty() || asked.stream().anyMatch(sheet -> !sheet.isEmpty());
        Set<Series> answered = asked.stream()
                .flatMap(List::stream)
                .map(choice -> choice.kind().series())
                .collect(Collectors.toSet());
        if (narrowed) {
            matched.add(KIND);
        }
        for (int i = 0; i < bySheet.size(); i++) {
            Meanings sheet = bySheet.get(i);
            List<Choice> evident = sheet.evident();
            Map<Boolean, List<Choice>> isWeather =
                    evident.stream().collect(Collectors.partitioningBy(choice -> sheet.isWeather(choice, evident)));
            List<Choice> series = isWeather.getOrDefault(false, List.of());
            // A capacity or a turbine asks for its series, unless another column is named for that.
            sheets.add(
                    narrowed
                            ? Stream.concat(
                                            asked.get(i).stream(),
                                            series.stream()
                                                    .filter(choice -> choice.asked()
                                                            && !answered.contains(choice.kind()
                                                                    .series())))
                                    .toList()
                            : series);
            (narrowed ? unasked : weather).addAll(narrowed ? series : isWeather.getOrDefault(true, List.of()));
        }
        if (narrowed ? answered.isEmpty() : sheets.stream().allMatch(List::isEmpty)) {
            throw nothingKnown(named.isEmpty() ? all : List.copyOf(named));
        }
        Set<String> giving = sheets.stream()
                .flatMap(List::stream)
                .map(choice -> choice.candidate().sheet())
                .collect(Collectors.toSet());
        passedOver = all.stream()
                .filter(own -> Tables.isOneOfSeveral(own.sheet()) && !giving.contains(own.sheet()))
                .toList();
    }

    private Meaning meaning(Candidate candidate) {
        return new Meaning(candidate, settings.file());
    }

    /** It offers only the columns and kinds that their headers leave possible. */
    private InvalidInput nothingKnown(List<Candidate> unknown) {
        List<Candidate> possible = unknown.stream()
                .filter(own -> !meaning(own).couldBe().isEmpty())
                .toList();
        if (possible.isEmpty()) {
            return new InvalidInput(
                    "",
                    "The file has no price of power, wind or solar. Its numbers are: "
                            + Doubts.some(unknown.stream()
                                    .map(own -> Words.quote(own.name()))
                                    .toList())
                            + ". If a header is wrong, give --column, --kind and --unit.");
        }
        List<Kind> kinds = possible.stream()
                .flatMap(own -> meaning(own).couldBe().stream())
                .distinct()
                .toList();
        if (possible.size() == 1) {
            return Doubts.choose(
                    "Nothing says what " + Words.quote(possible.get(0).name()) + " holds.",
                    kinds.stream().map(kind -> "kind=" + Words.of(kind)).toList(),
                    unknown.size() == 1
                            ? List.of()
                            : List.of("column=" + possible.get(0).column()));
        }
        return Doubts.choose(
                "No column says that it is a price or wind or solar.",
                settingsFor(possible),
                kinds.size() == 1 ? List.of("kind=" + Words.of(kinds.get(0))) : List.of());
    }

    /** The column settings that named something in this file. */
    Set<String> matched() {
        return matched;
    }

    boolean asksForSolar() {
        return sheets.stream()
                .flatMap(List::stream)
                .anyMatch(choice -> choice.kind().series() == Series.SOLAR && choice.asked());
    }

    /** It refuses a sheet that has several columns for one of these series. */
    List<Choice> choose(List<Series> wanted, Findings findings) {
        List<Choice> choices = new ArrayList<>();
        for (List<Choice> sheet : sheets) {
            for (Series series : wanted) {
                one(ofSeries(sheet, series), findings).ifPresent(choices::add);
            }
        }
        for (Choice choice : choices) {
            findings.warnIf(
                    choice.kind() != Kind.PRICE
                            && settings.kind() == null
                            && settings.capacityMw(choice.kind().series()) == null
                            && meaning(choice.candidate()).isUnclear(),
                    Words.quote(choice.candidate().name())
                            + " does not say whether it is wind or solar, and is read as "
                            + choice.kind().series().key() + ". If that is wrong, give --kind.");
            warnOfHeader(choice, findings);
        }
        warnOfTablesPassedOver(choices, findings);
        return choices;
    }

    /** A series may go on in a later table under another header. */
    private void warnOfTablesPassedOver(List<Choice> choices, Findings findings) {
        Set<Kind> read = choices.stream().map(Choice::kind).collect(Collectors.toSet());
        List<String> columns = passedOver.stream()
                .filter(own -> meaning(own).couldBe().stream().anyMatch(read::contains))
                .map(own -> Words.quote(own.name()) + " in " + own.sheet())
                .toList();
        findings.warnIf(
                !columns.isEmpty(),
                "Some tables give no series, and are left out with their hours: " + Doubts.some(columns)
                        + ". If one of these goes on with a series, give it the same header, or name it with a further --column.");
    }

    private void warnOfHeader(Choice choice, Findings findings) {
        Meaning meaning = meaning(choice.candidate());
        String name = Words.quote(choice.candidate().name());
        findings.warnIf(
                meaning.speaksAgainst(choice.kind()),
                name + " is read as " + Words.of(choice.kind())
                        + " because it was asked for, but its header says that it is something else.");
        findings.warnIf(
                meaning.isForecast(),
                name + " is a forecast, and is smoother than what happened. Use actual values if there are any.");
        findings.warnIf(
                auction(choice).filter(number -> !number.equals("1")).isPresent(),
                name + " is not the market's main auction, which is sequence 1. Its prices differ.");
    }

    private static Optional<String> auction(Choice choice) {
        return choice.candidate().labels().entrySet().stream()
                .filter(label -> Doubts.plain(label.getKey()).equals("sequence"))
                .map(label -> Doubts.plain(label.getValue()).replace("sequence ", ""))
                .filter(number -> number.matches("\\d+"))
                .findFirst();
    }

    /** The columns that would have been read but for the names or the kind that were given, where there is just one for a series. */
    List<Choice> unasked() {
        return Stream.of(Series.values())
                .flatMap(series -> single(unasked, series).stream())
                .toList();
    }

    /** The speeds that are left out as a solar park's weather. */
    List<Choice> weather() {
        return weather;
    }

    private static List<Choice> ofSeries(List<Choice> choices, Series series) {
        return choices.stream()
                .filter(choice -> choice.kind().series() == series)
                .toList();
    }

    private Optional<Choice> single(List<Choice> choices, Series series) {
        List<Choice> best = prefer(best(ofSeries(choices, series)), Chooser::isFirstAuction);
        return best.stream()
                .filter(choice -> best.stream()
                        .allMatch(other -> other.candidate()
                                .name()
                                .equals(choice.candidate().name())))
                .findFirst();
    }

    private Set<Candidate> named(List<Candidate> all) {
        Set<Candidate> named = new LinkedHashSet<>();
        for (String wanted : settings.column()) {
            List<Candidate> found = matching(all, Doubts.plain(wanted));
            if (!found.isEmpty()) {
                matched.add(wanted);
            }
            named.addAll(found);
        }
        return named;
    }

    /** A whole header beats a whole word, which beats any part: WS_1 is not WS_100. */
    private static List<Candidate> matching(List<Candidate> all, String wanted) {
        Pattern word = Pattern.compile("(?<![a-z0-9])" + Pattern.quote(wanted) + "(?![a-z0-9])");
        List<Predicate<Candidate>> tests = List.of(
                candidate -> Doubts.plain(candidate.column()).equals(wanted),
                candidate -> Doubts.plain(candidate.column())
                        .replaceFirst(" ?[\\[(].*", "")
                        .equals(wanted),
                candidate -> word.matcher(Doubts.plain(candidate.description())).find(),
                candidate -> Doubts.plain(candidate.description()).contains(wanted));
        return tests.stream()
                .map(test -> all.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Actual values come before a forecast, and a capacity factor before a power, which comes before a speed. */
    private List<Choice> best(List<Choice> group) {
        List<Choice> left = prefer(group, choice -> !meaning(choice.candidate()).isForecast());
        left = prefer(
                left,
                choice -> PLAIN_FORMAT.contains(Doubts.plain(choice.candidate().column())));
        return prefer(
                prefer(left, choice -> choice.kind().isCapacityFactor()),
                choice -> choice.kind().isPower());
    }

    private static boolean isFirstAuction(Choice choice) {
        return auction(choice).equals(Optional.of("1"));
    }

    private Optional<Choice> one(List<Choice> group, Findings findings) {
        List<Choice> left = best(group);
        List<Choice> firstAuction = prefer(left, Chooser::isFirstAuction);
        findings.warnIf(
                firstAuction.size() < left.size(),
                "The file holds more than one auction. Sequence 1, the coupled day-ahead market, is read; --where picks another.");
        if (firstAuction.size() <= 1) {
            return firstAuction.stream().findFirst();
        }
        Series series = firstAuction.get(0).kind().series();
        List<String> ways =
                settingsFor(firstAuction.stream().map(Choice::candidate).toList());
        throw Doubts.choose(
                "The file has " + firstAuction.size() + " "
                        + (series == Series.PRICE ? "prices" : series.key() + " series") + ".",
                ways,
                ways.get(0).startsWith("column=") && !matched.contains(KIND) ? namesBeside(series) : List.of());
    }

    /** Naming one column leaves out the others, so they are named too. Solar power is not, since it would then need its capacity. */
    private List<String> namesBeside(Series doubtful) {
        List<Choice> all = sheets.stream().flatMap(List::stream).toList();
        return Stream.of(Series.values())
                .filter(series -> series != doubtful)
                .flatMap(series -> single(all, series).stream())
                .filter(choice -> choice.kind() != Kind.SOLAR_POWER || choice.asked())
                .map(choice -> "column=" + choice.candidate().column())
                .toList();
    }

    private static List<Choice> prefer(List<Choice> choices, Predicate<Choice> better) {
        return choices.stream().anyMatch(better)
                ? choices.stream().filter(better).toList()
                : choices;
    }

    /** The settings that tell these apart: their columns, or else the first label in which they differ. */
    private static List<String> settingsFor(List<Candidate> candidates) {
        if (candidates.stream().map(Candidate::column).distinct().count() == 1) {
            for (String label : candidates.get(0).labels().keySet()) {
                List<String> values = candidates.stream()
                        .map(candidate ->
                                "where=" + label + "=" + candidate.labels().get(label))
                        .distinct()
                        .toList();
                if (values.size() > 1) {
                    return values;
                }
            }
        }
        return candidates.stream()
                .map(candidate -> "column=" + candidate.column())
                .toList();
    }
}
