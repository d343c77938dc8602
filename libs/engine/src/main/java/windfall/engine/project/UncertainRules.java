package windfall.engine.project;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;

/** The rules of uncertain inputs, of their correlations, and of the two long-run walks. */
public final class UncertainRules {
    /** Rounding may leave this much of a variance that is fully explained. */
    private static final double ROUNDING = 1e-9;

    private UncertainRules() {}

    static void check(Project project, Findings findings) {
        project.uncertain()
                .forEach(
                        (key, block) -> findings.refuseIf(
                                block.factor().isEmpty(),
                                "uncertain." + key,
                                "needs sd alone; or low and high, above 0 and in rising order; or min, likely and max, in rising order."));
        int before = findings.problemCount();
        Set<Set<String>> seen = new HashSet<>();
        for (int i = 0; i < project.correlations().size(); i++) {
            List<String> keys = project.correlations().get(i).keys();
            findings.refuseIf(
                    Set.copyOf(keys).size() != 2
                            || !project.uncertain().keySet().containsAll(keys)
                            || !seen.add(Set.copyOf(keys)),
                    "correlations[" + i + "].keys",
                    keys + " must be two different keys of uncertain, and a pair that no other item has.");
        }
        if (findings.problemCount() == before) {
            try {
                loadings(project);
            } catch (InvalidInput contradiction) {
                contradiction.problems().forEach(problem -> findings.refuse(problem.key(), problem.message()));
            }
        }
        HydrogenBlock hydrogen = project.hydrogen();
        Support support = hydrogen == null ? null : hydrogen.support();
        findings.warnIf(
                support != null
                        && support.floor() > 0
                        && Double.isFinite(support.capOrInfinity())
                        && project.uncertain().keySet().stream()
                                .anyMatch(key -> key.matches("hydrogen\\.support\\.(floor|cap)")),
                "On a path that draws a floor above the cap, the cap holds. For an uncertain fixed price, make both uncertain, with a correlation of 1.");
        findings.warnIf(
                hydrogen != null
                        && hydrogen.correlationWithPower() != 0
                        && project.market().longRunVolatility() == 0,
                "hydrogen.correlation_with_power has no effect without market.price_level.long_run_volatility.");
    }

    /**
     * Refuses a key on which no variant's paths could draw a factor. One that only some variants have, such as a
     * solar park's capex, keeps its draw in all, so that they share their random numbers.
     */
    public static void checkKeys(List<Project> variants, Findings findings) {
        Map<String, Boolean> matters = new HashMap<>();
        variants.stream()
                .filter(variant -> !variant.uncertain().isEmpty())
                .forEach(variant -> Compiler.variableKeys(variant)
                        .forEach((key, nonZero) -> matters.merge(key, nonZero, Boolean::logicalOr)));
        variants.stream()
                .flatMap(variant -> variant.uncertain().keySet().stream())
                .distinct()
                .forEach(key -> {
                    findings.refuseIf(
                            !matters.containsKey(key),
                            "uncertain." + key,
                            "cannot vary by path. It must be a price, a cost, an efficiency or a yield that this project has. Use a scenario for anything else.");
                    findings.warnIf(
                            !matters.getOrDefault(key, true),
                            "uncertain." + key + " has no effect, because it is a factor on a value of 0.");
                });
        for (int i = 1; i < variants.size(); i++) {
            warnOfLostKeys(
                    variants.get(0),
                    variants.get(i),
                    variants.get(0).scenarios().get(i - 1).name(),
                    findings);
        }
    }

    /** The keys on which this project's paths could draw a factor. */
    public static Set<String> possibleKeys(Project project) {
        return Compiler.variableKeys(project).keySet();
    }

    /** A scenario that removes a whole block removes its risks with it. One that keeps the block and writes it another way loses them. */
    private static void warnOfLostKeys(Project base, Project scenario, String name, Findings findings) {
        if (base.uncertain().isEmpty()) {
            return;
        }
        Set<String> before = Compiler.variableKeys(base).keySet();
        Set<String> after = Compiler.variableKeys(scenario).keySet();
        for (String key : scenario.uncertain().keySet()) {
            String block = key.substring(0, key.indexOf('.') + 1);
            findings.warnIf(
                    before.contains(key)
                            && !after.contains(key)
                            && !key.startsWith("market.mean_")
                            && after.stream().anyMatch(other -> other.startsWith(block)),
                    "The scenario " + Words.quote(name) + " has no " + key
                            + ", so its range lacks that risk. Make what takes its place uncertain.");
        }
    }

    /** This is Cholesky's factor, where an input that the earlier ones fully explain gets no score of its own. */
    static double[][] loadings(Project project) {
        List<String> keys = List.copyOf(project.uncertain().keySet());
        double[][] root = new double[keys.size()][keys.size()];
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j <= i; j++) {
                double left = correlation(project, keys.get(i), keys.get(j));
                for (int k = 0; k < j; k++) {
                    left -= root[i][k] * root[j][k];
                }
                if (i == j ? left < -ROUNDING : root[j][j] == 0 && Math.abs(left) > ROUNDING) {
                    throw new InvalidInput(
                            "correlations",
                            "Those among " + correlated(project, keys.subList(0, i + 1))
                                    + " contradict each other. A pair that is not listed has a correlation of 0; list it, or weaken the others.");
                }
                root[i][j] = i == j ? (left < ROUNDING ? 0 : Math.sqrt(left)) : root[j][j] == 0 ? 0 : left / root[j][j];
            }
        }
        return root;
    }

    private static List<String> correlated(Project project, List<String> keys) {
        return keys.stream()
                .filter(key ->
                        keys.stream().anyMatch(other -> !other.equals(key) && correlation(project, key, other) != 0))
                .toList();
    }

    private static double correlation(Project project, String one, String other) {
        return one.equals(other)
                ? 1
                : project.correlations().stream()
                        .filter(pair -> pair.keys().containsAll(List.of(one, other)))
                        .mapToDouble(UncertainBlock.Correlation::value)
                        .sum();
    }
}
