package windfall.markets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.input.ReaderSettings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.project.HistoryFile;
import windfall.kit.http.Refusal;
import windfall.kit.http.Requests;
import windfall.reading.Upload;

/** Reads the files of a request, one request at a time, which bounds the memory. */
@Singleton
class Uploads {

    private final Semaphore turn = new Semaphore(1, true);

    /** One file as the body, named by the query's {@code file}. */
    Upload ofBody(InputStream body, long statedLength, UriInfo uri) {
        if (statedLength > ReaderSettings.MAX_UPLOAD_BYTES) {
            throw tooLarge();
        }
        HistoryFile settings = ReaderSettings.read(
                Objects.requireNonNullElse(uri.getQueryParameters().getFirst("file"), "the file"), query(uri));
        return read(List.of(new Upload.Source(settings, () -> Requests.body(body, ReaderSettings.MAX_UPLOAD_BYTES))));
    }

    /** @param own a JSON list with each file's own settings, which come before the query's */
    Upload ofParts(List<FileUpload> files, @Nullable String own, UriInfo uri) {
        if (files.isEmpty()) {
            throw new InvalidInput("file", "Send 1 to " + ReaderSettings.MAX_FILES + " parts named file.");
        }
        if (files.size() > ReaderSettings.MAX_FILES) {
            throw ReaderSettings.tooManyFiles();
        }
        JsonNode each = Json.read(own == null ? "[]" : own, JsonNode.class);
        List<Upload.Source> sources = new ArrayList<>();
        for (FileUpload file : files) {
            if (file.size() > ReaderSettings.MAX_UPLOAD_BYTES) {
                throw tooLarge();
            }
            ObjectNode settings = each.path(sources.size()) instanceof ObjectNode map
                    ? query(uri).setAll(map)
                    : query(uri);
            sources.add(new Upload.Source(
                    ReaderSettings.read(
                            settings.path("file").asText(Objects.requireNonNullElse(file.fileName(), "the file")),
                            settings),
                    () -> bytes(file)));
        }
        return read(sources);
    }

    private Upload read(List<Upload.Source> sources) {
        turn.acquireUninterruptibly();
        try {
            return new Upload(sources);
        } finally {
            turn.release();
        }
    }

    static boolean isDryRun(UriInfo uri) {
        String flag = Objects.requireNonNullElse(uri.getQueryParameters().getFirst("dry_run"), "false");
        Require.that(flag.matches("true|false"), "dry_run", "must be true or false.");
        return flag.equals("true");
    }

    private static ObjectNode query(UriInfo uri) {
        Map<String, List<String>> values = new LinkedHashMap<>(uri.getQueryParameters());
        values.keySet().removeAll(List.of("file", "currency", "dry_run"));
        return ReaderSettings.ofText(values);
    }

    private static byte[] bytes(FileUpload file) {
        try {
            return Files.readAllBytes(file.uploadedFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Refusal tooLarge() {
        return new Refusal(
                413,
                "A file is over the limit of " + (ReaderSettings.MAX_UPLOAD_BYTES >> 20)
                        + " MB. Split it, or drop the columns that are not needed.");
    }
}
