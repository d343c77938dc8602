package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import windfall.contracts.Cases;
import windfall.contracts.events.Topic;

/** Runs of every kind, which must each end once and with the bits of an undisturbed run. */
final class Workload {
    private final Cluster cluster;
    private final List<Kind> kinds = new ArrayList<>();
    private final Map<String, Kind> accepted = new LinkedHashMap<>();

    private record Kind(String route, ObjectNode request, String figures) {}

    /** Makes the undisturbed runs on version 1 of a market: a sweep, an option, a hybrid plant and a solve, or the first of those. */
    Workload(Cluster cluster, String market, int count) {
        this.cluster = cluster;
        String pinned = "market={id: " + market + ", version: 1}";
        ObjectNode sweep = Web.small(pinned, "lifetime_years=12", "simulation.paths=1024");
        List<ObjectNode> requests = List.of(
                sweep,
                Cases.example("whole-project.option", "wait_years=2")
                        .set("project", Cases.with(sweep, "simulation.paths=256")),
                Cases.example(
                        "refinery-contract",
                        pinned,
                        "solar=null",
                        "uncertain=null",
                        "lifetime_years=2",
                        "hydrogen.contract.years=2",
                        "finance={discount_rate: 0.08}"),
                Cases.example(
                        "premium-bid",
                        pinned,
                        "solar=null",
                        "uncertain={electrolyser.capex_per_kw: {sd: 0.1}}",
                        "lifetime_years=10",
                        "finance.depreciation_years=8",
                        "finance.debt.years=8",
                        "solve.to=20",
                        "simulation.paths=128"));
        for (ObjectNode request : requests.subList(0, count)) {
            String route = request.has("project") ? "options" : "valuations";
            kinds.add(new Kind(route, request, Web.figures(cluster.web.done(route, request))));
        }
    }

    /** Submits the next kinds in turn: options through their topic, and the others through the API. */
    void submit(int count) {
        for (int run = 0; run < count; run++) {
            Kind kind = kinds.get(accepted.size() % kinds.size());
            String id = "run-" + accepted.size();
            if (kind.route.equals("options")) {
                cluster.bus.send(Topic.OPTIONS_REQUESTS, id, kind.request);
            } else {
                cluster.web.submit(kind.route, id, kind.request);
            }
            accepted.put(kind.route + "/" + id, kind);
        }
    }

    int size() {
        return accepted.size();
    }

    /** Waits for them all. */
    void assertEachEndedOnceWithTheSameBits() {
        accepted.forEach((run, kind) ->
                assertThat(Web.figures(cluster.web.ended(run))).as(run).isEqualTo(kind.figures));
        Map.of("valuations/", Topic.VALUATION_RESULTS, "options/", Topic.OPTIONS_RESULTS)
                .forEach((route, topic) -> {
                    Map<String, Set<JsonNode>> endings = Web.until(
                            () -> cluster.bus.read(topic).stream()
                                    .collect(Collectors.groupingBy(
                                            record -> route + record.key(),
                                            Collectors.mapping(Bus::json, Collectors.toSet()))),
                            found -> accepted.keySet().stream()
                                    .filter(run -> run.startsWith(route))
                                    .allMatch(found::containsKey));
                    assertThat(endings.values()).allMatch(distinct -> distinct.size() == 1);
                });
    }
}
