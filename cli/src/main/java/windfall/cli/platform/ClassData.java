package windfall.cli.platform;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import windfall.contracts.Digests;

/**
 * Class-data sharing, which spares each JVM the parsing and checking of its classes. A process that has no archive
 * writes one as it stops, beside its jars if that folder can be written and otherwise in the home folder.
 */
final class ClassData {
    private final Home home;
    private final FileTime started = FileTime.from(Instant.now());

    /** Each archive that is being written, with its final name. */
    private final Map<Path, Path> pending = new HashMap<>();

    ClassData(Home home) {
        this.home = home;
    }

    List<String> options(String name, Path jars) {
        // An archive builds on the JDK's own, and asking for one without that is fatal.
        if (!System.getProperty("java.vm.info", "").contains("sharing")) {
            return List.of();
        }
        String build = System.getProperty("java.home") + System.getProperty("java.vm.version") + jars;
        Path archive = (Files.isWritable(jars) ? jars : home.folder())
                .resolve(name + "-"
                        + Digests.sha256(build.getBytes(StandardCharsets.UTF_8)).substring(0, 12) + ".jsa");
        long built = Stream.of(Objects.requireNonNullElse(
                        jars.toFile().listFiles((folder, file) -> file.endsWith(".jar")), new File[0]))
                .mapToLong(File::lastModified)
                .max()
                .orElse(0);
        if (archive.toFile().lastModified() > built) {
            return List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off");
        }
        Path draft = home.scratch().resolve(archive.getFileName());
        return pending.putIfAbsent(draft, archive) == null
                ? List.of("-XX:ArchiveClassesAtExit=" + draft, "-Xlog:cds*=off")
                : List.of();
    }

    /** Once the processes have ended. An archive gets its name only when it is whole, since another platform may be starting. */
    void keep() {
        pending.forEach((draft, archive) -> {
            try {
                Path beside = Files.move(
                        draft, Path.of(archive + "." + ProcessHandle.current().pid()));
                // It is of the jars as they were at the start, and a build may have replaced them since.
                Files.setLastModifiedTime(beside, started);
                Files.move(beside, archive, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException notWritten) {
                // The next start tries again.
            }
        });
    }
}
