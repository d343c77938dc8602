package windfall.markets.history;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.series.Calendar;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.kit.http.Refusal;
import windfall.outbox.Chores;

/** The markets and their hours. Every method must be called in a transaction. */
@ApplicationScoped
public class Histories implements PanacheRepositoryBase<StoredMarket, String> {
    private static final int MAX_MARKETS = 10_000;

    public StoredMarket get(String id) {
        return findByIdOptional(id).filter(market -> !market.deleted).orElseThrow(() -> Refusal.notFound("market", id));
    }

    public Optional<StoredMarket> lock(String id) {
        Chores.takeTurns(getEntityManager(), id);
        return findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
    }

    public StoredMarket lockExisting(String id) {
        return lock(id).filter(market -> !market.deleted).orElseThrow(() -> Refusal.notFound("market", id));
    }

    /** Locks the market, and creates it if it is new. The zone and currency are only for that case. */
    public StoredMarket lockOrCreate(String id, @Nullable String timeZone, @Nullable String currency) {
        Optional<StoredMarket> found = lock(id);
        if (found.isPresent() && !found.get().deleted) {
            return found.get();
        }
        if (count("deleted", false) >= MAX_MARKETS) {
            throw new Refusal(409, "There are " + MAX_MARKETS + " markets, which is the limit. Delete some.");
        }
        StoredMarket market = found.orElseGet(StoredMarket::new);
        market.id = id;
        market.deleted = false;
        market.timeZone = Objects.requireNonNullElse(timeZone, "UTC");
        market.currency = Objects.requireNonNullElse(currency, "EUR");
        market.readingWarnings = "";
        market.solarWarnings = "";
        market.changed();
        persistAndFlush(market);
        return market;
    }

    /** A change of either calls for a new fit. */
    public void configure(StoredMarket market, @Nullable String timeZone, @Nullable String currency) {
        String zone = Objects.requireNonNullElse(timeZone, market.timeZone);
        String money = Objects.requireNonNullElse(currency, market.currency);
        if (!zone.equals(market.timeZone) || !money.equals(market.currency)) {
            market.timeZone = zone;
            market.currency = money;
            market.changed();
        }
    }

    public static void requireCurrency(StoredMarket market, String currency) {
        if (!currency.equals(market.currency)) {
            throw new InvalidInput(
                    "currency",
                    "These prices are in " + currency + ", but the market " + market.id + " is in " + market.currency
                            + ". Windfall does not convert; use another market or column.");
        }
    }

    public HistoryEdit edit(StoredMarket market) {
        return new HistoryEdit(getEntityManager(), market);
    }

    public History history(StoredMarket market) {
        long first = market.firstHour == null ? 0 : market.firstHour.getEpochSecond() / 3600;
        int size = market.lastHour == null ? 0 : (int) (market.lastHour.getEpochSecond() / 3600 - first + 1);
        Map<Series, double[]> values = new EnumMap<>(Series.class);
        Map<String, double[]> byKey = new HashMap<>();
        for (Series series : Series.values()) {
            if (series != Series.SOLAR || market.solarHours > 0) {
                double[] hours = new double[size];
                Arrays.fill(hours, Double.NaN);
                values.put(series, hours);
                byKey.put(series.key(), hours);
            }
        }
        for (HourBlock block : getEntityManager()
                .createQuery("from HourBlock where marketId = ?1", HourBlock.class)
                .setParameter(1, market.id)
                .getResultList()) {
            int from = (int) Math.max(0, first - block.firstHour);
            int at = (int) (block.firstHour + from - first);
            System.arraycopy(
                    block.content().hours(),
                    from,
                    Objects.requireNonNull(byKey.get(block.series)),
                    at,
                    Math.min(HourBlock.HOURS - from, size - at));
        }
        // The offset is that at the end of the price and the wind, so that later solar hours cannot move it.
        History windy = new History(first, 0, values).only(Set.of(Series.WIND));
        return new History(
                first, Calendar.standardOffset(ZoneId.of(market.timeZone), windy.firstHour() + windy.size()), values);
    }

    /** Its model versions stay for as long as runs refer to them. */
    public void erase(StoredMarket market) {
        getEntityManager()
                .createQuery("delete from HourBlock where marketId = ?1")
                .setParameter(1, market.id)
                .executeUpdate();
        market.deleted = true;
        market.version = null;
        market.contentHash = null;
        market.firstHour = null;
        market.lastHour = null;
        market.pendingSince = null;
        market.lacks = null;
        market.priceHours = 0;
        market.windHours = 0;
        market.solarHours = 0;
        market.revision++;
    }
}
