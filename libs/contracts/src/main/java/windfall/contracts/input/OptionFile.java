package windfall.contracts.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Problem;
import windfall.engine.model.Axis;
import windfall.engine.options.OptionRequest;
import windfall.engine.options.OptionRules;
import windfall.engine.options.OptionStudy;
import windfall.engine.project.UncertainRules;

/** An option file that has passed every check, with the cells of its sweep and its warnings. */
public record OptionFile(OptionRequest option, List<OptionRequest> cells, List<String> warnings) {
    private static final int MAX_CELLS = 1681;
    private static final int MAX_PROJECT_CELLS = 121;

    /** Cells times years of a finite wait: about a minute of lattices. */
    private static final int MAX_LATTICE_YEARS = 20_000;

    public static OptionFile read(ObjectNode tree) {
        Findings findings = new Findings();
        OptionRequest option = option(tree, findings);
        long count = option.sweep().values().stream().mapToLong(Axis::size).reduce(1, (a, b) -> a * b);
        int most = option.project() == null ? MAX_CELLS : MAX_PROJECT_CELLS;
        if (count > most) {
            throw new InvalidInput("sweep", "has " + count + " cells; the limit is " + most + ". Use larger steps.");
        }
        ObjectNode unswept = Trees.of(option).remove(List.of("sweep"));
        if (!unswept.has("support")
                && unswept.at("/project/hydrogen/support").isObject()
                && option.sweep().keySet().stream().anyMatch(key -> key.startsWith("support."))) {
            // A swept floor must change the project's scheme, and not replace it.
            unswept.set("support", unswept.at("/project/hydrogen/support"));
        }
        List<ObjectNode> trees = List.of(unswept);
        for (Map.Entry<String, Axis> axis : option.sweep().entrySet()) {
            trees = trees.stream()
                    .flatMap(before -> axis.getValue().values().stream().map(value -> {
                        ObjectNode cell = before.deepCopy();
                        KeyPath.of(axis.getKey()).set(cell, Trees.number(value));
                        return cell;
                    }))
                    .toList();
        }
        List<OptionRequest> cells = option.sweep().isEmpty()
                ? List.of()
                : trees.stream()
                        .map(cell -> prefixed("sweep: ", () -> option(cell, new Findings())))
                        .toList();
        if (cells.stream()
                        .mapToDouble(cell -> Objects.requireNonNullElse(cell.waitYears(), 0.0))
                        .sum()
                > MAX_LATTICE_YEARS) {
            throw new InvalidInput(
                    "sweep",
                    "Its cells times their years of waiting pass the limit of " + MAX_LATTICE_YEARS
                            + ". Use larger steps.");
        }
        return new OptionFile(option, cells, findings.warnings());
    }

    private static OptionRequest option(ObjectNode tree, Findings findings) {
        ObjectNode checked = tree.deepCopy();
        if (tree.path("project").isTextual()) {
            throw new InvalidInput(
                    "project", "is a path, which only the command line can open. Put the project itself here.");
        }
        if (tree.path("project") instanceof ObjectNode project) {
            Findings own = new Findings();
            checked.set("project", Trees.of(prefixed("project.", () -> ProjectFile.project(project, own))));
            own.warnings().stream()
                    .filter(warning -> !warning.matches("[\\w.\\[\\]]+: .*"))
                    .forEach(findings::warn);
        }
        OptionRequest option = Binder.bind(checked, OptionRequest.class, findings);
        OptionRules.check(option, findings);
        findings.throwIfAny();
        if (option.project() != null) {
            UncertainRules.checkKeys(List.of(option.valued()), findings);
            findings.throwIfAny();
        }
        return option;
    }

    private static <T> T prefixed(String prefix, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInput wrong) {
            throw new InvalidInput(wrong.problems().stream()
                    .map(problem -> new Problem(prefix + problem.key(), problem.message()))
                    .toList());
        }
    }

    public OptionStudy study() {
        return new OptionStudy(option, cells, warnings);
    }
}
