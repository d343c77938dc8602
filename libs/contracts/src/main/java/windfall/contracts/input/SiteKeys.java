package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import windfall.engine.project.NamedGenerator;
import windfall.engine.project.Project;
import windfall.engine.project.SiteBlock;
import windfall.engine.study.Variants;

/** Rewrites the sites of a project and of its scenarios, as when files give way to an id, or an id gets its version. */
public final class SiteKeys {
    private SiteKeys() {}

    /**
     * The project's own sites come first, and each scenario then sets what its sites still need.
     *
     * @param changes for a site's key path and block, its keys that are to change, where null removes one
     */
    public static void settle(ObjectNode tree, BiFunction<String, SiteBlock, Map<String, JsonNode>> changes) {
        Variants written = ProjectFile.read(tree).variants();
        if (written.all().stream()
                .flatMap(variant -> NamedGenerator.writtenIn(variant).stream())
                .flatMap(own -> own.site().stream())
                .allMatch(SiteBlock::typical)) {
            return;
        }
        each(written.base(), changes).forEach((key, value) -> KeyPath.of(key).set(tree, value));
        List<Project> scenarios = ProjectFile.read(tree).variants().scenarios();
        for (int i = 0; i < scenarios.size(); i++) {
            String place = "/scenarios/" + i + "/set";
            each(scenarios.get(i), changes)
                    .forEach((key, value) ->
                            tree.withObject(place).<ObjectNode>without(key).set(key, value));
        }
    }

    private static Map<String, JsonNode> each(
            Project project, BiFunction<String, SiteBlock, Map<String, JsonNode>> changes) {
        Map<String, JsonNode> all = new LinkedHashMap<>();
        for (NamedGenerator generator : NamedGenerator.writtenIn(project)) {
            String key = generator.key() + ".site";
            generator
                    .site()
                    .ifPresent(site -> new TreeMap<>(changes.apply(key, site))
                            .forEach((name, value) -> all.put(key + "." + name, value)));
        }
        return all;
    }

    /** A scenario that gives a site other data drops the keys that named the project's own. */
    static void dropReplaced(Set<String> changed, ObjectNode project) {
        for (String key : changed) {
            if (key.matches(".*\\.site\\.(id|history|typical)")) {
                KeyPath.of(key.substring(0, key.lastIndexOf('.')))
                        .find(project)
                        .filter(ObjectNode.class::isInstance)
                        .ifPresent(site -> ((ObjectNode) site).remove(List.of("id", "version", "history", "typical")));
            }
        }
    }
}
