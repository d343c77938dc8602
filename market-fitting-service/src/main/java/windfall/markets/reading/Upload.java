package windfall.markets.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;

/** The files of one request, read. Where two give the same hour, the later one counts. */
public final class Upload {
    private final List<Reading> readings = new ArrayList<>();
    private final Findings findings = new Findings();

    /** A file, whose bytes are fetched when its turn comes. */
    public record Source(HistoryFile settings, Supplier<byte[]> bytes) {}

    /** @throws InvalidInput if a file cannot be read, or can be read in several ways */
    public Upload(List<Source> sources) {
        Set<String> unmatched = new LinkedHashSet<>();
        Set<String> matched = new HashSet<>();
        List<String> columns = new ArrayList<>();
        for (Source source : sources) {
            HistoryFile settings = source.settings();
            Findings own = new Findings();
            try {
                List<Candidate> candidates =
                        Formats.candidates(source.bytes().get(), settings, sources.size() > 1, matched);
                candidates.forEach(candidate -> columns.add("column=" + candidate.column()));
                Chooser chooser = new Chooser(settings, own);
                readings.addAll(read(chooser.choose(candidates), settings, own));
                matched.addAll(chooser.matched());
            } catch (InvalidInput wrong) {
                throw new InvalidInput(wrong.problems().stream()
                        .map(problem -> new Problem(settings.file(), problem.toString(), problem.choices()))
                        .toList());
            }
            unmatched.addAll(settings.column());
            unmatched.addAll(settings.where().keySet());
            own.warnings().forEach(warning -> findings.warn(settings.file() + ": " + warning));
        }
        unmatched.removeAll(matched);
        if (!unmatched.isEmpty()) {
            throw Doubts.choose(
                    "No column with values matches "
                            + Words.quote(unmatched.iterator().next()) + ".",
                    columns);
        }
        List<Reading> asked = readings.stream()
                .filter(reading -> !reading.choice().incidental())
                .toList();
        readings.removeIf(reading -> reading.choice().incidental()
                && asked.stream().anyMatch(other -> other.isPrice() == reading.isPrice()));
    }

    private static Collection<Reading> read(List<Chooser.Choice> choices, HistoryFile settings, Findings findings) {
        Map<Boolean, Reading> byGroup = new LinkedHashMap<>();
        for (Chooser.Choice choice : choices) {
            Reading reading = Reading.of(choice, settings, findings);
            byGroup.merge(reading.isPrice(), reading, (first, second) -> first.joinedWith(second, findings));
        }
        return byGroup.values();
    }

    public Inspection inspection() {
        return new Inspection(readings.stream().map(Reading::summary).toList(), findings.warnings());
    }

    /** The currencies that the price files state. */
    public List<String> currencies() {
        return readings.stream()
                .map(Reading::currency)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    public List<Hourly> prices() {
        return warnOfOverlaps(
                readings.stream().filter(Reading::isPrice).map(Reading::hours).toList(), "price");
    }

    public List<Hourly> capacityFactors() {
        return warnOfOverlaps(
                readings.stream()
                        .filter(reading -> !reading.isPrice())
                        .map(wind -> WindConversion.capacityFactor(wind, findings))
                        .toList(),
                "wind");
    }

    private List<Hourly> warnOfOverlaps(List<Hourly> series, String what) {
        long disputed = IntStream.range(0, series.size())
                .mapToLong(i -> series.subList(0, i).stream()
                        .mapToLong(series.get(i)::disagreements)
                        .sum())
                .sum();
        findings.warnIf(
                disputed > 0,
                "The files disagree on the " + what + " in " + disputed + " hours; the later file counts.");
        return series;
    }
}
