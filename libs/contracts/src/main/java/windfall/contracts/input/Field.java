package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.engine.checks.Key;

/** One key of a record in an input file. */
public record Field(String name, Type type, Key key, boolean nullable, RecordComponent component) {
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents())
                    .map(component -> new Field(
                            Json.key(component.getName()),
                            component.getGenericType(),
                            Objects.requireNonNull(component.getAnnotation(Key.class)),
                            component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                            component))
                    .toList();
        }
    };

    public static List<Field> of(Class<?> record) {
        return FIELDS.get(record);
    }

    /** The class of a type, without its arguments. */
    public static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    /** The type of a list's items or a map's values. */
    public static Type item(Type type) {
        Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
        return arguments[arguments.length - 1];
    }

    /** Whether a class is a record made of keys. */
    public static boolean isBlock(Class<?> type) {
        return type.isRecord() && type.getRecordComponents()[0].isAnnotationPresent(Key.class);
    }

    public boolean required() {
        return !nullable && key.or().isEmpty();
    }

    /** The default. Most are too simple to be worth starting a YAML parser for. */
    public JsonNode fallback() {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        return switch (key.or()) {
            case "" -> nodes.nullNode();
            case "0" -> nodes.numberNode(0);
            case "[]" -> nodes.arrayNode();
            case "{}" -> nodes.objectNode();
            default -> Documents.parse(key.or());
        };
    }

    Optional<Object> valueIn(Object record) {
        try {
            return Optional.ofNullable(component.getAccessor().invoke(record));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
