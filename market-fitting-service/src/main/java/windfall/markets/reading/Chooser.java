package windfall.markets.reading;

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
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.Kind;

/** Picks at most one price and one wind series from each sheet of a file. */
final class Chooser {
    private static final Set<String> PLAIN_FORMAT = Set.of("price_eur_mwh", "price_per_mwh", "wind_capacity_factor");

    private final HistoryFile settings;
    private final Findings findings;
    private final Set<String> matched = new HashSet<>();

    /** @param incidental it came along with a column that was asked for by name */
    record Choice(Candidate candidate, Kind kind, boolean incidental) {}

    Chooser(HistoryFile settings, Findings findings) {
        this.settings = settings;
        this.findings = findings;
    }

    /** The column settings that named something in this file. */
    Set<String> matched() {
        return matched;
    }

    List<Choice> choose(List<Candidate> all) {
        Set<Candidate> named = new LinkedHashSet<>();
        for (String wanted : settings.column()) {
            List<Candidate> found = matching(all, Doubts.plain(wanted));
            if (!found.isEmpty()) {
                matched.add(wanted);
            }
            named.addAll(found);
        }
        List<Choice> choices = new ArrayList<>();
        all.stream()
                .collect(Collectors.groupingBy(Candidate::sheet, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(sheet -> choices.addAll(choose(sheet, named)));
        if (choices.isEmpty()) {
            List<Candidate> unknown = named.isEmpty() ? all : List.copyOf(named);
            if (unknown.size() > 1) {
                throw Doubts.choose("No column says that it is a price or wind.", settingsFor(unknown));
            }
            throw Doubts.choose(
                    "Nothing says what " + Words.quote(unknown.get(0).name()) + " holds.",
                    Stream.of(Kind.values())
                            .map(kind -> "kind=" + Words.of(kind))
                            .toList());
        }
        return choices;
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

    private List<Choice> choose(List<Candidate> sheet, Set<Candidate> named) {
        List<Choice> known = new ArrayList<>();
        for (Candidate candidate : sheet) {
            boolean pointedAt = named.contains(candidate) || sheet.size() == 1;
            Optional<Kind> told = Optional.ofNullable(settings.kind()).filter(kind -> pointedAt);
            Optional<Kind> byUnit = Optional.ofNullable(settings.unit())
                    .filter(unit -> pointedAt)
                    .flatMap(Unit::in)
                    .map(Unit::kind);
            told.or(() -> Meaning.of(candidate, settings.file(), named.contains(candidate)))
                    .or(() -> byUnit)
                    .ifPresent(kind ->
                            known.add(new Choice(candidate, kind, !named.isEmpty() && !named.contains(candidate))));
        }
        if (sheet.stream().anyMatch(named::contains) && known.stream().allMatch(Choice::incidental)) {
            return List.of();
        }
        Map<Boolean, List<Choice>> groups =
                known.stream().collect(Collectors.partitioningBy(choice -> choice.kind() == Kind.PRICE));
        return Stream.of(true, false)
                .flatMap(price -> one(groups.getOrDefault(price, List.of())).stream())
                .toList();
    }

    private Optional<Choice> one(List<Choice> group) {
        List<Choice> left = prefer(group, choice -> !choice.incidental());
        left = prefer(
                left,
                choice -> PLAIN_FORMAT.contains(Doubts.plain(choice.candidate().column())));
        left = prefer(
                prefer(left, choice -> choice.kind() == Kind.WIND_CAPACITY_FACTOR),
                choice -> choice.kind() == Kind.WIND_POWER);
        List<Choice> firstAuction = prefer(
                left,
                choice -> choice.candidate().labels().entrySet().stream()
                        .anyMatch(label -> Doubts.plain(label.getKey()).equals("sequence")
                                && Doubts.plain(label.getValue()).matches("(sequence )*1")));
        findings.warnIf(
                firstAuction.size() < left.size(),
                "The file holds more than one auction. Sequence 1, the coupled day-ahead market, is read; --where picks another.");
        if (firstAuction.size() <= 1) {
            return firstAuction.stream().findFirst();
        }
        String what = firstAuction.get(0).kind() == Kind.PRICE ? "prices" : "wind series";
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
