package windfall.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import windfall.contracts.input.ReaderSettings;
import windfall.contracts.input.Text;
import windfall.engine.checks.InvalidInput;

/** Unpacks zip and gzip in memory, within a limit that does not trust the sizes they state. An entry's name is only ever a label. */
final class Archives {
    private static final int MAX_BYTES = ReaderSettings.MAX_UPLOAD_BYTES;
    private static final int MAX_ENTRIES = 2000;

    private Archives() {}

    static boolean isZip(byte[] bytes) {
        return Text.starts(bytes, 'P', 'K', 3, 4) || Text.starts(bytes, 'P', 'K', 5, 6);
    }

    /** A workbook is a zip file too, but no archive. */
    static boolean isArchive(byte[] bytes) {
        if (!isZip(bytes)) {
            return Text.starts(bytes, 0x1f, 0x8b);
        }
        try (ZipFile zip = open(bytes)) {
            return zip.getEntry("[Content_Types].xml") == null && zip.getEntry("xl/workbook.xml") == null;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    /** Hands over each file's name and bytes, in the order of the names. The one file of a gzip has no name. */
    static void each(byte[] bytes, BiConsumer<String, byte[]> reader) {
        if (!isZip(bytes)) {
            reader.accept("", unpack(() -> new GZIPInputStream(new ByteArrayInputStream(bytes)), MAX_BYTES));
            return;
        }
        try (ZipFile zip = open(bytes)) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries()).stream()
                    .filter(entry ->
                            !entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?(__MACOSX/.*|\\.[^/]*)"))
                    .sorted(Comparator.comparing(ZipArchiveEntry::getName))
                    .toList();
            if (entries.size() > MAX_ENTRIES) {
                throw new InvalidInput("", "The archive has over the limit of " + MAX_ENTRIES + " files. Split it.");
            }
            if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > MAX_BYTES) {
                throw tooLarge();
            }
            int left = MAX_BYTES;
            for (ZipArchiveEntry entry : entries) {
                if (!zip.canReadEntryData(entry)) {
                    throw new InvalidInput(
                            "", "The archive is encrypted, or packed in an unusual way. Unpack it yourself.");
                }
                byte[] content = unpack(() -> zip.getInputStream(entry), left);
                CRC32 sum = new CRC32();
                sum.update(content);
                if (sum.getValue() != entry.getCrc()) {
                    throw damaged();
                }
                left -= content.length;
                String name = entry.getName().replaceAll("\\p{Cntrl}", " ");
                reader.accept(name.substring(Math.max(0, name.length() - 200)), content);
            }
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static ZipFile open(byte[] bytes) throws IOException {
        return ZipFile.builder().setByteArray(bytes).get();
    }

    /** It counts first, so that a file which is too large is never held, and one that fits is held once. */
    private static byte[] unpack(Callable<InputStream> source, int limit) {
        byte[] content;
        try (InputStream counted = source.call();
                InputStream kept = source.call()) {
            byte[] buffer = new byte[1 << 16];
            int size = 0;
            for (int read = 0; read >= 0; read = counted.read(buffer)) {
                size += read;
                if (size > limit) {
                    throw tooLarge();
                }
            }
            content = new byte[size];
            kept.readNBytes(content, 0, size);
        } catch (InvalidInput known) {
            throw known;
        } catch (Exception | LinkageError e) {
            // A method of packing whose library is absent fails only here.
            throw damaged();
        }
        if (isArchive(content)) {
            throw new InvalidInput("", "The archive holds another archive. Unpack the outer one yourself.");
        }
        return content;
    }

    private static InvalidInput tooLarge() {
        return new InvalidInput("", "The archive unpacks to over the limit of " + (MAX_BYTES >> 20) + " MB. Split it.");
    }

    private static InvalidInput damaged() {
        return new InvalidInput(
                "", "The zip or gzip file is damaged or cut short. Download it again, or unpack it yourself.");
    }
}
