package windfall.reading.table;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;

/**
 * The pages of one column in one row group, unpacked. The decoders allocate whatever a page states, so every count in a page is checked
 * here first.
 */
final class ParquetPages implements PageReader {

    /** What is left of the memory that a row group's columns may take together. */
    static final class Room {
        private static final int MAX_BYTES = 100 << 20;
        private long used;

        void take(long bytes) {
            used += bytes;
            if (bytes < 0 || used > MAX_BYTES) {
                throw new InvalidInput(
                        "",
                        "A row group of the Parquet file unpacks to over the limit of " + (MAX_BYTES >> 20)
                                + " MB, or is damaged. Keep only the columns that are needed.");
            }
        }
    }

    /** The most that a decoder holds for each value of a page, and for each of a dictionary. */
    private static final int BYTES_A_VALUE = 8;

    private static final int BYTES_AN_ENTRY = 40;

    private final Deque<DataPage> pages = new ArrayDeque<>();
    private final CompressionCodec codec;
    private final boolean optional;
    private final long rows;
    private @Nullable DictionaryPage dictionary;

    ParquetPages(byte[] file, ColumnMetaData chunk, ColumnDescriptor column, long rows, Room room) throws IOException {
        this.rows = rows;
        codec = chunk.codec;
        optional = column.getMaxDefinitionLevel() > 0;
        int start = Math.toIntExact(
                chunk.dictionary_page_offset > 0
                        ? Math.min(chunk.dictionary_page_offset, chunk.data_page_offset)
                        : chunk.data_page_offset);
        ByteArrayInputStream in = new ByteArrayInputStream(file, start, file.length - start);
        int largest = 0;
        for (long left = rows; left > 0; ) {
            PageHeader header = Util.readPageHeader(in);
            room.take(200L + header.uncompressed_page_size);
            require(header.compressed_page_size <= in.available() && header.uncompressed_page_size >= 0);
            byte[] packed = in.readNBytes(header.compressed_page_size);
            if (header.isSetDictionary_page_header()) {
                room.take((long) BYTES_AN_ENTRY * header.dictionary_page_header.num_values);
                byte[] entries = unpack(packed, 0, header.uncompressed_page_size);
                checkEntries(entries, header.dictionary_page_header.num_values, column.getPrimitiveType());
                dictionary = new DictionaryPage(
                        BytesInput.from(entries), header.dictionary_page_header.num_values, Encoding.PLAIN);
            } else {
                int values = header.isSetData_page_header()
                        ? header.data_page_header.num_values
                        : header.data_page_header_v2.num_values;
                require(values >= 0 && values <= left);
                room.take((long) BYTES_A_VALUE * Math.max(0, values - largest));
                largest = Math.max(largest, values);
                pages.add(header.isSetData_page_header() ? firstForm(header, packed) : secondForm(header, packed));
                left -= values;
            }
        }
    }

    /** The marks of the absent values come first, after their length, and all is packed together. */
    private DataPage firstForm(PageHeader header, byte[] packed) throws IOException {
        byte[] bytes = unpack(packed, 0, header.uncompressed_page_size);
        int values = header.data_page_header.num_values;
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (optional) {
            require(header.data_page_header.definition_level_encoding == org.apache.parquet.format.Encoding.RLE);
            int length = data.getInt();
            checkRuns(data.slice(4, length), 1, values);
            data.position(4 + length);
        }
        Encoding encoding = checked(header.data_page_header.encoding, data, values);
        return new DataPageV1(BytesInput.from(bytes), values, bytes.length, null, Encoding.RLE, Encoding.RLE, encoding);
    }

    /** Here those marks are not packed. */
    private DataPage secondForm(PageHeader header, byte[] packed) throws IOException {
        DataPageHeaderV2 own = header.data_page_header_v2;
        int marks = own.definition_levels_byte_length;
        checkRuns(ByteBuffer.wrap(packed, 0, marks), 1, own.num_values);
        byte[] bytes = own.is_compressed
                ? unpack(packed, marks, header.uncompressed_page_size - marks)
                : Arrays.copyOfRange(packed, marks, packed.length);
        return DataPageV2.uncompressed(
                own.num_rows,
                own.num_nulls,
                own.num_values,
                BytesInput.empty(),
                BytesInput.from(Arrays.copyOf(packed, marks)),
                checked(own.encoding, ByteBuffer.wrap(bytes), own.num_values),
                BytesInput.from(bytes),
                null);
    }

    private static Encoding checked(org.apache.parquet.format.Encoding encoding, ByteBuffer data, int values)
            throws IOException {
        switch (encoding) {
            case PLAIN, BYTE_STREAM_SPLIT -> {}
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> checkRuns(data, data.hasRemaining() ? data.get() : 0, values);
            case RLE -> checkRuns(data.position(data.position() + 4), 1, values);
            // The header has the size of a block, the number of its parts, and the number of values.
            case DELTA_BINARY_PACKED ->
                require(varint(data) <= 1 << 16 && varint(data) <= 1 << 10 && varint(data) <= values);
            default ->
                throw new InvalidInput(
                        "",
                        "The Parquet file's encoding " + encoding
                                + " is not read. Write it with the defaults of format 1.");
        }
        return Encoding.valueOf(encoding.name());
    }

    /** A text follows its length, and other bytes have the length that their type states. */
    private static void checkEntries(byte[] entries, int count, PrimitiveType type) throws IOException {
        ByteBuffer data = ByteBuffer.wrap(entries).order(ByteOrder.LITTLE_ENDIAN);
        for (int entry = 0; entry < count; entry++) {
            int length = type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY
                    ? data.getInt()
                    : type.getTypeLength();
            require(length >= 0 && length <= data.remaining());
            data.position(data.position() + length);
        }
    }

    /** A run repeats one value, or holds groups of eight. A writer may fill the last run up. */
    private static void checkRuns(ByteBuffer data, int bits, int values) throws IOException {
        require(bits >= 0 && bits <= 32);
        while (data.hasRemaining()) {
            long header = varint(data);
            long groups = header % 2 == 1 ? header / 2 : 0;
            require(8 * groups <= values + 4096L);
            data.position(
                    (int) Math.min(data.limit(), data.position() + (header % 2 == 1 ? groups * bits : (bits + 7) / 8)));
        }
    }

    private static long varint(ByteBuffer data) throws IOException {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift <= 28);
            byte next = data.get();
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private byte[] unpack(byte[] packed, int from, int size) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
            return Arrays.copyOfRange(packed, from, from + size);
        }
        byte[] bytes = new byte[size];
        if (codec == CompressionCodec.GZIP) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, from, packed.length - from))) {
                require(in.readNBytes(bytes, 0, size) == size);
            }
            return bytes;
        }
        Decompressor unpacker = switch (codec) {
            case SNAPPY -> new SnappyDecompressor();
            case ZSTD -> new ZstdDecompressor();
            case LZ4_RAW -> new Lz4Decompressor();
            default ->
                throw new InvalidInput(
                        "",
                        "The Parquet file is packed by " + codec + ". Write it with Snappy, Zstandard, gzip or LZ4.");
        };
        require(unpacker.decompress(packed, from, packed.length - from, bytes, 0, size) == size);
        return bytes;
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("A page is damaged.");
        }
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return rows;
    }

    @Override
    public @Nullable DataPage readPage() {
        return pages.poll();
    }
}
