package windfall.markets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.Inspection;
import windfall.contracts.events.MarketSettings;
import windfall.contracts.events.MarketSummary;
import windfall.engine.checks.Findings;
import windfall.kit.http.Requests;
import windfall.markets.history.Histories;
import windfall.markets.models.Fitter;
import windfall.markets.models.Models;
import windfall.outbox.Chores;
import windfall.reading.Upload;

/** The routes that take files: one as the body, or several as a multipart form. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class HistoryRoutes {

    private final Uploads uploads;
    private final Merger merger;
    private final Histories histories;
    private final Fitter fitter;
    private final Models models;

    HistoryRoutes(Uploads uploads, Merger merger, Histories histories, Fitter fitter, Models models) {
        this.merger = merger;
        this.uploads = uploads;
        this.histories = histories;
        this.fitter = fitter;
        this.models = models;
    }

    @POST
    @Path("history/inspect")
    public Inspection inspect(InputStream body, @HeaderParam("Content-Length") long length, @Context UriInfo uri) {
        return uploads.ofBody(body, length, uri).inspection();
    }

    @POST
    @Path("history/inspect")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Inspection inspect(
            @RestForm(FileUpload.ALL) List<FileUpload> files,
            @RestForm @Nullable String settings,
            @Context UriInfo uri) {
        return uploads.ofParts(files, settings, uri).inspection();
    }

    @POST
    @Path("markets/{id}/history")
    public ObjectNode upload(
            @PathParam("id") String id,
            InputStream body,
            @HeaderParam("Content-Length") long length,
            @Context UriInfo uri) {
        return store(Requests.id("id", id), uploads.ofBody(body, length, uri), uri);
    }

    @POST
    @Path("markets/{id}/history")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public ObjectNode upload(
            @PathParam("id") String id,
            @RestForm(FileUpload.ALL) List<FileUpload> files,
            @RestForm @Nullable String settings,
            @Context UriInfo uri) {
        return store(Requests.id("id", id), uploads.ofParts(files, settings, uri), uri);
    }

    /** The answer is the latest model, with what was read and what that changed. A dry run has no model. */
    private ObjectNode store(String id, Upload upload, UriInfo uri) {
        MarketSettings wanted = new MarketSettings(
                uri.getQueryParameters().getFirst("time_zone"),
                uri.getQueryParameters().getFirst("currency"));
        Findings findings = new Findings();
        wanted.check(findings);
        findings.throwIfAny();
        boolean dryRun = Uploads.isDryRun(uri);

        Merger.Merged merged = merger.merge(id, upload, wanted, dryRun);
        ObjectNode answer =
                dryRun ? Json.MAPPER.createObjectNode().put("market", id).put("dry_run", true) : fitted(id);
        Inspection read = upload.inspection();
        Set<String> warnings = new LinkedHashSet<>(merged.warnings());
        warnings.addAll(read.warnings());
        Stream.of("warnings", "solar_warnings", "shape_warnings")
                .forEach(key -> answer.path(key).forEach(warning -> warnings.add(warning.asText())));
        answer.put("previous_version", merged.previousVersion()).set("series", Json.MAPPER.valueToTree(read.series()));
        answer.set("changes", Json.MAPPER.valueToTree(merged.changes()));
        return answer.set("warnings", Json.MAPPER.valueToTree(warnings));
    }

    private ObjectNode fitted(String id) {
        fitter.fit(id);
        MarketSummary market = Chores.inTransaction(() -> models.summary(histories.get(id)));
        ObjectNode answer = market.version() == null
                ? Json.MAPPER.createObjectNode().put("market", id).putNull("version")
                : Json.read(models.document(id, market.version().toString()), ObjectNode.class);
        return answer.put("lacks", market.lacks());
    }
}
