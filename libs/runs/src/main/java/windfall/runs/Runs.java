package windfall.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.Session;
import windfall.contracts.Json;
import windfall.contracts.events.ChunkMessage;
import windfall.contracts.events.MarketRef;
import windfall.contracts.events.Status;
import windfall.contracts.wire.Wire;
import windfall.engine.simulation.wire.Chunk;

/** The tables of runs. */
@ApplicationScoped
public class Runs implements PanacheRepositoryBase<Run, String> {
    private static final int CHUNK_PAGE = 32;

    Optional<Run> lock(String id) {
        return findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
    }

    long active() {
        return count("status in ?1", List.of(Status.QUEUED, Status.RUNNING));
    }

    void insert(Run run, List<MarketRef> markets) {
        persistAndFlush(run);
        for (MarketRef market : markets) {
            getEntityManager()
                    .createNativeQuery("insert into run_market values (?1, ?2, ?3)")
                    .setParameter(1, run.id)
                    .setParameter(2, market.id())
                    .setParameter(3, market.version())
                    .executeUpdate();
        }
    }

    /** Every model version that some run refers to. */
    List<MarketRef> markets() {
        return getEntityManager()
                .unwrap(Session.class)
                .createNativeQuery("select distinct market_id, market_version from run_market", Object[].class)
                .getResultList()
                .stream()
                .map(row -> new MarketRef((String) row[0], (Integer) row[1]))
                .toList();
    }

    Optional<WorkItem> item(Run run, int position) {
        return Optional.ofNullable(getEntityManager().find(WorkItem.class, new WorkItem.Position(run.id, position)));
    }

    /** The batches from one position to another, both included, that have no answer yet. */
    List<WorkItem> unanswered(Run run, int first, int last) {
        return getEntityManager()
                .createQuery(
                        "from WorkItem where runId = ?1 and position between ?2 and ?3 and chunk is null order by position",
                        WorkItem.class)
                .setParameter(1, run.id)
                .setParameter(2, first)
                .setParameter(3, last)
                .getResultList();
    }

    List<WorkItem.Position> overdue(int most) {
        return getEntityManager()
                .createQuery(
                        "select runId, position from WorkItem where dueAt < ?1 order by dueAt", WorkItem.Position.class)
                .setParameter(1, Instant.now())
                .setMaxResults(most)
                .getResultList();
    }

    /** In index order, a page at a time, so that a large run needs no more memory than a small one. */
    Iterable<Chunk> chunks(Run run) {
        return () -> new Iterator<>() {
            private final Deque<byte[]> page = new ArrayDeque<>();
            private int position;

            @Override
            public boolean hasNext() {
                return position < run.batches;
            }

            @Override
            public Chunk next() {
                if (page.isEmpty()) {
                    page.addAll(getEntityManager()
                            .createQuery(
                                    "select chunk from WorkItem where runId = ?1 and position >= ?2 order by position",
                                    byte[].class)
                            .setParameter(1, run.id)
                            .setParameter(2, position)
                            .setMaxResults(CHUNK_PAGE)
                            .getResultList());
                }
                position++;
                return Objects.requireNonNull(
                        Wire.read(page.remove(), ChunkMessage.class).chunk());
            }
        };
    }

    void dropWork(Run run) {
        flush();
        getEntityManager()
                .createQuery("delete from WorkItem where runId = ?1")
                .setParameter(1, run.id)
                .executeUpdate();
    }

    Optional<ObjectNode> result(Run run) {
        return Optional.ofNullable(getEntityManager().find(RunResult.class, run.id))
                .map(result -> Json.read(result.document, ObjectNode.class));
    }

    Optional<byte[]> attachment(String id) {
        return Optional.ofNullable(getEntityManager().find(RunAttachment.class, id))
                .map(stored -> stored.content);
    }

    void attach(Run run, byte[] content) {
        RunAttachment attachment = new RunAttachment();
        attachment.id = run.id;
        attachment.content = content;
        getEntityManager().persist(attachment);
    }

    void store(Run run, ObjectNode document) {
        RunResult result = new RunResult();
        result.id = run.id;
        result.document = Json.text(document);
        getEntityManager().persist(result);
    }
}
