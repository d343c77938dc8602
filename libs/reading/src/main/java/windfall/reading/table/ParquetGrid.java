package windfall.reading.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type.Repetition;
import windfall.engine.checks.InvalidInput;
import windfall.reading.Allowance;

/** Reads a Parquet file whose columns are not nested. Apache's own decoders do the work, without the part of it that needs Hadoop. */
final class ParquetGrid {

    private static final int MAX_FOOTER_BYTES = 4 << 20;

    /** The Julian day on which 1970 begins. */
    private static final long JULIAN_EPOCH = 2_440_588;

    private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

    private ParquetGrid() {}

    /** Fills an empty grid. */
    static Grid read(byte[] bytes, Allowance allowance, Grid grid) {
        try {
            FileMetaData file = footer(bytes);
            List<SchemaElement> columns = file.schema.subList(1, file.schema.size());
            if (columns.stream()
                    .anyMatch(
                            column -> column.type == null || column.repetition_type == FieldRepetitionType.REPEATED)) {
                throw new InvalidInput("", "The Parquet file has nested columns. Save it with plain ones.");
            }
            grid.add(0, columns.stream().map(ParquetGrid::name).toList());
            long rows = 0;
            for (RowGroup group : file.row_groups) {
                rows += group.num_rows;
                if (group.num_rows < 0 || rows >= Grid.MAX_ROWS) {
                    throw new InvalidInput("", "The table is over the limit of " + Grid.MAX_ROWS + " rows. Split it.");
                }
                allowance.decode(group.num_rows * columns.size());
                addRows(bytes, group, columns, grid);
            }
            return grid;
        } catch (InvalidInput known) {
            throw known;
        } catch (IOException | RuntimeException e) {
            // The library meets damage with whatever exception comes first.
            throw new InvalidInput(
                    "", "The Parquet file is damaged, encrypted or cut short. Write it again, or save it as CSV.");
        }
    }

    /** The file ends with its footer, the footer's length and PAR1. */
    private static FileMetaData footer(byte[] bytes) throws IOException {
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        if (length <= 0 || length > Math.min(MAX_FOOTER_BYTES, bytes.length - 12) || bytes[bytes.length - 1] != '1') {
            throw new IOException("There is no footer.");
        }
        return Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length), length);
    }

    /** A frame's index has no name of its own. */
    private static String name(SchemaElement column) {
        return column.name.startsWith("__index_level_") ? "index" : column.name;
    }

    private static void addRows(byte[] bytes, RowGroup group, List<SchemaElement> columns, Grid grid)
            throws IOException {
        List<ColumnReader> readers = new ArrayList<>();
        ParquetPages.Room room = new ParquetPages.Room();
        for (int i = 0; i < columns.size() && group.num_rows > 0; i++) {
            ColumnDescriptor column = descriptor(columns.get(i));
            readers.add(new ColumnReaderImpl(
                    column,
                    new ParquetPages(bytes, group.columns.get(i).meta_data, column, group.num_rows, room),
                    UNUSED,
                    null));
        }
        List<String> cells = new ArrayList<>();
        for (long row = 0; row < group.num_rows; row++) {
            cells.clear();
            for (int i = 0; i < columns.size(); i++) {
                ColumnReader reader = readers.get(i);
                boolean absent = reader.getCurrentDefinitionLevel()
                        < reader.getDescriptor().getMaxDefinitionLevel();
                cells.add(absent ? "" : text(reader, columns.get(i)));
                reader.consume();
            }
            grid.add(grid.size(), cells);
        }
    }

    private static ColumnDescriptor descriptor(SchemaElement column) {
        PrimitiveType.PrimitiveTypeName type = column.type == Type.BYTE_ARRAY
                ? PrimitiveType.PrimitiveTypeName.BINARY
                : PrimitiveType.PrimitiveTypeName.valueOf(column.type.name());
        return new ColumnDescriptor(
                new String[] {column.name},
                new PrimitiveType(
                        Repetition.OPTIONAL,
                        type,
                        column.type == Type.FIXED_LEN_BYTE_ARRAY ? column.type_length : 0,
                        column.name),
                0,
                column.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
    }

    private static String text(ColumnReader reader, SchemaElement column) {
        return switch (column.type) {
            case BOOLEAN -> Boolean.toString(reader.getBoolean());
            case INT32 -> whole(reader.getInteger(), column);
            case INT64 -> whole(reader.getLong(), column);
            // The shortest text of a float is the number that was meant.
            case FLOAT -> number(Double.parseDouble(Float.toString(reader.getFloat())));
            case DOUBLE -> number(reader.getDouble());
            case INT96 -> {
                ByteBuffer time = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                long nanos = time.getLong();
                // These do not say whether they are in UTC.
                yield stamp(86_400 * (time.getInt() - JULIAN_EPOCH) + nanos / 1_000_000_000, false);
            }
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
                org.apache.parquet.io.api.Binary value = reader.getBinary();
                byte[] start =
                        value.slice(0, Math.min(Grid.MAX_CELL, value.length())).getBytes();
                yield column.converted_type == ConvertedType.DECIMAL
                        ? decimal(new BigInteger(start), column)
                        : new String(start, StandardCharsets.UTF_8);
            }
        };
    }

    private static String whole(long value, SchemaElement column) {
        LogicalType logical = Objects.requireNonNullElseGet(column.logicalType, LogicalType::new);
        if (logical.isSetTIMESTAMP()) {
            return stamp(
                    Math.floorDiv(value, perSecond(logical.getTIMESTAMP().unit)),
                    logical.getTIMESTAMP().isAdjustedToUTC);
        }
        if (logical.isSetTIME()) {
            return LocalTime.ofSecondOfDay(value / perSecond(logical.getTIME().unit))
                    .toString();
        }
        return switch (Objects.requireNonNullElse(column.converted_type, ConvertedType.INT_64)) {
            case DATE -> LocalDate.ofEpochDay(value).toString();
            case DECIMAL -> decimal(BigInteger.valueOf(value), column);
            case TIMESTAMP_MILLIS -> stamp(Math.floorDiv(value, 1000), true);
            case TIMESTAMP_MICROS -> stamp(Math.floorDiv(value, 1_000_000), true);
            default -> Long.toString(value);
        };
    }

    private static long perSecond(TimeUnit unit) {
        return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
    }

    private static String stamp(long seconds, boolean inUtc) {
        return LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC) + (inUtc ? "Z" : "");
    }

    private static String decimal(BigInteger digits, SchemaElement column) {
        return number(Double.parseDouble(digits + "E" + -column.scale));
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : SheetNumbers.plain(value);
    }
}
