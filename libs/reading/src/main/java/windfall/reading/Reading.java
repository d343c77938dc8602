package windfall.reading;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.Inspection;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;

/**
 * A chosen series in Windfall's units: per MWh, MW, a fraction or m/s.
 *
 * @param currency where the file states one
 */
record Reading(
        HistoryFile settings,
        Meanings.Choice choice,
        String sourceUnit,
        @Nullable String currency,
        Samples samples,
        Hourly hours) {
    private static final int GAPS_SHOWN = 20;

    static Reading of(Meanings.Choice choice, HistoryFile settings, Findings findings) {
        Candidate candidate = choice.candidate();
        String name = Words.quote(candidate.name());
        Samples raw = candidate.samples().apply(findings).withoutDuplicates(name, findings);
        Samples known = Plausibility.withoutMarkers(raw, choice.kind(), name, findings);
        if (known.size() == 0) {
            throw new InvalidInput("", name + " has no values.");
        }
        Unit unit = stated(choice, settings)
                .orElseGet(() -> Plausibility.assumedUnit(known, choice.kind(), name, findings));
        Unit checked = Plausibility.checked(unit, known, name, findings);
        Samples samples = known.map((start, minutes, value) ->
                value * checked.factor() * (checked.measure() == Unit.Measure.ENERGY ? 60.0 / minutes : 1));
        Plausibility.checkRange(samples, choice.kind(), name, findings);
        Hourly hours = Hourly.of(samples, name, findings);
        List<String> gaps = hours.gaps().stream()
                .map(gap ->
                        gap.hours() == 1 ? gap.firstHour().toString() : gap.hours() + " hours from " + gap.firstHour())
                .toList();
        findings.warnIf(!gaps.isEmpty(), name + " is missing " + Doubts.some(gaps) + ".");
        Optional<String> currency = Stream.of(
                        Objects.requireNonNullElse(settings.unit(), ""), candidate.description(), candidate.context())
                .flatMap(text -> Unit.currency(text).stream())
                .findFirst();
        Plausibility.checkKind(hours, choice.kind(), currency, name, findings);
        return new Reading(
                settings,
                choice,
                checked.text(),
                choice.kind() == Kind.PRICE ? currency.orElse(null) : null,
                samples,
                hours);
    }

    /** The setting, the header or the notes, whichever first has a unit of the right kind. */
    private static Optional<Unit> stated(Meanings.Choice choice, HistoryFile settings) {
        if (settings.unit() != null && Unit.in(settings.unit()).isEmpty()) {
            throw new InvalidInput(
                    "unit",
                    Words.quote(settings.unit())
                            + " is not known. Use one such as EUR/MWh, EUR/kWh, ct/kWh, MW, kW, MWh, kWh, %, fraction, m/s or km/h.");
        }
        Candidate candidate = choice.candidate();
        Matcher note = Pattern.compile("(?i)" + Pattern.quote(candidate.column()) + " (?:in|is in) (\\S+)")
                .matcher(candidate.context());
        return Stream.of(
                        Objects.requireNonNullElse(settings.unit(), ""),
                        candidate.description(),
                        note.find() ? note.group(1) : "",
                        candidate.context())
                .flatMap(text -> Unit.in(text).stream())
                .filter(unit -> unit.fits(choice.kind()))
                .findFirst();
    }

    Kind kind() {
        return choice.kind();
    }

    Series series() {
        return kind().series();
    }

    String name() {
        return Words.quote(choice.candidate().name());
    }

    Inspection.SeriesSummary summary() {
        DoubleSummaryStatistics values = hours.statistics();
        String unit = switch (kind()) {
            case PRICE -> currency == null ? "per MWh" : currency + "/MWh";
            case WIND_POWER, SOLAR_POWER -> "MW";
            case WIND_CAPACITY_FACTOR, SOLAR_CAPACITY_FACTOR -> "fraction";
            case WIND_SPEED -> "m/s";
        };
        return new Inspection.SeriesSummary(
                settings.file(),
                Words.of(kind()),
                choice.candidate().name(),
                unit,
                sourceUnit,
                samples.zone(),
                (int) values.getCount(),
                Hourly.instant(hours.firstHour()),
                Hourly.instant(hours.lastHour()),
                hours.values().length - (int) values.getCount(),
                hours.gaps().stream().limit(GAPS_SHOWN).toList(),
                values.getAverage(),
                values.getMin(),
                values.getMax(),
                meanCapacityFactor());
    }

    private @Nullable Double meanCapacityFactor() {
        try {
            return kind() == Kind.PRICE
                    ? null
                    : CapacityFactors.of(this, new Findings()).statistics().getAverage();
        } catch (InvalidInput lacking) {
            // A file may be inspected before its turbine or its capacity is known.
            return null;
        }
    }

    /** One series from several sheets or files of an archive, such as one for each year. */
    static Reading joined(List<Reading> parts, Findings findings) {
        Reading first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Samples all = new Samples(first.samples.zone());
        for (int i = 0; i < parts.size(); i++) {
            Reading part = parts.get(i);
            for (Reading earlier : parts.subList(0, i)) {
                if (part.kind() != earlier.kind()
                        || !Objects.equals(part.currency, earlier.currency)
                        || part.hours.disagreements(earlier.hours, 0) > 0) {
                    throw Doubts.choose(
                            "Two sheets have different "
                                    + (first.series() == Series.PRICE
                                            ? "prices"
                                            : first.series().key()) + ".",
                            List.of(
                                    "sheet=" + earlier.choice.candidate().sheet(),
                                    "sheet=" + part.choice.candidate().sheet()));
                }
            }
            for (int n = 0; n < part.samples.size(); n++) {
                all.add(part.samples.start(n), part.samples.minutes(n), part.samples.value(n));
            }
        }
        Samples unique = all.withoutDuplicates(first.name(), findings);
        return new Reading(
                first.settings,
                first.choice,
                first.sourceUnit,
                first.currency,
                unique,
                Hourly.of(unique, first.name(), new Findings()));
    }
}
