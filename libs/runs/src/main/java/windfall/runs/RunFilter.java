package windfall.runs;

import io.quarkus.panache.common.Parameters;
import jakarta.ws.rs.core.UriInfo;
import java.util.Optional;
import java.util.stream.Stream;
import windfall.contracts.events.Status;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Require;
import windfall.kit.http.Requests;

/**
 * The runs that a list is to show.
 *
 * @param search a part of the name or the id, in any case
 */
record RunFilter(
        Optional<Status> status, Optional<String> watchId, Optional<String> marketId, Optional<String> search) {
    private static final int LONGEST_SEARCH = 200;

    static RunFilter of(UriInfo uri) {
        return new RunFilter(
                given(uri, "status").map(RunFilter::status),
                given(uri, "watch_id").map(id -> Requests.id("watch_id", id)),
                given(uri, "market_id").map(id -> Requests.id("market_id", id)),
                given(uri, "search").map(RunFilter::search));
    }

    private static Optional<String> given(UriInfo uri, String name) {
        return Optional.ofNullable(uri.getQueryParameters().getFirst(name)).filter(text -> !text.isEmpty());
    }

    private static Status status(String word) {
        return Stream.of(Status.values())
                .filter(value -> value.word().equals(word))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInput("status", "must be one of queued, running, done, failed and cancelled."));
    }

    private static String search(String text) {
        Require.that(
                text.length() <= LONGEST_SEARCH && text.indexOf(0) < 0,
                "search",
                "can have " + LONGEST_SEARCH + " characters, and no NUL. Search for a part of the name.");
        return text.strip();
    }

    /** The search has no wildcards, so a per cent sign finds itself. */
    String condition() {
        return "estimate = false"
                + (status.isPresent() ? " and status = :status" : "")
                + (watchId.isPresent() ? " and watchId = :watch" : "")
                + (marketId.isPresent() ? " and marketId = :market" : "")
                + (search.isPresent()
                        ? " and (locate(lower(:search), lower(name)) > 0 or locate(lower(:search), lower(id)) > 0)"
                        : "");
    }

    Parameters parameters() {
        Parameters parameters = new Parameters();
        status.ifPresent(value -> parameters.and("status", value));
        watchId.ifPresent(value -> parameters.and("watch", value));
        marketId.ifPresent(value -> parameters.and("market", value));
        search.ifPresent(value -> parameters.and("search", value));
        return parameters;
    }
}
