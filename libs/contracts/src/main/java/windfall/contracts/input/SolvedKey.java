package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.Set;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.Capacity;
import windfall.engine.project.DebtBlock;
import windfall.engine.project.FinanceBlock;
import windfall.engine.project.Project;
import windfall.engine.project.SolveBlock;
import windfall.engine.project.Yearly;

/** The key that a project solves for, and the project at each of its values. */
record SolvedKey(Project base, SolveBlock block) {

    /** A file need not give the key a value, even where one is required. It then gets the top of the range. */
    static ObjectNode given(ObjectNode tree) {
        JsonNode solve = tree.path("solve");
        if (!solve.path("key").isTextual() || !solve.path("to").isNumber()) {
            return tree;
        }
        try {
            KeyPath path = ProjectFile.changeable(solve.path("key").asText());
            if (path.field(Project.class).filter(SolvedKey::isNumber).isEmpty()
                    || path.find(tree).isPresent()
                    || binds(tree)) {
                return tree;
            }
            ObjectNode copy = tree.deepCopy();
            path.set(copy, solve.path("to"));
            return copy;
        } catch (InvalidInput wrong) {
            // The key is checked with the rest of the file.
            return tree;
        }
    }

    private static boolean binds(ObjectNode tree) {
        try {
            ProjectFile.project(tree, new Findings());
            return true;
        } catch (InvalidInput wrong) {
            return false;
        }
    }

    private static boolean isNumber(Field field) {
        return Set.of(
                        double.class,
                        Double.class,
                        int.class,
                        Integer.class,
                        Yearly.class,
                        FinanceBlock.DiscountRate.class,
                        DebtBlock.Dscr.class)
                .contains(field.type());
    }

    boolean isWhole() {
        return KeyPath.of(block.key())
                .field(Project.class)
                .filter(field -> field.type().equals(int.class) || field.type().equals(Integer.class))
                .isPresent();
    }

    /** The key must be a single number, and the project must be valid at both ends of the range. */
    void check() {
        ObjectNode tree = Trees.of(base);
        try {
            KeyPath path = ProjectFile.changeable(block.key());
            Optional<JsonNode> written = path.find(tree);
            if (written.filter(JsonNode::isObject).isPresent() && !written.get().isEmpty()) {
                throw new InvalidInput(
                        block.key(),
                        "holds several values. Name one of them, such as " + block.key() + "."
                                + written.get().fieldNames().next() + ".");
            }
            if (path.field(Project.class).filter(field -> !isNumber(field)).isPresent()) {
                throw new InvalidInput(block.key(), "is not a number.");
            }
            if (base.sizing().keySet().stream()
                    .anyMatch(sized -> Capacity.of(base, sized).equals(Capacity.of(base, block.key())))) {
                throw new InvalidInput(block.key(), "is also sized. Remove it from sizing.");
            }
        } catch (InvalidInput wrong) {
            throw new InvalidInput("solve.key", String.valueOf(wrong.getMessage()));
        }
        at(block.from());
        at(block.to());
    }

    /** The file with the key set, and with nothing left to solve. */
    ProjectFile at(double value) {
        ObjectNode tree = Trees.of(base).without("solve");
        try {
            KeyPath.of(block.key()).set(tree, Trees.number(value));
            return ProjectFile.read(tree);
        } catch (InvalidInput wrong) {
            throw new InvalidInput(
                    "solve",
                    "The project cannot be run with " + Words.quote(block.key()) + " at " + Words.number(value)
                            + ". Check the key and its range. " + wrong.getMessage());
        }
    }
}
