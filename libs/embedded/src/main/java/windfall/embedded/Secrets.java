package windfall.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

/** Random secrets in files that only their owner can read. */
public final class Secrets {
    private Secrets() {}

    /** The secret in this file, which is made on first use. */
    public static String in(Path file) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.deleteIfExists(file);
            Files.writeString(
                    Files.createFile(
                            file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))),
                    UUID.randomUUID().toString());
        }
        return Files.readString(file);
    }
}
