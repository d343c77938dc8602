package windfall.engine.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import windfall.engine.project.Blocks;
import windfall.engine.project.Project;
import windfall.engine.project.UncertainBlock;
import windfall.engine.simulation.wire.Subject;

/**
 * A project and the changed copies of it that its scenarios and sensitivities call for.
 *
 * @param scenarios one for each of the base's scenarios
 */
public record Variants(Project base, List<Project> scenarios, List<Swing> swings) {

    /** One key moved down and up. A whole number's factors are those after rounding. */
    public record Swing(String key, double lowFactor, Project low, double highFactor, Project high) {}

    /** The base comes first, then the scenarios, then each swing's low and high. */
    public Map<Subject, Project> bySubject() {
        Map<Subject, Project> all = new LinkedHashMap<>(Map.of(Subject.BASE, base));
        for (int i = 0; i < scenarios.size(); i++) {
            all.put(new Subject.Scenario(i), scenarios.get(i));
        }
        for (int i = 0; i < swings.size(); i++) {
            all.put(new Subject.Lowered(i), swings.get(i).low());
            all.put(new Subject.Raised(i), swings.get(i).high());
        }
        // Figures can be compared only on the same paths, and the default number of paths depends on the plant.
        all.values().stream()
                .filter(Project::random)
                .findFirst()
                .map(Project::paths)
                .ifPresent(paths -> all.replaceAll((subject, variant) -> variant.random() && variant.paths() != paths
                        ? Blocks.with(variant, "simulation.paths", paths)
                        : variant));
        shareDraws(all);
        return all;
    }

    /** An input's draws follow from its place and from whether draws are even, so all variants get the same of both. */
    private static void shareDraws(Map<Subject, Project> all) {
        if (all.values().stream().anyMatch(Project::even)) {
            all.replaceAll((subject, variant) ->
                    variant.even() ? variant : Blocks.with(variant, "simulation.evenDraws", true));
        }
        List<String> keys = all.values().stream()
                .flatMap(variant -> variant.uncertain().keySet().stream())
                .distinct()
                .toList();
        all.replaceAll((subject, variant) -> {
            List<String> own = List.copyOf(variant.uncertain().keySet());
            if (own.equals(keys.subList(0, own.size()))) {
                return variant;
            }
            Map<String, UncertainBlock> placed = new LinkedHashMap<>();
            keys.forEach(key -> placed.put(key, variant.uncertain().getOrDefault(key, UncertainBlock.CERTAIN)));
            return Blocks.with(variant, "uncertain", placed);
        });
    }

    public List<Project> all() {
        return List.copyOf(bySubject().values());
    }
}
