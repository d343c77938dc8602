package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import windfall.contracts.Json;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.project.FinanceRules;
import windfall.engine.project.HybridRules;
import windfall.engine.project.Project;
import windfall.engine.project.ProjectRules;
import windfall.engine.project.SolveBlock;
import windfall.engine.project.UncertainRules;
import windfall.engine.report.Valuation;
import windfall.engine.study.SolveStudy;
import windfall.engine.study.Study;
import windfall.engine.study.ValuationStudy;
import windfall.engine.study.Variants;

/** A project file that has passed every check, with the variants that it calls for and its warnings. */
public record ProjectFile(Variants variants, List<String> warnings) {

    /** The blocks that ask for more than the written design. */
    static final List<String> STUDIES = List.of("sizing", "solve", "scenarios", "sensitivity", "sweep");

    /** A variant is the same study of the same market on the same random numbers. */
    private static final Pattern SHARED = Pattern.compile(
            "(simulation|sizing|sweep|scenarios|sensitivity|solve|currency|schema_version|market\\.history|market\\.time_zone)\\b.*");

    private static final Set<Quantity> INDEXED = EnumSet.of(
            Quantity.MONEY,
            Quantity.CAPEX_PER_KW,
            Quantity.CAPEX_PER_KWH,
            Quantity.COST_PER_KW,
            Quantity.OPEX_PER_KW,
            Quantity.PRICE_PER_MWH,
            Quantity.MEAN_PRICE_PER_MWH,
            Quantity.FORWARD_PER_MWH,
            Quantity.COST_PER_MWH,
            Quantity.PRICE_PER_KG);

    /** A number is the same whether it is held as a whole one or not. */
    private static final Comparator<JsonNode> BY_VALUE = Comparator.<JsonNode>comparingDouble(JsonNode::doubleValue)
            .thenComparing(node -> node.isNumber() ? "" : node.asText());

    public static ProjectFile read(ObjectNode tree) {
        Findings findings = new Findings();
        Project base = project(SolvedKey.given(tree), findings);
        HybridRules.checkWritten(base, findings);
        List<Project> scenarios = new ArrayList<>();
        for (Project.Scenario scenario : base.scenarios()) {
            scenarios.add(variant(base, "scenarios[" + scenario.name() + "]", findings, copy -> {
                if (scenario.set().containsKey("market.id")) {
                    KeyPath.of("market.version").removeFrom(copy);
                }
                SiteKeys.dropReplaced(scenario.set().keySet(), copy);
                scenario.set()
                        .forEach((key, value) -> changeable(key).set(copy, Json.read(value.json(), JsonNode.class)));
                scenario.scale().forEach((key, factor) -> {
                    ObjectNode before = copy.deepCopy();
                    changeable(key).scale(copy, Project.class, factor);
                    findings.warnIf(
                            factor != 1
                                    && before.equals(BY_VALUE, copy)
                                    && !base.sizing().containsKey(key),
                            "The scenario " + Words.quote(scenario.name()) + " scales " + key
                                    + ", which leaves its value as it is. Use set.");
                });
            }));
        }
        for (int i = 0; i < scenarios.size(); i++) {
            FinanceRules.checkFuture(base, base.scenarios().get(i), scenarios.get(i), findings);
        }
        List<Variants.Swing> swings = new ArrayList<>();
        Project.Sensitivity sensitivity = base.sensitivity();
        if (sensitivity != null) {
            sensitivity.keys().forEach(key -> swings.add(swing(base, key, sensitivity.change(), findings)));
        }
        findings.throwIfAny();
        UncertainRules.checkKeys(
                Stream.concat(Stream.of(base), scenarios.stream()).toList(), findings);
        findings.throwIfAny();
        if (base.solve() != null) {
            new SolvedKey(base, base.solve()).check();
        }
        return new ProjectFile(new Variants(base, scenarios, swings), findings.warnings());
    }

    /** The valuation that the file asks for. Its warnings are those of the request, which include the file's. */
    public Study<Valuation> study(List<String> ofRequest) {
        SolveBlock solve = project().solve();
        if (solve == null) {
            return new ValuationStudy(variants, ofRequest);
        }
        SolvedKey key = new SolvedKey(project(), solve);
        return new SolveStudy(solve, key.isWhole(), value -> {
            ProjectFile solved = key.at(value);
            Stream<String> others = ofRequest.stream().filter(warning -> !warnings.contains(warning));
            return new ValuationStudy(
                    solved.variants,
                    Stream.concat(solved.warnings.stream(), others).toList());
        });
    }

    /** One project, whose scenarios and sensitivities are not looked into. */
    public static Project project(ObjectNode tree, Findings findings) {
        Project project = Binder.bind(tree, Project.class, findings);
        ProjectRules.check(project, findings);
        ObjectNode filled = Trees.of(project);
        ArrayNode notIndexed = JsonNodeFactory.instance.arrayNode();
        for (String key : project.finance().notIndexed()) {
            try {
                notIndexed.add(notIndexed(KeyPath.of(key), filled));
            } catch (InvalidInput wrong) {
                findings.refuse("finance.not_indexed", wrong.getMessage() == null ? key : wrong.getMessage());
            }
        }
        findings.throwIfAny();
        KeyPath.of("finance.not_indexed").set(filled, notIndexed);
        nameUncertainItems(project, filled);
        return notIndexed.isEmpty() && project.uncertain().isEmpty()
                ? project
                : Binder.bind(filled, Project.class, findings);
    }

