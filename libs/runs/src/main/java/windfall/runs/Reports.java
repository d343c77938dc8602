package windfall.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.MarketRef;
import windfall.contracts.events.Page;
import windfall.contracts.events.ProgressEvent;
import windfall.contracts.events.RunHeader;
import windfall.contracts.events.Status;
import windfall.contracts.events.Topic;
import windfall.contracts.input.KeyPath;
import windfall.contracts.stored.StoredRequest;
import windfall.engine.project.Project;
import windfall.kit.http.Paging;
import windfall.kit.http.Refusal;
import windfall.kit.kafka.Message;
import windfall.outbox.Outbox;

/** A run as others see it: its document, its line in a list, and its events. */
@Singleton
public class Reports {
    /** Leaves room for the headers under Kafka's default limit. */
    private static final int MAX_SUMMARY_BYTES = 800_000;

    private final RunKind.Names names;
    private final Runs runs;
    private final Outbox outbox;
    private final String publicUrl;

    Reports(RunKind kind, Runs runs, Outbox outbox, @ConfigProperty(name = "windfall.public-url") String publicUrl) {
        this.names = kind.names();
        this.runs = runs;
        this.outbox = outbox;
        this.publicUrl = publicUrl.replaceAll("/+$", "");
    }

    String path(String id) {
        return "/api/v1/" + names.route() + "/" + id;
    }

    /** The status, the request and, once done, the result. */
    @Transactional
    public ObjectNode document(String id) {
        Run run = runs.findByIdOptional(id).orElseThrow(() -> Refusal.notFound(names.noun(), id));
        ObjectNode document = header(run);
        if (run.request != null) {
            StoredRequest request = run.request();
            document.set("warnings", Json.MAPPER.valueToTree(request.warnings()));
            if (run.status == Status.DONE) {
                runs.result(run).ifPresent(document::setAll);
            }
            document.set(names.requestKey(), request.document());
            if (request.written() != null) {
                document.set(names.requestKey() + "_as_written", request.written());
            }
        }
        return document;
    }

    /** The document of a run that is done. */
    public ObjectNode finished(String id) {
        ObjectNode document = document(id);
        String status = document.path("status").asText();
        if (!status.equals(Status.DONE.word())) {
            throw new Refusal(409, "This " + names.noun() + " is " + status + ", and has no result.");
        }
        return document;
    }

    /** It is empty for a run that is not done, or that an earlier release finished. */
    @Transactional
    public Optional<byte[]> attachment(String id) {
        return runs.attachment(id);
    }

    /** Newest first. */
    @Transactional
    Page<ObjectNode> list(RunFilter filter, Paging paging) {
        var query = runs.find(filter.condition() + " order by createdAt desc, id", filter.parameters());
        return paging.page(
                query.range(paging.offset(), paging.offset() + paging.limit() - 1).list().stream()
                        .map(this::line)
                        .toList(),
                query.count());
    }

    private ObjectNode line(Run run) {
        return run.headline == null ? header(run) : header(run).setAll(Json.read(run.headline, ObjectNode.class));
    }

    private ObjectNode header(Run run) {
        MarketRef market = run.marketId == null || run.marketVersion == null
                ? null
                : new MarketRef(run.marketId, run.marketVersion);
        return Json.MAPPER.valueToTree(new RunHeader(
                Project.SCHEMA_VERSION,
                run.id,
                run.name,
                run.status,
                run.error,
                run.errorKind,
                run.watchId,
                run.createdAt,
                run.finishedAt,
                run.progress(),
                market,
                run.engineVersion,
                publicUrl + path(run.id)));
    }

    /** The keys of a result that a list shows; of a distribution, only its mean and range. */
    String headline(ObjectNode result) {
        ObjectNode headline = result.deepCopy().retain(names.headline());
        headline.forEach(value -> {
            if (value instanceof ObjectNode block) {
                block.remove(List.of("histogram", "percentiles"));
            }
        });
        return Json.text(headline);
    }

    void announceProgress(Run run) {
        run.announcedAt = Run.now();
        if (names.progress() != null) {
            publish(
                    names.progress(),
                    run,
                    new ProgressEvent(
                            Project.SCHEMA_VERSION, run.id, run.name, run.status, run.watchId, run.progress()));
        }
    }

    void announceEnd(Run run) {
        ObjectNode summary = header(run);
        runs.result(run).ifPresent(summary::setAll);
        names.bulky().forEach(key -> KeyPath.of(key).removeFrom(summary));
        publish(names.results(), run, Json.bytes(summary).length > MAX_SUMMARY_BYTES ? line(run) : summary);
    }

    void announceDeletion(Run run) {
        publish(names.results(), run, null);
    }

    /** Subscribers never hear of a quick estimate. */
    private void publish(Topic topic, Run run, @Nullable Object event) {
        if (!run.estimate) {
            outbox.add(Message.event(topic, run.id, event));
        }
    }
}
