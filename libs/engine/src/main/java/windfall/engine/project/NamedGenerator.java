package windfall.engine.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import windfall.engine.series.Series;

/**
 * A generator of a project, whether it is written as the wind farm, as the solar park or in the list of generators.
 *
 * @param key the key path of its block
 */
public record NamedGenerator(String name, String key, Series kind, GeneratorBlock block) {
    /** All that a file has, the short forms first. */
    public static List<NamedGenerator> writtenIn(Project project) {
        List<NamedGenerator> all = new ArrayList<>();
        Optional.ofNullable(project.wind())
                .ifPresent(block -> all.add(new NamedGenerator("wind", "wind", Series.WIND, block)));
        Optional.ofNullable(project.solar())
                .ifPresent(block -> all.add(new NamedGenerator("solar", "solar", Series.SOLAR, block)));
        project.generators()
                .forEach(block -> all.add(new NamedGenerator(
                        block.name(),
                        "generators[" + block.name() + "]",
                        block.kind().series(),
                        block)));
        return all;
    }

    public Optional<SiteBlock> site() {
        return Optional.ofNullable(block.site());
    }

    boolean isSizedIn(Project project) {
        Optional<Capacity> own = Capacity.of(project, key + ".capacity_mw");
        return project.sizing().keySet().stream()
                .anyMatch(
                        sized -> own.isPresent() && Capacity.of(project, sized).equals(own));
    }

    /** Whether it is above size 0, or may be once it is sized. */
    boolean isBuiltIn(Project project) {
        return block.capacityMw() > 0 || isSizedIn(project);
    }
}
