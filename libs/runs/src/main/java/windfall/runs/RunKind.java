package windfall.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.MarketRef;
import windfall.contracts.events.Topic;
import windfall.contracts.stored.StoredRequest;
import windfall.engine.study.Study;

/** What differs between valuations and options. Each of the two services supplies one. */
public interface RunKind {

    /**
     * The names of a kind of run.
     *
     * @param noun one run, in messages
     * @param route its path under /api/v1
     * @param requestKey the key under which a result repeats its request
     * @param headline the keys of a result that a list shows
     * @param bulky the keys that a summary on a topic leaves out
     */
    record Names(
            String noun,
            String route,
            String requestKey,
            Topic results,
            @Nullable Topic progress,
            List<String> headline,
            List<String> bulky) {}

    /**
     * A request that can be run.
     *
     * @param document with its defaults filled in and its market versions pinned
     * @param written as it was sent
     * @param markets the project's own first
     * @param seconds the estimated work on one core
     */
    record Request(
            String name,
            ObjectNode document,
            ObjectNode written,
            List<String> warnings,
            List<MarketRef> markets,
            int paths,
            double seconds) {

        /** Whether its project has a target for its standard error, so that far less work may do. */
        boolean mayStopEarly() {
            return document.findPath("target_standard_error").isNumber();
        }

        /** With these before its own. */
        public Request withWarnings(List<String> first) {
            List<String> all =
                    Stream.concat(first.stream(), warnings.stream()).distinct().toList();
            return new Request(name, document, written, all, markets, paths, seconds);
        }
    }

    Names names();

    /** Throws {@link InvalidInput} if it cannot be run */
    Request accept(ObjectNode document);

    Study<?> study(StoredRequest request);

    /** What is stored of a study's result beside its document. */
    default Optional<byte[]> attachment(Object result) {
        return Optional.empty();
    }
}
