package windfall.markets.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.series.Series;

/**
 * The files of one request, read. Where two give the same hour, the later one counts.
 *
 * <p>A project may have no use for solar, so doubts about it are kept apart. Solar that nobody asked for and that
 * cannot be read is left out with a warning, unless the files hold nothing else.
 */
public final class Upload {
    private final List<Reading> readings = new ArrayList<>();
    private final Findings findings = new Findings();
    private final Findings solarFindings = new Findings();
    private final List<InvalidInput> unreadSolar = new ArrayList<>();

    /** A file, whose bytes are fetched when its turn comes. */
    public record Source(HistoryFile settings, Supplier<byte[]> bytes) {}

    /** It throws {@link InvalidInput} if a file cannot be read, or can be read in several ways. */
    public Upload(List<Source> sources) {
        Set<String> unmatched = new LinkedHashSet<>();
        Set<String> matched = new HashSet<>();
        List<String> columns = new ArrayList<>();
        for (Source source : sources) {
            HistoryFile settings = source.settings();
            try {
                List<Candidate> candidates =
                        Formats.candidates(source.bytes().get(), settings, sources.size() > 1, matched);
                candidates.forEach(candidate -> columns.add("column=" + candidate.column()));
                Chooser chooser = new Chooser(settings, candidates);
                matched.addAll(chooser.matched());
                read(chooser, List.of(Series.PRICE, Series.WIND), settings, findings);
                readSolar(chooser, settings);
            } catch (InvalidInput wrong) {
                throw inFile(settings, wrong);
            }
            unmatched.addAll(settings.column());
            unmatched.addAll(settings.where().keySet());
        }
        unmatched.removeAll(matched);
        if (!unmatched.isEmpty()) {
            throw Doubts.choose(
                    "No column with values matches "
                            + Words.quote(unmatched.iterator().next()) + ".",
                    columns);
        }
        if (readings.isEmpty() && !unreadSolar.isEmpty()) {
            throw unreadSolar.get(0);
        }
        Set<Series> named = readings.stream()
                .filter(reading -> !reading.choice().incidental())
                .map(Reading::series)
                .collect(Collectors.toSet());
        readings.removeIf(reading -> reading.choice().incidental() && named.contains(reading.series()));
        readings.sort(Comparator.comparing(reading -> reading.series() == Series.SOLAR));
    }

    private static InvalidInput inFile(HistoryFile settings, InvalidInput wrong) {
        return new InvalidInput(wrong.problems().stream()
                .map(problem -> new Problem(settings.file(), problem.toString(), problem.choices()))
                .toList());
    }

    private void read(Chooser chooser, List<Series> wanted, HistoryFile settings, Findings into) {
        Findings own = new Findings();
        Map<Series, Reading> bySeries = new LinkedHashMap<>();
        for (Chooser.Choice choice : chooser.choose(wanted, own)) {
            Reading reading = Reading.of(choice, settings, own);
            bySeries.merge(reading.series(), reading, (first, second) -> first.joinedWith(second, own));
        }
        readings.addAll(bySeries.values());
        own.warnings().forEach(warning -> into.warn(settings.file() + ": " + warning));
    }

    private void readSolar(Chooser chooser, HistoryFile settings) {
        try {
            read(chooser, List.of(Series.SOLAR), settings, solarFindings);
        } catch (InvalidInput wrong) {
            if (chooser.asksForSolar()) {
                throw wrong;
            }
            leaveOut(settings, wrong);
        }
    }

    private void leaveOut(HistoryFile settings, InvalidInput wrong) {
        unreadSolar.add(inFile(settings, wrong));
        solarFindings.warn(settings.file() + ": Its solar is left out. "
                + wrong.problems().get(0).message());
    }

    public Inspection inspection() {
        return new Inspection(
                readings.stream().map(Reading::summary).toList(),
                Stream.concat(warnings().stream(), solarWarnings().stream()).toList());
    }

    /** The warnings that concern every project. */
    public List<String> warnings() {
        return findings.warnings();
    }

    /** The warnings that concern only a project with a solar park. */
    public List<String> solarWarnings() {
        return solarFindings.warnings().stream()
                .filter(warning -> !warnings().contains(warning))
                .toList();
    }

    public boolean has(Series series) {
        return readings.stream().anyMatch(reading -> reading.series() == series);
    }

    /** The currencies that the price files state. */
    public List<String> currencies() {
        return readings.stream()
                .map(Reading::currency)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** Each file's prices or capacity factors, as they are to be stored. */
    public List<Hourly> hours(Series series) {
        Findings into = series == Series.SOLAR ? solarFindings : findings;
        List<Hourly> parts = readings.stream()
                .filter(reading -> reading.series() == series)
                .flatMap(reading -> converted(reading, into).stream())
                .toList();
        long disputed = IntStream.range(0, parts.size())
                .mapToLong(i -> parts.subList(0, i).stream()
                        .mapToLong(parts.get(i)::disagreements)
                        .sum())
                .sum();
        into.warnIf(
                disputed > 0,
                "The files disagree on the " + series.key() + " in " + disputed + " hours; the later file counts.");
        return parts;
    }

    private Optional<Hourly> converted(Reading reading, Findings into) {
        try {
            return Optional.of(reading.series() == Series.PRICE ? reading.hours() : CapacityFactors.of(reading, into));
        } catch (InvalidInput wrong) {
            if (reading.series() != Series.SOLAR
                    || reading.choice().asked()
                    || !(has(Series.PRICE) || has(Series.WIND))) {
                throw wrong;
            }
            leaveOut(reading.settings(), wrong);
            return Optional.empty();
        }
    }
}
