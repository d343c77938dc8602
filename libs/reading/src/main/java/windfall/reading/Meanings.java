package windfall.reading;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.HistoryFile.Kind;
import windfall.engine.series.Series;

/** What the columns of one sheet hold: by their own words, and by the settings that point at them. */
final class Meanings {

    /**
     * A column and what it holds.
     *
     * @param asked a setting points at it: its name, its kind, its installed capacity or a turbine
     */
    record Choice(Candidate candidate, Kind kind, boolean asked) {}

    private final HistoryFile settings;
    private final List<Candidate> sheet;
    private final List<Candidate> parksOutput;

    Meanings(HistoryFile settings, List<Candidate> sheet) {
        this.settings = settings;
        this.sheet = sheet;
        parksOutput = SolarPark.output(sheet, settings);
    }

    private Meaning of(Candidate candidate) {
        return new Meaning(candidate, settings.file());
    }

    /** The columns that say what they are, without any name or kind being given. */
    List<Choice> evident() {
        return sheet.stream()
                .flatMap(own -> kind(own, false).map(kind -> new Choice(own, kind, isProvidedFor(kind))).stream())
                .filter(choice -> parksOutput.isEmpty()
                        || choice.kind != Kind.SOLAR_POWER
                        || parksOutput.contains(choice.candidate))
                .toList();
    }

    /** The given kind is that of each of these which could be of it, or of all where none could. */
    List<Choice> named(Set<Candidate> named) {
        Kind told = settings.kind();
        Predicate<Candidate> fits = own -> told != null
                && (kind(own, true).map(kind -> kind.series() == told.series()).orElse(false)
                        || of(own).couldBe().contains(told));
        boolean someFit = named.stream().anyMatch(fits);
        return sheet.stream()
                .filter(named::contains)
                .flatMap(own -> Optional.ofNullable(told)
                        .filter(kind -> !someFit || fits.test(own))
                        .or(() -> kind(own, true))
                        .map(kind -> new Choice(own, kind, true))
                        .stream())
                .toList();
    }

    /** The columns that say that they are of a kind; or else those that are of its series, or of none, and leave it possible. */
    List<Choice> ofKind(Kind told) {
        List<Choice> evident = evident();
        Function<Candidate, Optional<Kind>> own = candidate -> evident.stream()
                .filter(choice -> choice.candidate.equals(candidate))
                .map(Choice::kind)
                .findFirst();
        Predicate<Candidate> possible = candidate -> of(candidate).couldBe().contains(told);
        return Stream.<Predicate<Candidate>>of(
                        candidate -> sheet.size() == 1 || own.apply(candidate).equals(Optional.of(told)),
                        possible.and(candidate ->
                                own.apply(candidate).map(Kind::series).equals(Optional.of(told.series()))),
                        possible.and(candidate -> own.apply(candidate).isEmpty()
                                && Unit.in(candidate.description()).isPresent()),
                        possible.and(candidate -> own.apply(candidate).isEmpty()))
                .map(test -> sheet.stream()
                        .filter(test)
                        .map(candidate -> new Choice(candidate, told, true))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean isProvidedFor(Kind kind) {
        return kind == Kind.WIND_SPEED
                ? settings.powerCurve() != null || settings.turbineSpeeds() != null
                : kind.isPower() && settings.capacityMw(kind.series()) != null;
    }

    private Optional<Kind> kind(Candidate candidate, boolean named) {
        Meaning meaning = of(candidate);
        boolean pointedAt = named || sheet.size() == 1;
        Optional<Kind> byUnit =
                Optional.ofNullable(settings.unit()).flatMap(Unit::in).map(Unit::kind);
        Optional<Unit> stated = Unit.in(candidate.description());
        if (parksOutput.contains(candidate)
                || (named
                        && !parksOutput.isEmpty()
                        && stated.filter(unit -> unit.kind().isPower()).isPresent())) {
            return Optional.of(Kind.SOLAR_POWER);
        }
        return meaning.kind(named, sheet.size() == 1)
                .or(() -> byUnit.filter(
                        kind -> named || (pointedAt && !meaning.couldBe().isEmpty())))
                .or(() -> stated.map(Unit::kind).filter(kind -> pointedAt && onlySolarFits(kind, meaning)))
                .map(kind -> pointedAt && onlySolarFits(kind, meaning) ? Kind.SOLAR_POWER : kind)
                .map(kind -> kind.isPower()
                                && stated.isEmpty()
                                && byUnit.filter(Kind::isCapacityFactor).isPresent()
                        ? kind == Kind.SOLAR_POWER ? Kind.SOLAR_CAPACITY_FACTOR : Kind.WIND_CAPACITY_FACTOR
                        : kind);
    }

    /** Power that does not say it is wind is solar where only a solar capacity is given. */
    private boolean onlySolarFits(Kind kind, Meaning meaning) {
        return kind == Kind.WIND_POWER
                && settings.solarCapacityMw() != null
                && settings.windCapacityMw() == null
                && !meaning.mentionsWind();
    }

    /** A wind speed beside solar output is that park's weather, and no wind farm, unless it is asked for. */
    boolean isWeather(Choice choice, List<Choice> all) {
        return choice.kind == Kind.WIND_SPEED
                && !choice.asked
                && all.stream().anyMatch(other -> other.kind.series() == Series.SOLAR);
    }
}
