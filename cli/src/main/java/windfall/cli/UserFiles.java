package windfall.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.contracts.input.Documents;
import windfall.contracts.input.KeyPath;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;

/** The user's files, with errors in plain words. */
final class UserFiles {
    private UserFiles() {}

    static byte[] read(Path file, int limit) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InvalidInput(file.toString(), "There is no such file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
            if (bytes == null || bytes.length > limit) {
                throw new InvalidInput(
                        file.toString(),
                        "is over the limit of "
                                + (limit < 1 << 20 ? (limit >> 10) + " kB." : (limit >> 20) + " MB. Split it."));
            }
            return bytes;
        } catch (IOException e) {
            throw new InvalidInput(file.toString(), "cannot be read. Check its permissions.");
        }
    }

    /** A project or option file, with changes of the form key.path=value. */
    static ObjectNode document(Path file, List<String> changes) {
        ObjectNode document = Documents.read(read(file, Documents.MAX_BYTES));
        change(document, changes);
        return document;
    }

    static void change(ObjectNode document, List<String> changes) {
        for (String change : changes) {
            int split = change.indexOf('=', change.lastIndexOf(']', Math.max(0, change.indexOf('='))) + 1);
            if (split < 1) {
                throw new InvalidInput("--set", Words.quote(change) + " must have the form key.path=value.");
            }
            KeyPath.of(change.substring(0, split).strip()).set(document, Documents.parse(change.substring(split + 1)));
        }
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    /** Before any work is done. */
    static void checkWritable(@Nullable Path file) {
        if (file != null
                && (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : folderOf(file)))) {
            throw new InvalidInput(file.toString(), "cannot be written. Check that its folder exists.");
        }
    }

    static void write(Path file, byte[] bytes) {
        try {
            Files.write(file, bytes);
            Console.note("Wrote " + file + ".");
        } catch (IOException e) {
            throw new Failure(file + " could not be written: " + e.getMessage());
        }
    }
}
