package windfall.markets.models;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.MarketModel;
import windfall.contracts.events.Topic;
import windfall.contracts.stored.StoredHistory;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.project.Project;
import windfall.engine.series.History;
import windfall.kit.kafka.Message;
import windfall.markets.history.Histories;
import windfall.markets.history.StoredMarket;
import windfall.outbox.Chores;
import windfall.outbox.Outbox;

/** Fits markets whose history has changed. The fit itself holds no lock, so the feed goes on meanwhile. */
@Singleton
public class Fitter {
    private final Histories histories;
    private final Models models;
    private final Outbox outbox;
    private final Duration quietPeriod;
    private final Duration longestDelay;
    private final Counter fits;

    /** A market's history at one revision. */
    private record Input(
            String id,
            long revision,
            String timeZone,
            String currency,
            List<String> warnings,
            List<String> solarWarnings,
            History history,
            @Nullable String fittedHash) {
        String hash() {
            return StoredHistory.hash(history, timeZone, currency);
        }
    }

    Fitter(Histories histories, Models models, Outbox outbox, Config config, MeterRegistry metrics) {
        this.histories = histories;
        this.models = models;
        this.outbox = outbox;
        quietPeriod = config.getValue("windfall.fit-quiet-period", Duration.class);
        longestDelay = config.getValue("windfall.fit-longest-delay", Duration.class);
        fits = Counter.builder("windfall.fits")
                .description("Model versions made")
                .register(metrics);
    }

    /** Waits for a lull in the changes, but not for ever. */
    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void fitPending() {
        Chores.attempt(() -> Chores.inTransaction(() -> histories.list(
                        "pendingSince is not null and (changedAt < ?1 or pendingSince < ?2)",
                        Instant.now().minus(quietPeriod),
                        Instant.now().minus(longestDelay)))
                .forEach(market -> fit(market.id)));
    }

    /** One at a time, which bounds the memory. Unchanged data makes no version. */
    public synchronized void fit(String id) {
        Chores.inTransaction(() -> histories
                        .lock(id)
                        .filter(market -> market.pendingSince != null)
                        .map(market -> new Input(
                                id,
                                market.revision,
                                market.timeZone,
                                market.currency,
                                market.readingWarnings.lines().toList(),
                                market.solarWarnings.lines().toList(),
                                histories.history(market),
                                market.contentHash)))
                .ifPresent(this::fit);
    }

    private void fit(Input input) {
        String lacks = Coverage.marketLacks(input.history());
        MarketFit fit = null;
        try {
            fit = lacks != null || input.hash().equals(input.fittedHash()) ? null : MarketFit.of(input.history());
        } catch (RuntimeException failure) {
            Log.errorf(failure, "The market %s could not be fitted", input.id());
            lacks = "The history could not be fitted: " + failure.getMessage();
        }
        String problem = lacks;
        MarketFit fitted = fit;
        QuarkusTransaction.requiringNew()
                .run(() -> histories
                        .lock(input.id())
                        // Another replica may have fitted it meanwhile, and then it is theirs or the next turn's.
                        .filter(market ->
                                market.pendingSince != null && Objects.equals(market.contentHash, input.fittedHash()))
                        .ifPresent(market -> {
                            market.lacks = problem;
                            market.pendingSince = market.revision == input.revision() ? null : Instant.now();
                            if (fitted != null) {
                                publish(market, input, fitted);
                            }
                        }));
    }

    private void publish(StoredMarket market, Input input, MarketFit fit) {

        int version = ++market.lastVersion;
        market.version = version;
        market.contentHash = input.hash();

        MarketModel document = new MarketModel(
                Project.SCHEMA_VERSION,
                market.id,
                version,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                input.timeZone(),
                input.currency(),
                MarketModel.Prices.of(fit),
                MarketModel.Wind.of(fit),
                MarketModel.Solar.of(fit, input.solarWarnings()),
                MarketModel.Shapes.of(fit),
                Stream.concat(input.warnings().stream(), fit.warnings().stream())
                        .toList(),
                "/api/v1/markets/" + market.id + "/models/" + version + "/data");
        models.add(document, fit.snapshot());
        outbox.add(Message.event(Topic.MARKET_MODELS, market.id, document));
        fits.increment();
    }
}
