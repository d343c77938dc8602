package windfall.contracts.wire;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import windfall.contracts.Json;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.model.Cell;
import windfall.engine.simulation.wire.CellNoise;
import windfall.engine.simulation.wire.CellSum;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.OperatedLife;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.SweptCells;
import windfall.engine.simulation.wire.Task;
import windfall.engine.statistics.Moments;

/** Batches and chunks as CBOR, with arrays of numbers as {@link PackedNumbers} and a sweep as {@link SweepColumns}. No bit is lost. */
public final class Wire {
    private static final ObjectMapper MAPPER = mapper();

    private Wire() {}

    /** A value of a sealed type is written with the name of its kind. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
    private interface Sealed {}

    private static ObjectMapper mapper() {
        SimpleModule forms = new SimpleModule();
        // Jackson keeps no reader for byte[], and would make one for every array if it were asked for that type.
        writeAs(forms, double[].class, PackedNumbers::of, (in, context) -> PackedNumbers.doubles(in.getBinaryValue()));
        writeAs(forms, float[].class, PackedNumbers::of, (in, context) -> PackedNumbers.floats(in.getBinaryValue()));
        writeAs(
                forms,
                SweptCells.class,
                SweepColumns::of,
                (in, context) -> context.readValue(in, SweepColumns.class).cells());
        ObjectMapper mapper = Json.configure(new CBORMapper())
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .registerModule(forms);
        for (Class<?> sealed : List.of(Subject.class, Task.class, Chunk.class, Cell.Pricing.class, Role.class)) {
            mapper.addMixIn(sealed, Sealed.class).registerSubtypes(kinds(sealed).toList());
        }
        // A chunk has many of these, whose keys would be larger than their values.
        for (Class<?> small : List.of(
                CellSum.class,
                CellNoise.class,
                Moments.class,
                PathValues.Years.class,
                OperatedLife.class,
                OperatingRecord.class,
                Ledger.Line.class,
                Account.class)) {
            mapper.configOverride(small).setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY));
        }
        return mapper;
    }

    private interface Reading<T> {
        T read(JsonParser in, DeserializationContext context) throws IOException;
    }

    private static <T> void writeAs(SimpleModule module, Class<T> type, Function<T, ?> to, Reading<T> from) {
        module.addSerializer(type, new JsonSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                provider.defaultSerializeValue(to.apply(value), out);
            }
        });
        module.addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return from.read(in, context);
            }
        });
    }

    private static Stream<Class<?>> kinds(Class<?> type) {
        return type.isSealed() ? Stream.of(type.getPermittedSubclasses()).flatMap(Wire::kinds) : Stream.of(type);
    }

    public static byte[] bytes(Object value) {
        return Json.bytes(MAPPER, value);
    }

    /** Bytes that are not a document of that type are refused as invalid input. */
    public static <T> T read(byte[] bytes, Class<T> type) {
        return Json.read(MAPPER, bytes, type);
    }
}
