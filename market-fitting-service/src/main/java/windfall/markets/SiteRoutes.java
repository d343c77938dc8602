package windfall.markets;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.contracts.events.HistoryChange;
import windfall.contracts.events.Inspection;
import windfall.contracts.events.Page;
import windfall.contracts.events.SiteVersion;
import windfall.kit.http.Paging;
import windfall.kit.http.Requests;
import windfall.markets.sites.SiteHours;
import windfall.markets.sites.Sites;
import windfall.outbox.Chores;
import windfall.reading.PlainFile;
import windfall.reading.Upload;
import windfall.reading.screening.Changes;

/** Sites and their versions. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class SiteRoutes {
    private static final int KEPT_WARNINGS = 20;

    private final Sites sites;
    private final Uploads uploads;

    /**
     * What an upload or a restore has done, or what a dry run would do.
     *
     * @param site the latest version, which is null after a dry run
     */
    public record Changed(
            @Nullable SiteVersion site,
            @Nullable Integer previousVersion,
            List<Inspection.SeriesSummary> series,
            List<HistoryChange> changes,
            List<String> warnings) {}

    SiteRoutes(Sites sites, Uploads uploads) {
        this.sites = sites;
        this.uploads = uploads;
    }

    @GET
    @Path("sites")
    public Page<SiteVersion> list(@Context UriInfo uri) {
        return sites.list(Paging.of(uri));
    }

    @GET
    @Path("sites/{id}")
    public SiteVersion get(@PathParam("id") String id) {
        return sites.get(id, "latest");
    }

    @DELETE
    @Path("sites/{id}")
    public void delete(@PathParam("id") String id) {
        sites.delete(id);
    }

    @POST
    @Path("sites/{id}/history")
    public Changed upload(
            @PathParam("id") String id,
            InputStream body,
            @HeaderParam("Content-Length") long length,
            @Context UriInfo uri) {
        return store(Requests.id("id", id), uploads.ofBody(body, length, uri), Uploads.isDryRun(uri));
    }

    @POST
    @Path("sites/{id}/history")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Changed upload(
            @PathParam("id") String id,
            @RestForm(FileUpload.ALL) List<FileUpload> files,
            @RestForm @Nullable String settings,
            @Context UriInfo uri) {
        return store(Requests.id("id", id), uploads.ofParts(files, settings, uri), Uploads.isDryRun(uri));
    }

    /** Unchanged hours make no version. A doubt about an earlier file stands until that file is sent again. */
    private Changed store(String id, Upload upload, boolean dryRun) {
        return Chores.inTransaction(() -> {
            sites.lock(id);
            Optional<SiteVersion> latest = sites.latest(id);
            SiteHours before = hoursOf(latest);
            SiteHours after = before.with(upload);
            List<HistoryChange> changes = Changes.of(before.history(), after.history());
            Inspection read = upload.inspection();
            List<String> moved = changes.stream()
                    .flatMap(change -> Changes.warning(change).stream())
                    .toList();
            Stream<String> earlier = latest.stream()
                    .flatMap(own -> own.warnings().stream())
                    .filter(warning -> !warning.startsWith(Changes.WARNING)
                            && upload.files().stream().noneMatch(file -> warning.startsWith(file + ": ")));
            List<String> kept = Stream.concat(
                            Stream.of(moved, upload.warnings(), upload.solarWarnings())
                                    .flatMap(List::stream),
                            earlier)
                    .distinct()
                    .limit(KEPT_WARNINGS)
                    .toList();
            return new Changed(
                    dryRun ? null : changes.isEmpty() ? latest.orElseThrow() : sites.add(id, after, kept, null),
                    latest.map(SiteVersion::version).orElse(null),
                    read.series(),
                    changes,
                    Stream.concat(moved.stream(), read.warnings().stream()).toList());
        });
    }

    private SiteHours hoursOf(Optional<SiteVersion> version) {
        return version.map(own -> SiteHours.read(sites.hours(own))).orElse(SiteHours.NONE);
    }

    @GET
    @Path("sites/{id}/history.csv")
    public Response export(@PathParam("id") String id, @QueryParam("version") @DefaultValue("latest") String version) {
        return Response.ok(
                        PlainFile.of(
                                hoursOf(Optional.of(sites.get(id, version))).history(), ""),
                        "text/csv; charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + id + ".csv\"")
                .build();
    }

    @GET
    @Path("sites/{id}/versions")
    public Page<SiteVersion> versions(@PathParam("id") String id, @Context UriInfo uri) {
        return sites.versions(id, Paging.of(uri));
    }

    @GET
    @Path("sites/{id}/versions/{version}")
    public SiteVersion version(@PathParam("id") String id, @PathParam("version") String version) {
        return sites.get(id, version);
    }

    /** The stored bytes, for workers. */
    @GET
    @Path("sites/{id}/versions/{version}/data")
    @Produces(Binary.MEDIA_TYPE)
    public byte[] data(@PathParam("id") String id, @PathParam("version") String version) {
        return sites.hours(sites.get(id, version));
    }

    /** It also brings back a deleted site. */
    @POST
    @Path("sites/{id}/versions/{version}/restore")
    public Changed restore(@PathParam("id") String id, @PathParam("version") String version) {
        return Chores.inTransaction(() -> {
            sites.lock(id);
            SiteVersion wanted = sites.get(id, version);
            Optional<SiteVersion> latest = sites.latest(id);
            SiteHours hours = hoursOf(Optional.of(wanted));
            return new Changed(
                    sites.add(id, hours, wanted.warnings(), wanted.version()),
                    latest.map(SiteVersion::version).orElse(null),
                    List.of(),
                    Changes.of(hoursOf(latest).history(), hours.history()),
                    List.of());
        });
    }
}
