package windfall.markets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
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
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.Inspection;
import windfall.contracts.events.MarketSettings;
import windfall.contracts.events.MarketSummary;
import windfall.engine.checks.Findings;
import windfall.engine.series.Series;
import windfall.kit.http.Requests;
import windfall.markets.history.Histories;
import windfall.markets.history.HistoryEdit;
import windfall.markets.history.StoredMarket;
import windfall.markets.models.Fitter;
import windfall.markets.models.Models;
import windfall.outbox.Chores;
import windfall.reading.Hourly;
import windfall.reading.Upload;

/** The routes that take files: one as the body, or several as a multipart form. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class HistoryRoutes {
    private static final int KEPT_WARNINGS = 20;

    private final Uploads uploads;
    private final Histories histories;
    private final Fitter fitter;
    private final Models models;

    HistoryRoutes(Uploads uploads, Histories histories, Fitter fitter, Models models) {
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

    private static String kept(List<String> warnings) {
        return warnings.stream().distinct().limit(KEPT_WARNINGS).collect(Collectors.joining("\n"));
    }

    /** A doubt about an earlier file stands until that file is sent again, or both its prices and its wind are replaced. */
    private static List<String> withEarlier(Upload upload, StoredMarket market, Map<Series, List<Hourly>> hours) {
        boolean replacesAll = Stream.of(Series.PRICE, Series.WIND)
                .allMatch(series -> market.firstHour == null
                        || market.lastHour == null
                        || (hours.getOrDefault(series, List.of()).stream()
                                        .anyMatch(part -> !Hourly.instant(part.firstHour())
                                                .isAfter(market.firstHour))
                                && hours.getOrDefault(series, List.of()).stream()
                                        .anyMatch(part ->
                                                !Hourly.instant(part.lastHour()).isBefore(market.lastHour))));
        Stream<String> earlier = market.readingWarnings
                .lines()
                .filter(warning ->
                        !replacesAll && upload.files().stream().noneMatch(file -> warning.startsWith(file + ": ")));
        return Stream.concat(upload.warnings().stream(), earlier).toList();
    }

    /** Merges all the files or none, then fits. The answer is the latest model, with what was read. */
    private ObjectNode store(String id, Upload upload, UriInfo uri) {
        MarketSettings wanted = new MarketSettings(
                uri.getQueryParameters().getFirst("time_zone"),
                uri.getQueryParameters().getFirst("currency"));
        Findings findings = new Findings();
        wanted.check(findings);
        findings.throwIfAny();
        List<String> currencies = Stream.concat(Stream.ofNullable(wanted.currency()), upload.currencies().stream())
                .toList();
        Map<Series, List<Hourly>> hours = new EnumMap<>(Series.class);
        Stream.of(Series.values()).forEach(series -> hours.put(series, upload.hours(series)));
        Inspection read = upload.inspection();
        QuarkusTransaction.requiringNew().run(() -> {
            StoredMarket market = histories.lockOrCreate(
                    id, wanted.timeZone(), currencies.stream().findFirst().orElse(null));
            currencies.forEach(currency -> Histories.requireCurrency(market, currency));
            // The zone is also that of the files' clocks, so it moves a market only from the default.
            if (market.timeZone.equals("UTC")) {
                histories.configure(market, wanted.timeZone(), null);
            }
            if (upload.has(Series.PRICE) || upload.has(Series.WIND)) {
                market.readingWarnings = kept(withEarlier(upload, market, hours));
            }
            if (upload.has(Series.SOLAR) || !upload.solarWarnings().isEmpty()) {
                market.solarWarnings = kept(upload.solarWarnings());
            }
            HistoryEdit edit = histories.edit(market);
            hours.forEach((series, parts) -> parts.forEach(part -> edit.put(series, part)));
            edit.save();
        });
        fitter.fit(id);
        MarketSummary market = Chores.inTransaction(() -> models.summary(histories.get(id)));
        ObjectNode answer = market.version() == null
                ? Json.MAPPER.createObjectNode().put("market", id).putNull("version")
                : Json.read(models.document(id, market.version().toString()), ObjectNode.class);
        Set<String> warnings = new LinkedHashSet<>(read.warnings());
        Stream.of("warnings", "solar_warnings", "shape_warnings")
                .forEach(key -> answer.path(key).forEach(warning -> warnings.add(warning.asText())));
        answer.put("lacks", market.lacks()).set("series", Json.MAPPER.valueToTree(read.series()));
        return answer.set("warnings", Json.MAPPER.valueToTree(warnings));
    }
}
