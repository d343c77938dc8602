package windfall.contracts;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.model.Cell;
import windfall.engine.simulation.CellNoise;
import windfall.engine.simulation.CellSum;
import windfall.engine.simulation.Chunk;
import windfall.engine.simulation.OperatedLife;
import windfall.engine.simulation.PathValues;
import windfall.engine.simulation.Role;
import windfall.engine.simulation.Subject;
import windfall.engine.simulation.Task;
import windfall.engine.statistics.Moments;

/** Internal messages and snapshots: CBOR, with each array of doubles as one string of little-endian bytes. */
public final class Binary {
    public static final String MEDIA_TYPE = "application/cbor";

    private static final ObjectMapper MAPPER = mapper();

    private Binary() {}

    /** A value of a sealed type is written with the name of its kind. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
    private interface Sealed {}

    private static ObjectMapper mapper() {
        ObjectMapper mapper = Json.configure(new CBORMapper())
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .registerModule(new SimpleModule()
                        .addSerializer(double[].class, new Pack())
                        .addDeserializer(double[].class, new Unpack()));
        for (Class<?> sealed : List.of(Subject.class, Task.class, Chunk.class, Cell.Pricing.class, Role.class)) {
            mapper.addMixIn(sealed, Sealed.class).registerSubtypes(kinds(sealed).toList());
        }
        // A chunk has thousands of these, whose keys would be larger than their values.
        for (Class<?> small : List.of(
                CellSum.class,
                CellNoise.class,
                Moments.class,
                PathValues.Years.class,
                OperatedLife.class,
                OperatingRecord.class)) {
            mapper.configOverride(small).setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY));
        }
        return mapper;
    }

    private static Stream<Class<?>> kinds(Class<?> type) {
        return type.isSealed() ? Stream.of(type.getPermittedSubclasses()).flatMap(Binary::kinds) : Stream.of(type);
    }

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Refuses bytes that are not a document of that type with an {@link InvalidInput}. */
    public static <T> T read(byte[] bytes, Class<T> type) {
        return Json.read(MAPPER, bytes, type);
    }

    public static byte[] pack(double[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asDoubleBuffer().put(values);
        return buffer.array();
    }

    public static double[] unpack(byte[] bytes) {
        double[] values = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
        return values;
    }

    private static final class Pack extends JsonSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeBinary(pack(values));
        }
    }

    private static final class Unpack extends JsonDeserializer<double[]> {
        @Override
        public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return unpack(in.getBinaryValue());
        }
    }
}
