package windfall.markets;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import windfall.contracts.Json;
import windfall.contracts.events.MarketSettings;
import windfall.contracts.events.Observations;
import windfall.contracts.input.Messages;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.project.ProjectRules;
import windfall.kit.kafka.DeadLetterTopic;
import windfall.kit.kafka.Inbox;
import windfall.kit.kafka.Message;
import windfall.markets.history.Histories;
import windfall.markets.history.HistoryEdit;
import windfall.reading.Samples;
import windfall.reading.screening.Screen;

/** Takes live observations into stored history. A poll's messages are stored together, in their order. */
@Singleton
class Feed {
    private final Histories histories;
    private final Inbox inbox;
    private final DeadLetterTopic deadLetters;

    /** A checked message. */
    private record Update(
            ConsumerRecord<byte[], byte[]> record, String market, Observations message, List<Screen.Value> values) {}

    /** The part of a message that looks wrong. */
    private record Held(ConsumerRecord<byte[], byte[]> record, Observations values, String cause) {}

    Feed(Histories histories, Inbox inbox, DeadLetterTopic deadLetters) {
        this.deadLetters = deadLetters;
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
        List<Held> held = new ArrayList<>();
        QuarkusTransaction.requiringNew()
                .run(() -> byMarket.forEach((id, updates) -> {
                    HistoryEdit edit = histories.edit(histories.lockOrCreate(
                            id,
                            updates.get(0).message().timeZone(),
                            updates.get(0).message().currency()));
                    updates.forEach(update -> apply(update, edit).ifPresent(held::add));
                    edit.save();
                }));
        // The offsets are committed only after this, so a crash here loses nothing.
        held.forEach(own -> inbox.patiently(() -> deadLetters.holdBack(own.record, Json.bytes(own.values), own.cause)));
    }

    private static Optional<Held> apply(Update update, HistoryEdit edit) {
        Observations message = update.message();
        if (message.currency() != null) {
            Histories.requireCurrency(edit.market(), message.currency());
        }
        List<Screen.Objection> objections =
                Message.header(update.record, DeadLetterTopic.CONFIRMED_HEADER).equals("true")
                        ? List.of()
                        : Screen.of(update.values, edit::at, edit.market().currency, Instant.now());
        List<Observations.Observation> held = new ArrayList<>();
        for (Screen.Value value : update.values) {
            if (objections.stream()
                    .anyMatch(
                            own -> own.series() == value.series() && own.hours().contains(value.hour()))) {
                held.add(Observations.Observation.of(
                        value.series(), Samples.instant(value.startMinute()), value.minutes(), value.amount()));
            } else {
                edit.put(value.series(), value.startMinute(), value.minutes(), value.amount());
            }
        }
        return objections.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Held(
                                update.record,
                                new Observations(update.market, message.timeZone(), edit.market().currency, held),
                                objections.stream()
                                        .limit(10)
                                        .map(Object::toString)
                                        .collect(
                                                Collectors.joining(
                                                        " ",
                                                        "Held back from the market " + update.market + ". ",
                                                        " The rest of the message is stored. If these values are true, replay this dead letter."))));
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
        List<Screen.Value> all = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Observations.Observation value = values.get(i);
            long start = minute(value.time(), "observations[" + i + "].time", findings);
            value.bySeries()
                    .forEach((series, amount) -> all.add(new Screen.Value(series, start, value.minutes(), amount)));
        }
        findings.throwIfAny();
        return new Update(record, market, message, all);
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
