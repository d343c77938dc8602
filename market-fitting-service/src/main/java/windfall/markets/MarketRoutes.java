package windfall.markets;

import jakarta.transaction.Transactional;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Binary;
import windfall.contracts.events.MarketSettings;
import windfall.contracts.events.MarketSummary;
import windfall.contracts.events.Page;
import windfall.contracts.events.Topic;
import windfall.contracts.input.Documents;
import windfall.contracts.input.Messages;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.fit.Backtest;
import windfall.engine.markets.fit.ForwardTest;
import windfall.engine.markets.fit.OutlookFan;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.kit.http.Paging;
import windfall.kit.http.Requests;
import windfall.kit.kafka.Message;
import windfall.markets.history.Histories;
import windfall.markets.history.StoredMarket;
import windfall.markets.models.Fitter;
import windfall.markets.models.Models;
import windfall.outbox.Chores;
import windfall.outbox.Outbox;
import windfall.reading.Hourly;

/** Markets and their models. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class MarketRoutes {
    private final Histories histories;
    private final Models models;
    private final Fitter fitter;
    private final Outbox outbox;
    private final ModelTrials trials;

    /** A version's hours, from {@code firstHour} on; null in a gap. Solar is null as a whole in a market that has none. */
    public record Data(
            Instant firstHour,
            List<@Nullable Double> pricePerMwh,
            List<@Nullable Double> windCapacityFactor,
            @Nullable List<@Nullable Double> solarCapacityFactor) {}

    MarketRoutes(Histories histories, Models models, Fitter fitter, Outbox outbox, ModelTrials trials) {
        this.fitter = fitter;
        this.trials = trials;
        this.histories = histories;
        this.models = models;
        this.outbox = outbox;
    }

    @GET
    @Path("markets")
    @Transactional
    public Page<MarketSummary> list(@Context UriInfo uri) {
        Paging paging = Paging.of(uri);
        var query = histories.find("deleted = false order by id");
        return paging.page(
                query.range(paging.offset(), paging.offset() + paging.limit() - 1).list().stream()
                        .map(models::summary)
                        .toList(),
                query.count());
    }

    @GET
    @Path("markets/{id}")
    @Transactional
    public MarketSummary get(@PathParam("id") String id) {
        return models.summary(histories.get(id));
    }

    @PUT
    @Path("markets/{id}")
    public MarketSummary put(@PathParam("id") String id, InputStream body) {
        MarketSettings settings =
                Messages.readStrictly(Documents.read(Requests.body(body, Documents.MAX_BYTES)), MarketSettings.class);
        Findings findings = new Findings();
        settings.check(findings);
        findings.throwIfAny();
        return Chores.inTransaction(() -> {
            StoredMarket market =
                    histories.lockOrCreate(Requests.id("id", id), settings.timeZone(), settings.currency());
            histories.configure(market, settings.timeZone(), settings.currency());
            return models.summary(market);
        });
    }

    /** What is pending is fitted first, so that a restore brings back every hour. */
    @DELETE
    @Path("markets/{id}")
    public void delete(@PathParam("id") String id) {
        fitter.whenFitted(id, () -> {
            StoredMarket market = histories.lockExisting(id);
            models.keepLatest(market);
            histories.erase(market);
            outbox.add(Message.event(Topic.MARKET_MODELS, id, null));
            return market;
        });
    }

    @GET
    @Path("markets/{id}/models/{version}")
    public String model(@PathParam("id") String id, @PathParam("version") String version) {
        return models.document(id, version);
    }

    /** Workers ask for the stored bytes; everyone else gets JSON. */
    @GET
    @Path("markets/{id}/models/{version}/data")
    public Response data(
            @PathParam("id") String id,
            @PathParam("version") String version,
            @HeaderParam("Accept") @DefaultValue("") String accept) {
        byte[] snapshot = models.snapshot(id, version);
        if (accept.contains(Binary.MEDIA_TYPE)) {
            return Response.ok(snapshot, Binary.MEDIA_TYPE).build();
        }
        History history = StoredSnapshot.read(snapshot).history();
        return Response.ok(new Data(
                        Hourly.instant(history.firstHour()),
                        withNulls(history.price()),
                        withNulls(history.of(Series.WIND)),
                        history.outputs().contains(Series.SOLAR) ? withNulls(history.of(Series.SOLAR)) : null))
                .build();
    }

    @GET
    @Path("markets/{id}/models/{version}/backtest")
    public Record backtest(
            @PathParam("id") String id,
            @PathParam("version") String version,
            @QueryParam("method") @Nullable String method,
            @QueryParam("forward") boolean forward) {
        String name = Objects.requireNonNullElse(method, Words.of(forward ? PathMethod.OUTLOOK : PathMethod.EMPIRICAL));

        PathMethod chosen = Stream.of(PathMethod.values())
                .filter(known -> known != PathMethod.REPLAY && Words.of(known).equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInput("method", "must be outlook, empirical, jump_diffusion or resample_years."));
        byte[] stored = models.snapshot(id, version);
        return forward
                ? trials.get(
                        stored,
                        "forward " + name,
                        snapshot -> ForwardTest.of(snapshot, new PathRequest.FromHistory(chosen)))
                : trials.get(stored, "backtest " + name, snapshot -> Backtest.of(snapshot, chosen));
    }

    @GET
    @Path("markets/{id}/models/{version}/outlook")
    public Record outlook(@PathParam("id") String id, @PathParam("version") String version) {
        return trials.get(models.snapshot(id, version), "fan", OutlookFan::of);
    }

    private static List<@Nullable Double> withNulls(double[] values) {
        List<@Nullable Double> list = new ArrayList<>();
        Arrays.stream(values).forEach(value -> list.add(Double.isNaN(value) ? null : value));
        return list;
    }
}