    /** An item of a list may be picked by its place, and the engine knows it by its name. */
    private static void nameUncertainItems(Project project, ObjectNode filled) {
        UnaryOperator<String> named = key -> {
            int end = key.lastIndexOf(']') + 1;
            try {
                return end == 0 ? key : KeyPath.of(key.substring(0, end)).byName(filled) + key.substring(end);
            } catch (InvalidInput absent) {
                // Another variant may have the item, so the keys are checked once all are known.
                return key;
            }
        };
        JsonNode written = filled.path("uncertain");
        ObjectNode uncertain = JsonNodeFactory.instance.objectNode();
        for (String key : project.uncertain().keySet()) {
            if (uncertain.replace(named.apply(key), written.get(key)) != null) {
                throw new InvalidInput("uncertain." + key, "is given twice. Remove one.");
            }
        }
        filled.set("uncertain", uncertain);
        for (int i = 0; i < project.correlations().size(); i++) {
            ArrayNode keys = filled.withObject("/correlations/" + i).putArray("keys");
            project.correlations().get(i).keys().stream().map(named).forEach(keys::add);
        }
    }

    /** The project that a batch carries, which is checked as any other is. */
    public static Project ofBatch(String json) {
        return project(Json.read(json, ObjectNode.class), new Findings());
    }

    /** Support may be named although none is given, for the sake of the required premium and of an option's support. */
    private static String notIndexed(KeyPath path, ObjectNode project) {
        String name =
                path.text().matches("hydrogen\\.support\\.(floor|cap|premium)") ? path.text() : path.byName(project);
        boolean money = path.field(Project.class)
                .map(field -> INDEXED.contains(field.key().is()))
                .orElse(false);
        if (!money || name.startsWith("sweep") || (name.contains(".capex") && !name.contains("replacement"))) {
            throw new InvalidInput(path.text(), "is not a price or a yearly cost, so it is never indexed. Remove it.");
        }
        return name;
    }

    private static Variants.Swing swing(Project base, String key, double change, Findings findings) {
        double[] factors = {1 - change, 1 + change};
        Project low = variant(
                base,
                "sensitivity.keys",
                findings,
                copy -> factors[0] = changeable(key).scale(copy, Project.class, factors[0]));
        Project high = variant(
                base,
                "sensitivity.keys",
                findings,
                copy -> factors[1] = changeable(key).scale(copy, Project.class, factors[1]));
        findings.warnIf(
                low.equals(high) && !base.sizing().containsKey(key),
                "The sensitivity to " + key + " shows nothing, because a relative change leaves its value as it is.");
        return new Variants.Swing(key, factors[0], low, factors[1], high);
    }

    /** The changed project; if it has a problem, that is noted and the base stands in. */
    private static Project variant(Project base, String where, Findings findings, Consumer<ObjectNode> change) {
        ObjectNode copy = Trees.of(base).remove(STUDIES);
        try {
            change.accept(copy);
            Findings own = new Findings();
            Project variant = project(copy, own);
            own.warnings().stream()
                    .filter(warning -> where.startsWith("scenarios")
                            && !findings.warnings().contains(warning))
                    .forEach(warning -> findings.warn(where + ": " + warning));
            return variant;
        } catch (InvalidInput wrong) {
            wrong.problems().forEach(problem -> findings.refuse(where, problem.toString()));
            return base;
        }
    }

    static KeyPath changeable(String key) {
        if (SHARED.matcher(key).matches()) {
            throw new InvalidInput(key, "is the same for all variants, and cannot be changed by one.");
        }
        return KeyPath.of(key);
    }

    public Project project() {
        return variants.base();
    }

    /** The project with every default written out, but for those that a variant's change must be able to move. */
    public ObjectNode filledIn() {
        Project project = project();
        ObjectNode tree = Trees.of(project);
        if (variants.all().size() == 1 && project.solve() == null) {
            tree.withObject("/dispatch").put("rule", Words.of(project.rule()));
            tree.withObject("/simulation").put("paths", project.paths());
            if (project.finance().depreciation().isEmpty()) {
                tree.withObject("/finance").putIfAbsent("depreciation_years", Trees.number(project.lifetimeYears()));
            }
            tree.withObject("/finance")
                    .putIfAbsent("discount_rate", Trees.number(project.finance().rate()));
        }
        // A scenario that gives an outlook implies that method, which a written default would contradict.
        boolean implied = project.market().method() == null
                && variants.scenarios().stream()
                        .anyMatch(own -> own.market().methodOrDefault()
                                        != project.market().methodOrDefault()
                                && (own.market().outlook() != null
                                        || project.market().outlook() != null));
        if (project.market().fromHistory() && !implied) {
            tree.withObject("/market").put("method", Words.of(project.market().methodOrDefault()));
        }
        return tree;
    }
}
