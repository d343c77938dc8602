package windfall.engine.project;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and changes one value deep within the records of a file. A path has components' names, and places in lists. */
public final class Blocks {
    /** Looking components up is slow, and a sizing changes thousands of designs. */
    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private Blocks() {}

    /** The value is empty if it, or a block on the way to it, is absent. */
    static Optional<Object> get(Record root, List<String> path) {
        Object value = root;
        for (int i = 0; i < path.size() && value != null; i++) {
            value = child(value, path.get(i));
        }
        return Optional.ofNullable(value);
    }

    /** A copy with one value replaced. The path is dotted, as in {@code storage.0.tank.capacityMwh}. */
    @SuppressWarnings("unchecked")
    public static <T extends Record> T with(T root, String path, @Nullable Object value) {
        return (T) Objects.requireNonNull(replaced(root, List.of(path.split("\\.", -1)), value));
    }

    private static @Nullable Object replaced(@Nullable Object parent, List<String> path, @Nullable Object value) {
        if (path.isEmpty()) {
            return value;
        }
        Object changed =
                replaced(child(Objects.requireNonNull(parent), path.get(0)), path.subList(1, path.size()), value);
        if (parent instanceof List<?> items) {
            List<@Nullable Object> copy = new ArrayList<>(items);
            copy.set(Integer.parseInt(path.get(0)), changed);
            return Collections.unmodifiableList(copy);
        }
        RecordComponent[] components = COMPONENTS.get(parent.getClass());
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = components[i].getName().equals(path.get(0)) ? changed : read(components[i], parent);
        }
        try {
            return parent.getClass()
                    .getDeclaredConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static @Nullable Object child(Object parent, String step) {
        return parent instanceof List<?> items
                ? items.get(Integer.parseInt(step))
                : read(
                        Stream.of(COMPONENTS.get(parent.getClass()))
                                .filter(component -> component.getName().equals(step))
                                .findFirst()
                                .orElseThrow(),
                        parent);
    }

    private static @Nullable Object read(RecordComponent component, Object block) {
        try {
            return component.getAccessor().invoke(block);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
