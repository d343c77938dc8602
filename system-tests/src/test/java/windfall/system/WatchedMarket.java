package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;

/** A market that grows by an hour at a time, and a watch on it. */
final class WatchedMarket {
    private static final String ID = "growing";

    private final Cluster cluster;
    private final JsonNode start;
    private int added;

    WatchedMarket(Cluster cluster) {
        this.cluster = cluster;
        cluster.web.uploadSynthetic(ID);
        start = cluster.web.get("markets/" + ID).json();
        assertThat(cluster.web
                        .call("PUT", "watches/" + ID + "?min_interval_seconds=1", Web.small("market={id: " + ID + "}"))
                        .status())
                .isBetween(200, 201);
    }

    void grow() {
        added++;
        cluster.bus.observe(ID, Instant.parse(start.path("last_hour").asText()).plusSeconds(3600L * added), 40 + added);
    }

    /** No hour is lost, no version is valued twice, and each run has the bits of a direct one. Returns the number of runs. */
    int assertTheWatchHasFollowed() {
        Web web = cluster.web;
        int newest = Web.until(
                        () -> web.get("markets/" + ID).json(),
                        market -> market.path("price_hours").asInt()
                                        == start.path("price_hours").asInt() + added
                                && !market.path("fit_pending").asBoolean())
                .path("version")
                .asInt();
        Web.until(() -> web.get("watches/" + ID).json().path("valued_version").asInt(), version -> version == newest);
        List<JsonNode> runs = web.get("valuations?limit=500&watch_id=" + ID)
                .json()
                .path("items")
                .valueStream()
                .map(run -> web.ended("valuations/" + run.path("id").asText()))
                .toList();
        assertThat(runs)
                .extracting(run -> run.at("/market_model/version").asInt())
                .doesNotHaveDuplicates()
                .contains(newest);
        assertThat(runs)
                .allSatisfy(run -> assertThat(run.path("npv"))
                        .isEqualTo(web.done(
                                        "valuations",
                                        Web.small("market={id: " + ID + ", version: " + run.at("/market_model/version")
                                                + "}"))
                                .path("npv")));
        return runs.size();
    }
}
