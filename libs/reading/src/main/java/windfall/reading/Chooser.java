package windfall.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;

/** Picks at most one column for each series from each sheet of a file. */
final class Chooser {
    private static final Set<String> PLAIN_FORMAT =
            Set.of("price_eur_mwh", "price_per_mwh", "wind_capacity_factor", "solar_capacity_factor");

    private final HistoryFile settings;

    private final Set<String> matched = new HashSet<>();

    /** By sheet, the columns whose meaning is known. */
    private final List<List<Choice>> sheets = new ArrayList<>();

    /**
     * A column and what it holds.
     *
     * @param incidental it came along with a column that was named
     * @param asked a setting points at it: its name, its kind or its installed capacity
     */
    record Choice(Candidate candidate, Kind kind, boolean incidental, boolean asked) {}

    /** It refuses a file in which no column has a known meaning. */
    Chooser(HistoryFile settings, List<Candidate> all) {
        this.settings = settings;
        Set<Candidate> named = named(all);
        all.stream()
                .collect(Collectors.groupingBy(Candidate::sheet, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(sheet -> sheets.add(known(sheet, named)));
        if (sheets.stream().allMatch(List::isEmpty)) {
            throw nothingKnown(named.isEmpty() ? all : List.copyOf(named));
        }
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
        if (unknown.size() == 1) {
            return Doubts.choose(
                    "Nothing says what " + Words.quote(unknown.get(0).name()) + " holds.",
                    kinds.stream().map(kind -> "kind=" + Words.of(kind)).toList());
        }
        return Doubts.choose(
                "No column says that it is a price or wind or solar.",
                possible.size() == 1 ? List.of("column=" + possible.get(0).column()) : settingsFor(possible),
                kinds.size() == 1 ? " --kind " + Words.of(kinds.get(0)) : "");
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
                one(
                                sheet.stream()
                                        .filter(choice -> choice.kind().series() == series
                                                && isWanted(choice)
                                                && !isWeatherOfSolar(choice, sheet))
                                        .toList(),
                                findings)
                        .ifPresent(choices::add);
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
        return choices;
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

    /** A solar park's file often has the weather beside its output, which is no wind farm unless a turbine is given. */
    private boolean isWeatherOfSolar(Choice choice, List<Choice> sheet) {
        return choice.kind() == Kind.WIND_SPEED
                && !choice.asked()
                && settings.powerCurve() == null
                && settings.turbineSpeeds() == null
                && sheet.stream().anyMatch(other -> other.kind().series() == Series.SOLAR)
                && !choice.candidate().legend().isEmpty();
    }

    /** A table of generation has both wind and solar, and naming one of them does not call for the other's capacity. */
    private boolean isWanted(Choice choice) {
        boolean unasked =
                choice.incidental() && !choice.asked() && choice.kind().isPower();
        return !(unasked && (choice.kind() == Kind.SOLAR_POWER || asksForSolar()));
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

    private List<Choice> known(List<Candidate> sheet, Set<Candidate> named) {
        List<Choice> known = new ArrayList<>();
        for (Candidate candidate : sheet) {
            boolean pointedAt = named.contains(candidate) || sheet.size() == 1;
            Optional<Kind> told = Optional.ofNullable(settings.kind()).filter(kind -> pointedAt);
            Optional<Kind> byUnit = Optional.ofNullable(settings.unit())
                    .filter(unit -> pointedAt
                            && (named.contains(candidate)
                                    || !meaning(candidate).couldBe().isEmpty()))
                    .flatMap(Unit::in)
                    .map(Unit::kind);
            told.or(() -> meaning(candidate).kind(named.contains(candidate), sheet.size() == 1))
                    .or(() -> byUnit)
                    .or(() -> Unit.in(candidate.description())
                            .map(Unit::kind)
                            .filter(kind -> pointedAt && onlySolarFits(kind, candidate)))
                    .map(kind ->
                            told.isEmpty() && pointedAt && onlySolarFits(kind, candidate) ? Kind.SOLAR_POWER : kind)
                    .ifPresent(kind -> known.add(new Choice(
                            candidate,
                            kind,
                            !named.isEmpty() && !named.contains(candidate),
                            named.contains(candidate)
                                    || told.isPresent()
                                    || (kind.isPower() && settings.capacityMw(kind.series()) != null))));
        }
        return sheet.stream().anyMatch(named::contains) && known.stream().allMatch(Choice::incidental)
                ? List.of()
                : known;
    }

    /** Power that does not say it is wind is solar where only a solar capacity is given. */
    private boolean onlySolarFits(Kind kind, Candidate candidate) {
        return kind == Kind.WIND_POWER
                && settings.solarCapacityMw() != null
                && settings.windCapacityMw() == null
                && !meaning(candidate).mentionsWind();
    }

    private Optional<Choice> one(List<Choice> group, Findings findings) {
        List<Choice> left = prefer(group, choice -> !choice.incidental());
        left = prefer(left, choice -> !meaning(choice.candidate()).isForecast());
        left = prefer(
                left,
                choice -> PLAIN_FORMAT.contains(Doubts.plain(choice.candidate().column())));
        left = prefer(
                prefer(left, choice -> choice.kind().isCapacityFactor()),
                choice -> choice.kind().isPower());
        List<Choice> firstAuction = prefer(left, choice -> auction(choice).equals(Optional.of("1")));
        findings.warnIf(
                firstAuction.size() < left.size(),
                "The file holds more than one auction. Sequence 1, the coupled day-ahead market, is read; --where picks another.");
        if (firstAuction.size() <= 1) {
            return firstAuction.stream().findFirst();
        }
        Series series = firstAuction.get(0).kind().series();
        String what = series == Series.PRICE ? "prices" : series.key() + " series";
        if (firstAuction.get(0).incidental()) {
            findings.warn("The file also has several " + what + ", of which none is read. Add a --column for one.");
            return Optional.empty();
        }
        throw Doubts.choose(
                "The file has " + firstAuction.size() + " " + what + ".",
                settingsFor(firstAuction.stream().map(Choice::candidate).toList()));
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
