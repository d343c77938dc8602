package windfall.markets;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.events.MarketSettings;
import windfall.contracts.events.Observations;
import windfall.contracts.input.Messages;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.project.ProjectRules;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.markets.history.Histories;
import windfall.markets.history.HistoryEdit;

/** Takes live observations into stored history. A poll's messages are stored together, in their order. */
@Singleton
class Feed {
    private final Histories histories;
    private final Inbox inbox;

    /** A checked message. */
    private record Update(String market, Observations message, long[] startMinutes) {}

    Feed(Histories histories, Inbox inbox) {
        this.histories = histories;
        this.inbox = inbox;
    }

    @Incoming("observations")
    @Blocking
    void receive(ConsumerRecords<byte[], byte[]> poll) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        poll.forEach(records::add);
        try {
            inbox.patiently(() -> store(records));
        } catch (RuntimeException some) {
            // Nothing was stored. One at a time, the bad ones go to the dead letters and the rest get through.
            records.forEach(record -> inbox.handle(record, () -> store(List.of(record))));
        }
    }

    private void store(List<ConsumerRecord<byte[], byte[]>> records) {
        // Markets are locked in the order of their ids, so that two replicas cannot deadlock.
        Map<String, List<Update>> byMarket = records.stream()
                .map(Feed::check)
                .collect(Collectors.groupingBy(Update::market, TreeMap::new, Collectors.toList()));
        QuarkusTransaction.requiringNew()
                .run(() -> byMarket.forEach((id, updates) -> {
                    HistoryEdit edit = histories.edit(histories.lockOrCreate(
                            id,
                            updates.get(0).message().timeZone(),
                            updates.get(0).message().currency()));
                    updates.forEach(update -> apply(update, edit));
                    edit.save();
                }));
    }

    private static void apply(Update update, HistoryEdit edit) {
        Observations message = update.message();
        if (message.currency() != null) {
            Histories.requireCurrency(edit.market(), message.currency());
        }
        for (int i = 0; i < update.startMinutes().length; i++) {
            Observations.Observation value = message.observations().get(i);
            long start = update.startMinutes()[i];
            value.bySeries().forEach((series, amount) -> {
                edit.makeRoom(Math.floorDiv(start, 60), Math.floorDiv(start + value.minutes() - 1, 60));
                edit.put(series, start, value.minutes(), amount);
            });
        }
    }

    private static Update check(ConsumerRecord<byte[], byte[]> record) {
        Observations message = Messages.read(Message.body(record), Observations.class);
        Findings findings = new Findings();
        String market = Objects.requireNonNullElse(message.market(), Message.key(record));
        findings.refuseIf(!ProjectRules.ID.matcher(market).matches(), "market", ProjectRules.ID_RULE);
        new MarketSettings(message.timeZone(), message.currency()).check(findings);
        List<Observations.Observation> values = message.observations();
        findings.refuseIf(
                !values.isEmpty()
                        && values.stream().allMatch(value -> value.bySeries().isEmpty()),
                "observations",
                "have neither a price_per_mwh nor a wind_capacity_factor nor a solar_capacity_factor. Check the keys' spelling.");
        long[] starts = IntStream.range(0, values.size())
                .mapToLong(i -> minute(values.get(i).time(), "observations[" + i + "].time", findings))
                .toArray();
        findings.throwIfAny();
        return new Update(market, message, starts);
    }

    private static long minute(String text, String key, Findings findings) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(text);
            findings.refuseIf(
                    !Quantity.YEAR.allows(time.getYear()) || time.getSecond() != 0 || time.getNano() != 0,
                    key,
                    "must be a whole minute from 1950 to 2200.");
            return time.toEpochSecond() / 60;
        } catch (DateTimeException e) {
            findings.refuse(key, Words.quote(text) + " is not a time with a zone, such as 2026-01-01T00:00:00Z.");
            return 0;
        }
    }
}
