package windfall.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.MarketRef;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.SiteKeys;
import windfall.contracts.input.Trees;
import windfall.contracts.stored.StoredModel;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;
import windfall.engine.checks.Require;
import windfall.engine.markets.Levels;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.PathSource;
import windfall.engine.markets.Snapshot;
import windfall.engine.project.MarketBlock;
import windfall.engine.project.Project;
import windfall.engine.project.SiteBlock;
import windfall.engine.series.Series;
import windfall.engine.study.Variants;
import windfall.kit.http.MarketClient;

/** Ties a project to versions of the markets and sites that it names, and checks that it can be run on them. */
@Singleton
public class MarketPins {
    private final MarketClient markets;

    /** A project whose every variant names its market's version. */
    public record Pinned(ProjectFile file, List<MarketRef> markets, List<String> warnings) {}

    MarketPins(MarketClient markets) {
        this.markets = markets;
    }

    public Pinned pin(ProjectFile file) {
        Project base = file.project();
        if (base.market().history() != null) {
            throw new InvalidInput(
                    "market.history",
                    "names files, which only the command line can open. Upload them to a market, and give its id.");
        }
        ObjectNode tree = Trees.of(base);
        if (base.market().id() != null) {
            tree.withObject("/market").put("version", model(base).version());
        }
        SiteKeys.settle(tree, this::pinned);
        List<Project> scenarios = ProjectFile.read(tree).variants().scenarios();
        for (int i = 0; i < scenarios.size(); i++) {
            MarketBlock market = scenarios.get(i).market();
            if (market.id() != null && market.version() == null) {
                tree.withObject("/scenarios/" + i + "/set")
                        .put("market.version", model(scenarios.get(i)).version());
            }
        }
        ProjectFile pinned = ProjectFile.read(withLevels(tree));
        Set<MarketRef> used = new LinkedHashSet<>();
        Set<String> warnings = new LinkedHashSet<>(file.warnings());
        warnings.addAll(pinned.warnings());
        List<Project> checked = pinned.variants().all().subList(0, 1 + scenarios.size());
        Set<Paths> seen = new HashSet<>();
        for (int i = 0; i < checked.size(); i++) {
            if (!seen.add(new Paths(
                    MarketRef.of(checked.get(i)), checked.get(i).compile().market()))) {
                continue;
            }
            String where =
                    i == 0 ? "" : "scenarios[" + base.scenarios().get(i - 1).name() + "]: ";
            Optional.ofNullable(MarketRef.of(checked.get(i))).ifPresent(used::add);
            marketWarnings(checked.get(i)).stream()
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warning -> warnings.add(where + warning));
        }
        pinned.variants().swings().stream()
                .filter(swing -> swing.key().startsWith("market.outlook."))
                .forEach(this::checkReach);
        return new Pinned(pinned, List.copyOf(used), List.copyOf(warnings));
    }

    /** The version that a site lacks. */
    private Map<String, JsonNode> pinned(String key, SiteBlock site) {
        Require.that(
                site.history() == null,
                key + ".history",
                "names files, which only the command line can open. Upload them to a site, and give its id.");
        return site.id() == null || site.version() != null
                ? Map.of()
                : Map.of("version", IntNode.valueOf(markets.site(key, site).version()));
    }

    /** Projects with the same paths have the same warnings about their market. */
    private record Paths(@Nullable MarketRef market, PathRequest request) {}

    /** A shape that cannot be met is refused before the run begins. */
    private void checkReach(Variants.Swing swing) {
        try {
            Stream.of(swing.low(), swing.high()).forEach(this::marketWarnings);
        } catch (InvalidInput refused) {
            throw new InvalidInput("sensitivity", "Narrow the swing of " + swing.key() + ". " + refused.getMessage());
        }
    }

    /** Writes out the yearly risks that apply. A scenario with another market or method keeps its own defaults. */
    private ObjectNode withLevels(ObjectNode tree) {
        Variants variants = ProjectFile.read(tree).variants();
        Function<Project, ObjectNode> levels = project -> {
            Levels applied = project.compile().market().levelsOn(markets.snapshot(project));
            ObjectNode byKey = Json.MAPPER.createObjectNode();
            Stream.of(Series.values())
                    .forEach(series -> byKey.set(series.key() + "_level", Json.MAPPER.valueToTree(applied.of(series))));
            MarketBlock.PriceLevel asked = project.market().priceLevel();
            if (project.market().longRunVolatility() > 0 || (asked != null && asked.longRunVolatility() != null)) {
                byKey.withObject("/price_level")
                        .put("long_run_volatility", project.market().longRunVolatility());
            }
            return byKey;
        };
        boolean solar = variants.all().stream().anyMatch(project -> project.builds(Series.SOLAR));
        ObjectNode own = levels.apply(variants.base());
        if (variants.base().market().id() == null) {
            return tree;
        }
        for (String key :
                solar ? List.of("price_level", "wind_level", "solar_level") : List.of("price_level", "wind_level")) {
            for (int i = 0; i < variants.scenarios().size(); i++) {
                JsonNode its = levels.apply(variants.scenarios().get(i)).get(key);
                boolean scaled = variants.base().scenarios().get(i).scale().keySet().stream()
                        .anyMatch(path -> path.startsWith("market." + key));
                if (!scaled && !its.equals(own.get(key))) {
                    tree.withObject("/scenarios/" + i + "/set").set("market." + key, its);
                }
            }
            tree.withObject("/market").set(key, own.get(key));
        }
        return tree;
    }

    private List<String> marketWarnings(Project project) {
        PathRequest request = project.compile().market();
        Snapshot snapshot = markets.snapshot(project);
        List<String> warnings = new ArrayList<>();
        try {
            warnings.addAll(PathSource.warningsOf(request, snapshot));
        } catch (InvalidInput refused) {
            throw snapshot != null && refused.problems().get(0).key().equals(Series.SOLAR.key())
                    ? explained(refused, model(project))
                    : refused;
        }
        if (snapshot != null) {
            StoredModel model = model(project);
            if (!model.currency().equals(project.currency())) {
                throw new InvalidInput(
                        "currency",
                        "is " + project.currency() + ", but the market " + model.market() + " is in " + model.currency()
                                + ". Windfall does not convert.");
            }
            warnings.addAll(model.warningsFor(request, project.market().methodOrDefault(), snapshot));
        }
        project.allGenerators()
                .forEach(generator -> generator
                        .site()
                        .filter(site -> site.id() != null)
                        .ifPresent(site -> warnings.addAll(
                                markets.site(generator.key() + ".site", site).warnings())));
        return warnings;
    }

    /** A market may lack solar because a column could not be read, which only its warnings say. */
    private static InvalidInput explained(InvalidInput noSolar, StoredModel model) {
        return new InvalidInput(Stream.concat(
                        noSolar.problems().stream(),
                        model.warningsOfSolar().stream().map(warning -> new Problem("market", warning)))
                .toList());
    }

    private StoredModel model(Project project) {
        return markets.model(
                Objects.requireNonNull(project.market().id()), project.market().version());
    }
}
