package windfall.reading;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;

/**
 * The files of one request, read. Where two give the same hour, the later one counts.
 *
 * <p>A project may have no use for solar, so doubts about it are kept apart. Solar that nobody asked for and that
 * cannot be read is left out with a warning, unless the files hold nothing else.
 */
public final class Upload {
    /** Two files are of different things if they share this many hours, and most of those differ by more than rounding. */
    private static final int LEAST_SHARED_HOURS = 12;

    private static final double ROUNDING = 0.01;

    private final List<Reading> readings = new ArrayList<>();
    private final Findings findings = new Findings();
    private final Findings solarFindings = new Findings();
    private final List<InvalidInput> unreadSolar = new ArrayList<>();
    private final List<Unasked> unasked = new ArrayList<>();

    /** What concerns this upload alone, and no valuation. */
    private final Findings remarks = new Findings();

    /** A column that is left out because its file's settings name others, of a series that no file gives. The source is the file's place. */
    public record Unasked(int source, Series series, String column) {}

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
                Findings unpacking = new Findings();
                List<Candidate> candidates = new Formats(
                                settings, new Where(settings.where(), sources.size() > 1, matched), unpacking)
                        .candidates(source.bytes().get());
                unpacking.warnings().forEach(warning -> findings.warn(settings.file() + ": " + warning));
                candidates.forEach(candidate -> columns.add("column=" + candidate.column()));
                Chooser chooser = new Chooser(settings, candidates);
                matched.addAll(chooser.matched());
                read(chooser, List.of(Series.PRICE, Series.WIND), settings, findings);
                readSolar(chooser, settings);
                chooser.unasked()
                        .forEach(choice -> unasked.add(new Unasked(
                                sources.indexOf(source),
                                choice.kind().series(),
                                choice.candidate().column())));
                chooser.weather().stream()
                        .limit(1)
                        .forEach(
                                speed -> remarks.warn(
                                        settings.file() + ": "
                                                + Words.quote(speed.candidate().name())
                                                + " is taken for the weather beside the solar output, and is left out. To read it as wind, give a turbine."));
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
        for (Source source : sources) {
            Kind told = source.settings().kind();
            if (told != null && !matched.contains(Chooser.KIND)) {
                throw inFile(
                        source.settings(),
                        new InvalidInput(
                                "kind",
                                "No column can be " + Words.of(told)
                                        + ". Leave --kind out or, if a header is wrong, give --column and --unit too."));
            }
        }
        if (readings.isEmpty() && !unreadSolar.isEmpty()) {
            throw unreadSolar.get(0);
        }
        for (Series output : Series.OUTPUTS) {
            findings.warnIf(
                    !has(output)
                            && sources.stream()
                                    .anyMatch(source -> source.settings().capacityMw(output) != null),
                    "--" + output.key() + "-capacity-mw is given, but no column says that it is " + output.key()
                            + ". Name one with --column.");
        }
        unasked.removeIf(column -> has(column.series));
        unasked.forEach(
                column -> remarks.warn(sources.get(column.source).settings().file() + ": Its " + column.series.key()
                        + " is left out, since --column and --kind give only what they name. To read it too, name "
                        + Words.quote(column.column) + " with a further --column."));
        readings.sort(Comparator.comparing(reading -> reading.series() == Series.SOLAR));
        for (Kind kind : Kind.values()) {
            List<Reading> alike =
                    readings.stream().filter(reading -> reading.kind() == kind).toList();
            // Power in two files may be of two capacities, so it is compared once it is a capacity factor.
            if (kind == Kind.PRICE
                    || alike.stream()
                                    .map(reading -> reading.settings().capacityMw(kind.series()))
                                    .distinct()
                                    .count()
                            == 1) {
                refuseRivals(alike, alike.stream().map(Reading::hours).toList());
            }
        }
    }

    private static void refuseRivals(List<Reading> files, List<Hourly> hours) {
        for (int later = 1; later < hours.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                Hourly first = hours.get(earlier);
                Hourly second = hours.get(later);
                // Solar is 0 in both all night.
                long shared = first.shared(second)
                        .filter(hour -> first.at(hour) != 0 || second.at(hour) != 0)
                        .count();
                long disputed = shared < LEAST_SHARED_HOURS ? 0 : first.disagreements(second, ROUNDING);
                if (2 * disputed > shared) {
                    throw new InvalidInput(
                            files.get(later).settings().file(),
                            files.get(later).name() + " and "
                                    + files.get(earlier).name() + " in "
                                    + files.get(earlier).settings().file()
                                    + " disagree on the "
                                    + files.get(later).series().key() + " in " + disputed + " of the " + shared
                                    + " hours that they share, so they are not the same series. Leave one out, or check their --column, --unit and --time-zone.");
                }
            }
        }
    }

    private static InvalidInput inFile(HistoryFile settings, InvalidInput wrong) {
        return Doubts.within(settings.file(), wrong);
    }

    private void read(Chooser chooser, List<Series> wanted, HistoryFile settings, Findings into) {
        Findings own = new Findings();
        Map<Series, List<Reading>> bySeries = new LinkedHashMap<>();
        for (Meanings.Choice choice : chooser.choose(wanted, own)) {
            bySeries.computeIfAbsent(choice.kind().series(), series -> new ArrayList<>())
                    .add(Reading.of(choice, settings, own));
        }
        readings.addAll(bySeries.values().stream()
                .map(parts -> Reading.joined(parts, own))
                .toList());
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
                Stream.of(warnings(), solarWarnings(), remarks.warnings())
                        .flatMap(List::stream)
                        .toList());
    }

    public List<Unasked> unasked() {
        return unasked;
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

    /** The names of the files that gave a series. */
    public List<String> files() {
        return readings.stream()
                .map(reading -> reading.settings().file())
                .distinct()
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
        List<Reading> files = new ArrayList<>();
        List<Hourly> parts = new ArrayList<>();
        for (Reading reading : readings) {
            if (reading.series() == series) {
                converted(reading, into).ifPresent(part -> {
                    files.add(reading);
                    parts.add(part);
                });
            }
        }
        refuseRivals(files, parts);
        long disputed = IntStream.range(0, parts.size())
                .mapToLong(i -> parts.subList(0, i).stream()
                        .mapToLong(earlier -> parts.get(i).disagreements(earlier, 0))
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
