package windfall.contracts.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.Observations;
import windfall.contracts.events.RunHeader;
import windfall.contracts.input.Field;
import windfall.engine.checks.Aside;
import windfall.engine.checks.Inline;
import windfall.engine.checks.Key;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.RawValue;
import windfall.engine.checks.Words;
import windfall.engine.model.Axis;
import windfall.engine.options.OptionRequest;
import windfall.engine.project.DebtBlock;
import windfall.engine.project.FinanceBlock;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.MatchingBlock;
import windfall.engine.project.Project;
import windfall.engine.project.Yearly;

/** JSON Schemas of the records. An input's comes from its keys and is closed; a result's is open, since later releases may add keys. */
final class Schemas {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Schemas() {}

    static ObjectNode of(String title, Class<?> type) {
        return NODES.objectNode()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("title", title)
                .setAll(schema(type, null));
    }

    /** A run's header, and its result's keys, which it has only once it is done. */
    static ObjectNode ofRun(String title, Class<?> result) {
        ObjectNode schema = of(title, RunHeader.class);
        schema.withObject("/properties")
                .setAll((ObjectNode) schema(result, null).get("properties"));
        // A summary on a topic leaves out the sweep's larger tables.
        ((ObjectNode) schema.at("/properties/sweep/anyOf/0")).remove("required");
        return schema;
    }

    private static ObjectNode type(String name) {
        return NODES.objectNode().put("type", name);
    }

    private static ObjectNode anyOf(JsonNode... forms) {
        return NODES.objectNode().set("anyOf", NODES.arrayNode().addAll(List.of(forms)));
    }

    private static ObjectNode closed(Map<String, JsonNode> properties, String... required) {
        ObjectNode schema = type("object").put("additionalProperties", false);
        schema.putObject("properties").setAll(new TreeMap<>(properties));
        Stream.of(required).forEach(schema.putArray("required")::add);
        return schema;
    }

    private static ObjectNode number(String name, Quantity quantity) {
        return quantity == null
                ? type(name)
                : type(name).put("minimum", quantity.min()).put("maximum", quantity.max());
    }

    private static ObjectNode schema(Type type, Key key) {
        Class<?> raw = Field.raw(type);
        ObjectNode number = number("number", key == null ? null : key.is());
        if (raw == double.class || raw == Double.class) {
            return number;
        }
        if (raw == int.class || raw == Integer.class || raw == long.class || raw == Long.class) {
            return number("integer", key == null ? null : key.is());
        }
        if (raw == boolean.class || raw == Boolean.class) {
            return type("boolean");
        }
        if (raw == String.class || raw == Instant.class) {
            return type("string");
        }
        if (raw.isEnum()) {
            return NODES.objectNode()
                    .set(
                            "enum",
                            Json.MAPPER.valueToTree(Stream.of(raw.getEnumConstants())
                                    .map(constant -> Words.of((Enum<?>) constant))
                                    .toList()));
        }
        if (raw == RawValue.class) {
            return NODES.objectNode();
        }
        if (raw == FinanceBlock.DiscountRate.class) {
            return anyOf(number, NODES.objectNode().put("const", "wacc"));
        }
        if (raw == DebtBlock.Dscr.class) {
            return anyOf(number, input(raw));
        }
        if (raw == MatchingBlock.Periods.class) {
            ObjectNode steps = type("object").put("additionalProperties", false);
            steps.putObject("patternProperties").set("^[0-9]{4}$", schema(MatchingBlock.Span.class, key));
            return anyOf(schema(MatchingBlock.Span.class, key), steps);
        }
        if (raw == Axis.class) {
            return anyOf(
                    closed(
                            Map.of("from", number, "to", number, "step", number("number", Quantity.POSITIVE)),
                            "from",
                            "to",
                            "step"),
                    type("array").set("items", number));
        }
        if (raw == Yearly.class) {
            ObjectNode byYear = type("object").put("additionalProperties", false);
            byYear.putObject("patternProperties").set("^[0-9]{4}$", number);
            return anyOf(
                    number,
                    closed(Map.of("value", number, "growth", number("number", Quantity.RATE)), "value"),
                    byYear);
        }
        if (raw.isArray() || raw == List.class) {
            ObjectNode item = schema(raw.isArray() ? raw.getComponentType() : Field.item(type), key);
            return type("array")
                    .set(
                            "items",
                            key == null && raw == List.class && Field.item(type) == Double.class
                                    ? anyOf(item, type("null"))
                                    : item);
        }
        if (raw == Map.class) {
            return type("object").set("additionalProperties", schema(Field.item(type), key));
        }
        ObjectNode block = key != null
                        || Set.of(Project.class, OptionRequest.class, Observations.class)
                                .contains(raw)
                ? input(raw)
                : output(raw);
        return raw == HistoryFile.class
                ? anyOf(type("string"), block)
                : raw == Project.Range.class
                        ? anyOf(block, type("array"))
                        : raw == Project.class && key != null
                                ? anyOf(type("string"), NODES.objectNode().put("$ref", "project.schema.json"))
                                : block;
    }

    private static ObjectNode input(Class<?> block) {
        ObjectNode schema =
                type("object").put("additionalProperties", block.getName().contains("Observation"));
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        if (block == Project.class || block == OptionRequest.class) {
            properties.set("$schema", type("string"));
        }
        for (Field field : Field.of(block)) {
            ObjectNode own = schema(field.type(), field.key());
            boolean shortForm =
                    block == HistoryFile.class && Set.of(List.class, Map.class).contains(Field.raw(field.type()));
            ObjectNode property = (shortForm ? anyOf(own, type("string"), type("number")) : own)
                    .put("title", KeyTitles.of(field))
                    .put("description", field.key().value());
            properties.set(
                    field.name(), field.key().or().isEmpty() ? property : property.set("default", field.fallback()));
            if (field.required()) {
                required.add(field.name());
            }
        }
        return schema;
    }

    private static ObjectNode output(Class<?> record) {
        ObjectNode schema = type("object");
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        for (RecordComponent component : record.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(Aside.class)) {
                continue;
            }
            ObjectNode own = schema(component.getGenericType(), null);
            if (component.getAccessor().isAnnotationPresent(Inline.class)) {
                properties.setAll((ObjectNode) own.get("properties"));
                if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    own.get("required").forEach(required::add);
                }
            } else {
                properties.set(
                        Json.key(component.getName()),
                        component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                                ? anyOf(own, type("null"))
                                : own);
                required.add(Json.key(component.getName()));
            }
        }
        return schema;
    }
}
