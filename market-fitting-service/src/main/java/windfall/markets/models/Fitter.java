package windfall.markets.models;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.MarketModel;
import windfall.contracts.stored.StoredHistory;
import windfall.contracts.stored.StoredSnapshot;
import windfall.engine.markets.Coverage;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.project.Project;
import windfall.engine.series.History;
import windfall.kit.http.Refusal;
import windfall.markets.history.Histories;
import windfall.markets.history.StoredMarket;
import windfall.outbox.Chores;

/** Fits markets whose history has changed. The fit itself holds no lock, so the feed goes on meanwhile. */
@Singleton
public class Fitter {
    /** A market that has found no room for this long is not passed by others any more. */
    private static final Duration STARVED = Duration.ofMinutes(10);

    private static final int KEPT_HOURS = 500_000;

    private static final int TRIES = 5;

    /** It takes back a change that would drop hours which are in no version yet. */
    public static final class Unfitted extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final FitTurns turns = new FitTurns();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** By market, the last fit whose fidelity was measured. */
    private final Cache<String, MarketFit> measured = Caffeine.newBuilder()
            .maximumWeight(KEPT_HOURS)
            .<String, MarketFit>weigher((id, fit) -> fit.snapshot().history().size())
            .build();

    private final Histories histories;
    private final Models models;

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
            int lastVersion,
            @Nullable String fittedHash) {
        String hash() {
            return StoredHistory.hash(history, timeZone, currency);
        }
    }

    Fitter(Histories histories, Models models, Config config, MeterRegistry metrics) {
        this.histories = histories;
        this.models = models;

        quietPeriod = config.getValue("windfall.fit-quiet-period", Duration.class);
        longestDelay = config.getValue("windfall.fit-longest-delay", Duration.class);
        fits = Counter.builder("windfall.fits")
                .description("Model versions made")
                .register(metrics);
    }

    /** Waits for a lull in the changes, but not for ever. */
    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void fitPending() {
        Chores.attempt(() -> {
            for (StoredMarket market : Chores.inTransaction(() -> histories.list(
                    "pendingSince is not null and (changedAt < ?1 or pendingSince < ?2) order by pendingSince",
                    Instant.now().minus(quietPeriod),
                    Instant.now().minus(longestDelay)))) {
                if (turns.tryTake(market.id, market.years())) {
                    threads.execute(() -> Chores.attempt(() -> fitInTurn(market.id)));
                } else if (!turns.isTaken(market.id)
                        && Objects.requireNonNull(market.pendingSince)
                                .isBefore(Instant.now().minus(STARVED))) {
                    break;
                }
            }
        });
    }

    void stop(@Observes ShutdownEvent event) {
        threads.shutdownNow();
    }

    /** Fits any pending changes now. Unchanged data makes no version. */
    public void fit(String id) {
        Chores.inTransaction(() -> histories.findByIdOptional(id).filter(market -> market.pendingSince != null))
                .ifPresent(market -> {
                    turns.take(id, market.years());
                    fitInTurn(id);
                });
    }

    /**
     * Fits what is pending, and then makes a change in one transaction. The feed goes on during a fit, so a change that drops hours asks
     * {@link #isPending} first, and throws {@link Unfitted} to be tried again.
     */
    public <T> T afterFit(String id, Supplier<T> change) {
        for (int tried = 0; tried < TRIES; tried++) {
            fit(id);
            try {
                return Chores.inTransaction(change::get);
            } catch (Unfitted again) {
                Log.debugf("The market %s changed during its fit", id);
            }
        }
        throw new Refusal(
                409,
                "The market " + id
                        + " gets new hours faster than it is fitted, and this change could lose them. Nothing was changed. Try again, or pause its feed.");
    }

    /** The same for a change that is made only when every stored hour has been through a fit. */
    public <T> T whenFitted(String id, Supplier<T> change) {
        return afterFit(id, () -> {
            if (isPending(id)) {
                throw new Unfitted();
            }
            return change.get();
        });
    }

    /** Locks the market until the transaction ends, and says whether it has changes that no fit has seen. */
    public boolean isPending(String id) {
        return histories.lock(id).filter(market -> market.pendingSince != null).isPresent();
    }

    private void fitInTurn(String id) {
        try {
            pending(id).ifPresent(this::fit);
        } finally {
            turns.giveBack(id);
        }
    }

    private Optional<Input> pending(String id) {
        return Chores.inTransaction(() -> histories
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
                        market.lastVersion,
                        market.contentHash)));
    }

    private MarketFit fitted(Input input) {
        Optional<MarketFit> near =
                Optional.ofNullable(measured.getIfPresent(input.id)).filter(fit -> fit.isNear(input.history));
        MarketFit fit = MarketFit.of(input.history, near);
        if (near.isEmpty()) {
            measured.put(input.id, fit);
        }
        return fit;
    }

    private void fit(Input input) {
        String lacks = Coverage.marketLacks(input.history());
        MarketFit fit = null;
        try {
            fit = lacks != null || input.hash().equals(input.fittedHash()) ? null : fitted(input);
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
                        .filter(market -> market.pendingSince != null
                                && market.lastVersion == input.lastVersion()
                                && Objects.equals(market.contentHash, input.fittedHash()))
                        .ifPresent(market -> {
                            market.lacks = problem;
                            market.pendingSince = market.revision == input.revision() ? null : Instant.now();
                            if (fitted != null) {
                                publish(market, input, fitted);
                            }
                        }));
    }

    private void publish(StoredMarket market, Input input, MarketFit fit) {

        // Publishing sets the number, the time and the address.
        MarketModel document = new MarketModel(
                Project.SCHEMA_VERSION,
                market.id,
                0,
                Instant.EPOCH,
                null,
                input.timeZone(),
                input.currency(),
                MarketModel.Prices.of(fit),
                MarketModel.Wind.of(fit),
                MarketModel.Solar.of(fit, input.solarWarnings()),
                MarketModel.Shapes.of(fit),
                Stream.concat(input.warnings().stream(), fit.warnings().stream())
                        .toList(),
                "");
        models.publish(
                market,
                input.hash(),
                new Models.Version(
                        Json.MAPPER.valueToTree(document),
                        StoredSnapshot.bytes(fit.snapshot()),
                        String.join("\n", input.warnings()),
                        String.join("\n", input.solarWarnings())));
        fits.increment();
    }
}
