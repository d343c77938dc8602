package windfall.markets;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.HistoryChange;
import windfall.contracts.events.MarketSummary;
import windfall.contracts.events.Page;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.checks.Inline;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.kit.http.Paging;
import windfall.markets.history.Histories;
import windfall.markets.history.HistoryEdit;
import windfall.markets.history.StoredMarket;
import windfall.markets.models.Fitter;
import windfall.markets.models.Models;
import windfall.outbox.Chores;
import windfall.reading.PlainFile;
import windfall.reading.screening.Changes;

/** The ways back from bad data. Each change first fits what is pending, so that the state before it is a version too. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class UndoRoutes {

    private final Histories histories;
    private final Models models;
    private final Fitter fitter;

    /** A market after a change, and its latest version before it. */
    public record Changed(
            @Inline MarketSummary market, @Nullable Integer previousVersion, List<HistoryChange> changes) {}

    UndoRoutes(Histories histories, Models models, Fitter fitter) {
        this.histories = histories;
        this.models = models;
        this.fitter = fitter;
    }

    @GET
    @Path("markets/{id}/models")
    public Page<Models.Line> versions(@PathParam("id") String id, @Context UriInfo uri) {
        return models.list(id, Paging.of(uri));
    }

    /** The version's hours and model become the latest as they are, with no new fit. That also brings back a deleted market. */
    @POST
    @Path("markets/{id}/models/{version}/restore")
    public Changed restore(@PathParam("id") String id, @PathParam("version") String version) {
        Models.Version wanted = models.version(id, version);
        History history = StoredSnapshot.read(wanted.snapshot()).history();
        return change(id, () -> histories.lockOrCreate(id, null, null), edit -> {
            histories.configure(edit.market(), wanted.timeZone(), wanted.currency());
            edit.replaceBy(history);
            edit.save();
            models.restore(edit.market(), wanted, history);
        });
    }

    /** The span runs from the start of one hour up to that of another, which stays. */
    @DELETE
    @Path("markets/{id}/history")
    public Changed remove(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to,
            @QueryParam("series") List<String> series) {
        long first = hour("from", from);
        long end = hour("to", to);
        Require.that(first < end, "to", "must be after from. It is the first hour that stays.");
        List<Series> which = series.isEmpty()
                ? List.of(Series.values())
                : series.stream().map(UndoRoutes::series).toList();
        return change(id, () -> histories.lockExisting(id), edit -> {
            edit.remove(which, (any, hour) -> hour >= first && hour < end);
            edit.save();
        });
    }

    private Changed change(String id, Supplier<StoredMarket> lock, Consumer<HistoryEdit> action) {
        Changed changed = fitter.whenFitted(id, () -> {
            StoredMarket market = lock.get();
            Integer previous = market.version;
            History before = histories.history(market);
            action.accept(histories.edit(market));
            return new Changed(models.summary(market), previous, Changes.of(before, histories.history(market)));
        });
        fitter.fit(id);
        return new Changed(
                Chores.inTransaction(() -> models.summary(histories.get(id))),
                changed.previousVersion,
                changed.changes);
    }

    private static long hour(String key, @Nullable String text) {
        try {
            // In a query, the plus of an offset reads as a space.
            String time = String.valueOf(text).replace(' ', '+');
            long seconds = OffsetDateTime.parse(time.length() == 10 ? time + "T00:00Z" : time)
                    .toEpochSecond();
            Require.that(seconds % 3600 == 0, key, "must be the start of an hour in UTC.");
            return seconds / 3600;
        } catch (DateTimeException e) {
            throw new InvalidInput(
                    key, "must be a date, which is in UTC, or a time with a zone, such as 2026-01-01T13:00Z.");
        }
    }

    private static Series series(String key) {
        return Stream.of(Series.values())
                .filter(series -> series.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new InvalidInput("series", "must be price, wind or solar."));
    }

    /** The hours as they are stored now, or as one version has them. */
    @GET
    @Path("markets/{id}/history.csv")
    public Response export(@PathParam("id") String id, @QueryParam("version") @Nullable String version) {
        String table;
        if (version == null) {
            table = Chores.inTransaction(() -> {
                StoredMarket market = histories.lockExisting(id);
                return PlainFile.of(histories.history(market), market.currency);
            });
        } else {
            Models.Version own = models.version(id, version);
            table = PlainFile.of(StoredSnapshot.read(own.snapshot()).history(), own.currency());
        }
        return Response.ok(table, "text/csv; charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + id + ".csv\"")
                .build();
    }
}
