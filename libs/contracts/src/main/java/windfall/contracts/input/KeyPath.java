package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.Yearly;

/** A dotted path to a key, which picks a list's item by name or index: {@code storage[200 bar].tank.capacity_mwh}. */
public record KeyPath(String text, List<String> steps) {
    private static final Pattern STEP = Pattern.compile("\\G(?:(?:^|\\.)([^.\\[\\]]+)|\\[([^\\]]+)])");

    public static KeyPath of(String text) {
        List<String> steps = new ArrayList<>();
        Matcher step = STEP.matcher(text);
        int end = 0;
        while (step.find()) {
            steps.add(step.group(1) == null ? step.group(2) : step.group(1));
            end = step.end();
        }
        if (steps.isEmpty() || end < text.length() || steps.size() > 12) {
            throw new InvalidInput(
                    "",
                    Words.quote(text)
                            + " is not a key path, such as electrolyser.capex_per_kw or other_costs[pipeline].capex.");
        }
        return new KeyPath(text, steps);
    }

    static String join(String path, String key) {
        String shown = key.length() > 80 ? key.substring(0, 80) + "..." : key;
        return path.isEmpty() ? shown : path + "." + shown;
    }

    /** Sets the key, making any maps on the way; null removes it. */
    public void set(ObjectNode root, JsonNode value) {
        JsonNode parent = root;
        for (String step : steps.subList(0, steps.size() - 1)) {
            parent = parent instanceof ObjectNode map && !map.hasNonNull(step)
                    ? map.putObject(step)
                    : child(parent, step);
        }
        String last = steps.get(steps.size() - 1);
        if (parent instanceof ObjectNode map) {
            if (value.isNull()) {
                map.remove(last);
            } else {
                map.set(last, value);
            }
        } else if (parent instanceof ArrayNode list) {
            if (value.isNull()) {
                list.remove(index(list, last));
            } else {
                list.set(index(list, last), value);
            }
        } else {
            throw new InvalidInput(text, "goes inside a single value. Set that value as a whole.");
        }
    }

    /** Removes the key, if it is there. */
    public void removeFrom(ObjectNode root) {
        JsonNode parent = root;
        for (String step : steps.subList(0, steps.size() - 1)) {
            parent = parent.path(step);
        }
        if (parent instanceof ObjectNode map) {
            map.remove(steps.get(steps.size() - 1));
        }
    }

    /** The value; the key must be there. */
    public JsonNode get(ObjectNode root) {
        JsonNode node = root;
        for (String step : steps) {
            node = child(node, step);
        }
        return node;
    }

    Optional<JsonNode> find(ObjectNode root) {
        try {
            return Optional.of(get(root));
        } catch (InvalidInput absent) {
            return Optional.empty();
        }
    }

    /**
     * Multiplies a number, or every year of a series.
     *
     * @return the factor, after rounding if the key is a whole number
     */
    public double scale(ObjectNode root, Class<?> type, double factor) {
        JsonNode value = get(root);
        Class<?> raw =
                field(type).<Class<?>>map(field -> Field.raw(field.type())).orElse(Object.class);
        if (value.isNumber()) {
            boolean whole = raw == int.class || raw == Integer.class || raw == long.class;
            double scaled = whole ? Math.round(value.asDouble() * factor) : value.asDouble() * factor;
            set(root, Trees.number(scaled));
            return whole && value.asDouble() != 0 ? scaled / value.asDouble() : factor;
        }
        if (raw != Yearly.class || !(value instanceof ObjectNode series)) {
            throw new InvalidInput(text, "is not a number or a series, so it cannot be scaled.");
        }
        series.properties().stream()
                .filter(point -> !point.getKey().equals("growth"))
                .forEach(point -> point.setValue(Trees.number(point.getValue().asDouble() * factor)));
        return factor;
    }

    /** The field that the path ends on; empty if it ends inside one, such as on one year of a series. */
    public Optional<Field> field(Class<?> root) {
        Type type = root;
        Optional<Field> field = Optional.empty();
        for (String step : steps) {
            if (Field.raw(type) == List.class) {
                type = Field.item(type);
                field = Optional.empty();
                continue;
            }
            field = Field.isBlock(Field.raw(type))
                    ? Field.of(Field.raw(type)).stream()
                            .filter(candidate -> candidate.name().equals(step))
                            .findFirst()
                    : Optional.empty();
            if (field.isEmpty()) {
                break;
            }
            type = field.get().type();
        }
        return field;
    }

    /** The same path with every named item picked by its name. */
    String byName(ObjectNode root) {
        String path = "";
        JsonNode node = root;
        for (String step : steps) {
            JsonNode next = child(node, step);
            path = node.isArray()
                    ? path + "[" + next.path("name").asText(step) + "]"
                    : path + (path.isEmpty() ? "" : ".") + step;
            node = next;
        }
        return path;
    }

    private JsonNode child(JsonNode node, String step) {
        if (node instanceof ArrayNode list) {
            return list.get(index(list, step));
        }
        if (node.hasNonNull(step)) {
            return node.get(step);
        }
        List<String> names = node.properties().stream().map(Map.Entry::getKey).toList();
        throw new InvalidInput(
                text,
                "is not in the file."
                        + (names.isEmpty()
                                ? ""
                                : " Did you mean " + Spelling.nearest(step, names) + " for " + Words.quote(step)
                                        + "?"));
    }

    private int index(ArrayNode list, String step) {
        return IntStream.concat(
                        IntStream.range(0, list.size())
                                .filter(i -> list.get(i).path("name").asText().equals(step)),
                        IntStream.range(0, list.size())
                                .filter(i -> Integer.toString(i).equals(step)))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        text,
                        "There is no item " + Words.quote(step) + " in that list of " + list.size()
                                + ". Items are picked by name, or counted from 0."));
    }
}
