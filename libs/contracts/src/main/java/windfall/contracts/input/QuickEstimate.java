package windfall.contracts.input;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import windfall.engine.project.Project;
import windfall.engine.project.UncertainRules;
import windfall.engine.report.Warnings;

/**
 * A project that is cut down to a few seconds' work: its written design alone, on few paths.
 *
 * @param leftOut the blocks of the file that are not valued
 * @param uncertainKeys the key paths that this project could make uncertain
 * @param seconds the estimated work on one core
 */
public record QuickEstimate(
        ObjectNode document, int paths, List<String> leftOut, List<String> uncertainKeys, double seconds) {

    /** From 80 paths on, the standard error of even draws can be trusted. */
    private static final int USUAL_PATHS = 96;

    private static final int FEWEST_PATHS = 16;
    private static final double USUAL_SECONDS = 5;
    private static final double MOST_SECONDS = 20;

    public static QuickEstimate of(ProjectFile file) {
        Project project = file.project();
        ObjectNode tree = Trees.of(project);
        List<String> leftOut = ProjectFile.STUDIES.stream()
                .filter(key -> !tree.path(key).isEmpty())
                .toList();
        tree.remove(ProjectFile.STUDIES);
        Stream.of("dispatch.check_year", "simulation.target_standard_error")
                .forEach(key -> KeyPath.of(key).removeFrom(tree));
        Set<String> variable = UncertainRules.possibleKeys(project);
        keepUncertain(tree, variable);

        int paths = Math.min(project.paths(), USUAL_PATHS);
        double seconds = seconds(tree, paths);
        while (seconds > USUAL_SECONDS && paths > FEWEST_PATHS) {
            paths = Math.max(FEWEST_PATHS, paths - FEWEST_PATHS);
            seconds = seconds(tree, paths);
        }
        return new QuickEstimate(
                tree, paths, leftOut, variable.stream().sorted().toList(), seconds);
    }

    /** A key that only a scenario has would be refused once the scenarios are gone. */
    private static void keepUncertain(ObjectNode tree, Set<String> keys) {
        tree.withObject("/uncertain").retain(keys);
        ArrayNode pairs = tree.arrayNode();
        tree.path("correlations")
                .valueStream()
                .filter(pair -> pair.path("keys").valueStream().allMatch(key -> keys.contains(key.asText())))
                .forEach(pairs::add);
        tree.set("correlations", pairs);
    }

    private static double seconds(ObjectNode tree, int paths) {
        tree.withObject("/simulation").put("paths", paths);
        return ProjectFile.read(tree).study(List.of()).seconds();
    }

    /** Without the search, a key that only the search gives a value has none. */
    public static boolean lacksTheSolvedKey(ObjectNode written) {
        return !SolvedKey.given(written).equals(written);
    }

    /** Some projects take long on any number of paths, such as those that solve linear programmes. */
    public boolean isQuick() {
        return seconds <= MOST_SECONDS;
    }

    public String warning() {
        return Warnings.ESTIMATE + " from " + paths + (paths == 1 ? " path" : " paths")
                + (leftOut.isEmpty() ? "" : ", without " + String.join(", ", leftOut))
                + ". Run the project for figures to rely on.";
    }
}
