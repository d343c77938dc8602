package windfall.engine.markets;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Require;
import windfall.engine.series.Amount;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/**
 * The paths that a project asks of its market.
 *
 * @param forwardPrice each year's expected mean price, where it is given
 * @param levels the yearly risks that were asked for, whose missing values come from the history
 * @param longRunVolatility of the yearly random walk by which each path multiplies its prices
 */
public record PathRequest(
        int startYear,
        int years,
        Source source,
        Optional<Amount> forwardPrice,
        Outputs outputs,
        Map<Series, Level> levels,
        double longRunVolatility) {
    /** Where the hours come from. */
    public sealed interface Source {}

    /** Every year has 8,760 equal hours. They are {@code spelledOut} where outages tell them apart. */
    public record Constant(Amount pricePerMwh, Map<Series, Double> capacityFactors, boolean spelledOut)
            implements Source {}

    /** A jump-diffusion is written out. */
    public record Model(JumpDiffusion model) implements Source {}

    /** The hours come from a market's history. The weights and the independence apply to {@code resample_years}, and the outlook to its own method. */
    public record FromHistory(
            PathMethod method, Map<String, Double> yearWeights, boolean independentYears, Outlook outlook)
            implements Source {
        public FromHistory(PathMethod method) {
            this(method, Map.of(), false, Outlook.USUAL);
        }

        public FromHistory(Outlook outlook) {
            this(PathMethod.OUTLOOK, Map.of(), false, outlook);
        }
    }

    /**
     * The capacity factors that the paths are to have.
     *
     * @param wanted those of the project's generators, whatever their size
     * @param built those whose generator is above size 0
     * @param followed those that some generator without a site follows
     * @param required those of the built ones that the market must have, which a site with a history can do without
     * @param means the fleets' mean capacity factors, where they are given
     * @param uncertain those that each path multiplies by a factor of its own
     */
    public record Outputs(
            Set<Series> wanted,
            Set<Series> built,
            Set<Series> followed,
            Set<Series> required,
            Map<Series, Double> means,
            Set<Series> uncertain,
            List<Site> sites) {
        /** Those of a plant without sites. */
        public Outputs(Set<Series> wanted, Set<Series> required, Map<Series, Double> means, Set<Series> uncertain) {
            this(wanted, required, wanted, required, means, uncertain, List.of());
        }

        /** The required ones, and those that a site is held against where the market has them. */
        Set<Series> drawnFrom(Snapshot snapshot) {
            Set<Series> drawn = new HashSet<>(required);
            for (Series kind : Series.OUTPUTS) {
                if (built.contains(kind) && drawn.add(kind) && !snapshot.covers(drawn)) {
                    drawn.remove(kind);
                }
            }
            return drawn;
        }
    }

    public PathRequest {
        Require.within("lifetime_years", years, 1, 200);
    }

    public boolean uses(PathMethod method) {
        return source instanceof FromHistory history && history.method() == method;
    }

    /**
     * A method makes an uncertain output smaller by this factor, so that nothing is clipped before a path's own factor
     * is known. It is a power of 2, which changes no digit of a float. A constant market never clips.
     */
    double headroom(Series output) {
        return outputs.uncertain().contains(output) && !(source instanceof Constant) ? 1024 : 1;
    }

    /** The mean price that an operating year must have, at first-year prices. */
    double targetPrice(int year, double otherwise) {
        return forwardPrice.map(forward -> forward.at(year)).orElse(otherwise);
    }

    public Optional<Outlook> outlook() {
        return source instanceof FromHistory history && uses(PathMethod.OUTLOOK)
                ? Optional.of(history.outlook())
                : Optional.empty();
    }

    /** Whether the shape of prices differs from path to path, beyond what the weather does. */
    public boolean hasShapeRisk() {
        return outlook().filter(own -> own.risk() > 0).isPresent();
    }

    /** The part of a market's history that the paths are drawn from. */
    History historyOf(Snapshot snapshot) {
        return outlook()
                .map(own -> own.historyOf(snapshot, outputs))
                .orElseGet(() -> snapshot.historyFor(outputs.drawnFrom(snapshot)));
    }

    public boolean storesOneHour() {
        return source instanceof Constant constant && !constant.spelledOut();
    }

    boolean drawsDays() {
        return source instanceof FromHistory history && history.method().drawsDays();
    }

    /** Whether the two draw the same days of one market, and differ at most in their forward curves and their outputs' means and sites. */
    public boolean drawsDaysLike(PathRequest other) {
        Outputs means = new Outputs(
                outputs.wanted(),
                outputs.built(),
                outputs.followed(),
                outputs.required(),
                other.outputs.means(),
                outputs.uncertain(),
                other.outputs.sites());
        return drawsDays()
                && other.equals(new PathRequest(
                        startYear, years, source, other.forwardPrice, means, levels, longRunVolatility));
    }

    /** The series whose hours are the same in both. An outlook's prices are shaped for the site's means, and are always made anew. */
    public Set<SeriesKey> seriesSharedWith(PathRequest other) {
        Stream<SeriesKey> sites = outputs.sites().stream()
                .filter(site -> drawsDaysLike(other) && outputs.sites().equals(other.outputs.sites()))
                .map(Site::series);
        Stream<Series> market = Stream.of(Series.values())
                .filter(series -> drawsDaysLike(other)
                        && (series == Series.PRICE
                                ? outlook().isEmpty() && forwardPrice.equals(other.forwardPrice)
                                : Objects.equals(
                                        outputs.means().get(series),
                                        other.outputs.means().get(series))));
        return Stream.concat(market, sites).collect(Collectors.toUnmodifiableSet());
    }

    /** Whether a series' level has a yearly risk, where one that is left to the history counts as on. */
    public boolean hasLevel(Series series) {
        Level asked = levels.get(series);
        return asked == null ? drawsDays() : asked.isOn();
    }

    /** The yearly risks that apply. The history's are on under a method that draws days, and elsewhere only fill in what is asked for. */
    public Levels levelsOn(@Nullable Snapshot snapshot) {
        Levels defaults = snapshot == null ? Levels.OFF : snapshot.levels();
        Levels unasked = drawsDays() ? defaults : Levels.OFF;
        Map<Series, Level> applied = new EnumMap<>(Series.class);
        for (Series series : Series.values()) {
            Level asked = levels.get(series);
            applied.put(series, asked == null ? unasked.of(series) : asked.or(defaults.of(series)));
        }
        return new Levels(applied);
    }
}
