package windfall.contracts;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Stored documents: CBOR, with each array of doubles as one string of little-endian bytes. */
public final class Binary {
    public static final String MEDIA_TYPE = "application/cbor";

    private static final ObjectMapper MAPPER = Json.configure(new CBORMapper())
            .registerModule(new SimpleModule()
                    .addSerializer(double[].class, new Pack())
                    .addDeserializer(double[].class, new Unpack()));

    private Binary() {}

    public static byte[] bytes(Object value) {
        return Json.bytes(MAPPER, value);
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
