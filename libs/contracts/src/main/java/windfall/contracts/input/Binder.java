package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.RawValue;
import windfall.engine.checks.Words;
import windfall.engine.model.Axis;
import windfall.engine.project.DebtBlock;
import windfall.engine.project.FinanceBlock;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.MatchingBlock;
import windfall.engine.project.Project;
import windfall.engine.project.Yearly;

/** Builds records from a tree by their {@link Key} annotations. It notes each problem and goes on; a part with one is null. */
final class Binder {
    static final int MAX_TEXT = 500;

    private final Findings findings;
    private final Numbers numbers;

    Binder(Findings findings, String currency) {
        this.findings = findings;
        numbers = new Numbers(findings, currency);
    }

    /** The record that a file describes. */
    static <T> T bind(ObjectNode tree, Class<T> type, Findings findings) {
        Object value = new Binder(findings, tree.path("currency").asText("EUR")).block(tree, type, "");
        findings.throwIfAny();
        return type.cast(Objects.requireNonNull(value));
    }

    private @Nullable Object block(JsonNode node, Class<?> type, String path) {
        if (!node.isObject()) {
            return refuse(
                    path,
                    "must be a map of keys, such as " + Field.of(type).get(0).name() + ": ...");
        }
        int before = findings.problemCount();
        List<Field> fields = Field.of(type);
        List<String> names = fields.stream().map(Field::name).toList();
        Set<String> meant = new HashSet<>();
        node.fieldNames().forEachRemaining(name -> {
            if (!names.contains(name) && !(path.isEmpty() && name.equals("$schema"))) {
                String nearest = Spelling.nearest(name, names);
                meant.add(nearest);
                findings.refuse(KeyPath.join(path, name), "is not a known key. Did you mean " + nearest + "?");
            }
        });
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            String key = KeyPath.join(path, field.name());
            JsonNode value = node.has(field.name()) ? node.get(field.name()) : field.fallback();
            if (!value.isNull()) {
                boolean code = field.name().equals("currency") && value.isTextual();
                values[i] = value(
                        code ? new TextNode(value.asText().strip().toUpperCase(Locale.ROOT)) : value,
                        field.type(),
                        field.key(),
                        key);
            } else if (!field.nullable() && !meant.contains(field.name())) {
                findings.refuse(
                        key,
                        node.has(field.name())
                                ? "has no value. Give it one" + (field.required() ? "." : ", or remove it.")
                                : "is required.");
            }
        }
        try {
            return findings.problemCount() > before
                    ? null
                    : type.getDeclaredConstructor(fields.stream()
                                    .map(field -> Field.raw(field.type()))
                                    .toArray(Class<?>[]::new))
                            .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private @Nullable Object value(JsonNode node, Type type, Key key, String path) {
        Class<?> raw = Field.raw(type);
        if (raw == double.class || raw == Double.class) {
            return numbers.number(node, key.is(), path);
        }
        if (raw == int.class || raw == Integer.class) {
            return (int) numbers.whole(node, key.is(), path);
        }
        if (raw == long.class) {
            return numbers.whole(node, key.is(), path);
        }
        if (raw == boolean.class || raw == Boolean.class) {
            return node.asText().matches("(?i)true|false")
                    ? Boolean.parseBoolean(node.asText())
                    : refuse(path, "must be true or false.");
        }
        if (raw == String.class) {
            return text(node, path);
        }
        if (raw.isEnum()) {
            return choice(node, raw, path);
        }
        if (raw == Yearly.class) {
            return numbers.series(node, key.is(), path);
        }
        if (raw == MatchingBlock.Periods.class) {
            return periods(node, path);
        }
        if (raw == Axis.class) {
            return numbers.axis(node, key.is(), path);
        }
        if (raw == RawValue.class) {
            return new RawValue(node.toString());
        }
        if (raw == FinanceBlock.DiscountRate.class) {
            return new FinanceBlock.DiscountRate(
                    node.asText().equalsIgnoreCase("wacc") ? null : numbers.number(node, key.is(), path));
        }
        if (raw == DebtBlock.Dscr.class && !node.isObject()) {
            return new DebtBlock.Dscr(numbers.number(node, key.is(), path), null, null, null);
        }
        if (raw == List.class || raw == Map.class) {
            return items(node, type, key, path);
        }
        if (raw == Project.Range.class && node.isArray() && node.size() == 2) {
            return block(
                    JsonNodeFactory.instance
                            .objectNode()
                            .<ObjectNode>set("from", node.get(0))
                            .set("to", node.get(1)),
                    raw,
                    path);
        }
        return block(raw == HistoryFile.class ? ReaderSettings.longForm(node) : node, raw, path);
    }

    private @Nullable Object items(JsonNode node, Type type, Key key, String path) {
        boolean list = Field.raw(type) == List.class;
        if (list ? !node.isArray() : !node.isObject()) {
            return refuse(path, list ? "must be a list, such as [a, b]." : "must be a map, such as {a: 1}.");
        }
        if (node.size() > key.items()) {
            return refuse(path, "has " + node.size() + " items; the limit is " + key.items() + ".");
        }
        if (list) {
            List<@Nullable Object> items = new ArrayList<>();
            node.forEach(item -> items.add(value(item, Field.item(type), key, path + "[" + items.size() + "]")));
            return Collections.unmodifiableList(items);
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        node.properties()
                .forEach(entry -> entries.put(
                        entry.getKey(),
                        value(entry.getValue(), Field.item(type), key, KeyPath.join(path, entry.getKey()))));
        return Collections.unmodifiableMap(entries);
    }

    private @Nullable Object periods(JsonNode node, String path) {
        NavigableMap<Integer, MatchingBlock.Span> fromYear = new TreeMap<>();
        Map<String, JsonNode> steps = new LinkedHashMap<>();
        node.properties().forEach(step -> steps.put(step.getKey(), step.getValue()));
        if (steps.isEmpty() && choice(node, MatchingBlock.Span.class, path) instanceof MatchingBlock.Span always) {
            fromYear.put(MatchingBlock.Periods.ALWAYS, always);
        }
        steps.forEach((year, period) -> {
            if (!year.matches("\\d{4}") || !Quantity.YEAR.allows(Integer.parseInt(year))) {
                refuse(
                        KeyPath.join(path, year),
                        "is no year from 1950 to 2200. Write steps as {2028: month, 2030: hour}.");
            } else if (choice(period, MatchingBlock.Span.class, KeyPath.join(path, year))
                    instanceof MatchingBlock.Span span) {
                fromYear.put(Integer.parseInt(year), span);
            }
        });
        return new MatchingBlock.Periods(Collections.unmodifiableNavigableMap(fromYear));
    }

    private @Nullable Object text(JsonNode node, String path) {
        if (node.isContainerNode() || node.isNull()) {
            return refuse(path, "must be text.");
        }
        return node.asText().length() > MAX_TEXT
                ? refuse(path, "is over the limit of " + MAX_TEXT + " characters.")
                : node.asText();
    }

    private @Nullable Object choice(JsonNode node, Class<?> type, String path) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> Words.of((Enum<?>) constant))
                .toList();
        int index = names.indexOf(node.asText().toLowerCase(Locale.ROOT));
        return index >= 0
                ? type.getEnumConstants()[index]
                : refuse(
                        path,
                        Words.quote(node.asText()) + " is not one of " + String.join(", ", names) + ". Did you mean "
                                + Spelling.nearest(node.asText(), names) + "?");
    }

    private @Nullable Object refuse(String path, String message) {
        findings.refuse(path, message);
        return null;
    }
}
