package windfall.engine.project;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import windfall.engine.series.Series;

/**
 * A capacity that can be sized.
 *
 * @param group shared by the capacities that are worth moving together, such as the parts of one chain
 * @param path its place within a project's {@link Blocks}
 */
public record Capacity(String group, List<String> path) {
    private static final Set<String> BLOCKS = Set.of("wind", "solar", "electrolyser");
    private static final Map<String, List<String>> CHAIN_PARTS = Map.of(
            "compressor.capacity_mw", List.of("compressor", "capacityMw"),
            "tank.capacity_mwh", List.of("tank", "capacityMwh"),
            "fuel_cell.capacity_mw", List.of("fuelCell", "capacityMw"));
    private static final Pattern OF_BLOCK = Pattern.compile("(\\w+)\\.capacity_mw");
    private static final Pattern OF_LISTED = Pattern.compile("generators\\[(.+)]\\.capacity_mw");
    private static final Pattern OF_CHAIN = Pattern.compile("storage\\[(.+)]\\.(\\w+\\.\\w+)");

    /** The result is empty if the key path is no capacity of this project. */
    public static Optional<Capacity> of(Project project, String key) {
        Matcher block = OF_BLOCK.matcher(key);
        Matcher listed = OF_LISTED.matcher(key);
        Matcher chain = OF_CHAIN.matcher(key);
        Optional<Capacity> named = Optional.empty();
        if (key.matches("battery\\.(power_mw|capacity_mwh)")) {
            named = Optional.of(
                    new Capacity("battery", List.of("battery", key.endsWith("mwh") ? "capacityMwh" : "powerMw")));
        } else if (block.matches()) {
            named = Optional.of(block.group(1))
                    .filter(BLOCKS::contains)
                    .map(name -> new Capacity(name, List.of(name, "capacityMw")));
        } else if (listed.matches()) {
            named = place(
                            project.generators().stream()
                                    .map(GeneratorBlock.Listed::name)
                                    .toList(),
                            listed.group(1))
                    .map(place -> new Capacity("generators." + place, List.of("generators", place, "capacityMw")));
        } else if (chain.matches()) {
            named = Optional.ofNullable(CHAIN_PARTS.get(chain.group(2)))
                    .flatMap(part -> place(
                                    project.storage().stream()
                                            .map(ChainBlock::name)
                                            .toList(),
                                    chain.group(1))
                            .map(place -> new Capacity(
                                    "storage." + place, List.of("storage", place, part.get(0), part.get(1)))));
        }
        return named.filter(capacity -> Blocks.get(project, capacity.path).isPresent());
    }

    /** An item is picked by its name, or else by its place. */
    private static Optional<String> place(List<String> names, String wanted) {
        return IntStream.concat(
                        IntStream.range(0, names.size())
                                .filter(i -> names.get(i).equals(wanted)),
                        IntStream.range(0, names.size())
                                .filter(i -> Integer.toString(i).equals(wanted)))
                .mapToObj(Integer::toString)
                .findFirst();
    }

    public boolean isOfElectrolyser() {
        return group.equals("electrolyser");
    }

    public boolean isOfBattery() {
        return group.equals("battery");
    }

    public boolean isOfGenerator() {
        return path.get(0).equals("generators")
                || Series.OUTPUTS.stream().anyMatch(output -> output.key().equals(group));
    }

    /** The place of the chain that it belongs to, if it does. */
    OptionalInt chain() {
        return path.get(0).equals("storage") ? OptionalInt.of(Integer.parseInt(path.get(1))) : OptionalInt.empty();
    }

    public double in(Project project) {
        return (Double) Blocks.get(project, path).orElseThrow();
    }

    /** The project with this capacity settled, and so with nothing left to size. */
    public Project set(Project project, double size) {
        return Blocks.with(Blocks.with(project, String.join(".", path), size), "sizing", Map.of());
    }
}
