package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import windfall.contracts.events.Topic;

/** What the list of runs shows and finds, and what it never does. */
@ExtendWith(SharedPlatform.class)
class RunListTest {
    private final Local local;
    private final Web web;

    RunListTest(Local local) {
        this.local = local;
        web = local.web;
    }

    private List<String> names(String query) {
        return web.get("valuations?" + query).json().required("items").findValuesAsText("name");
    }

    @Test
    void searchFindsAPartOfANameOrAnIdAndHasNoWildcards() {
        web.ended(web.submit("valuations", "sought-by-id", Web.small("name=Sought at 100% of O'Hare")));
        web.done("valuations", Web.small("name=Sought at 1000"));
        assertThat(names("search=SOUGHT+at")).hasSize(2);
        assertThat(names("search=at+100%25")).containsExactly("Sought at 100% of O'Hare");
        assertThat(names("search=o%27h&status=done")).hasSize(1);
        assertThat(names("search=by-ID")).hasSize(1);
        assertThat(names("search=sought&status=failed")).isEmpty();
        assertThat(names("search=sought&market_id=none")).isEmpty();
        assertThat(web.get("valuations?search=%00").status()).isEqualTo(400);
        assertThat(web.get("valuations?search=" + "x".repeat(201)).body()).contains("200 characters");
    }

    @Test
    void estimateIsMarkedAsOneAndIsOnNoListOrTopic() {
        JsonNode started =
                web.call("POST", "estimates", Web.small("name=Only estimated")).json();
        String id = started.required("id").asText();
        JsonNode estimate = web.ended("valuations/" + id);
        assertThat(estimate.at("/warnings/0").asText()).contains("quick estimate from 64 paths, without sweep");
        JsonNode run = web.done("valuations", Web.small("sweep=null"));
        assertThat(estimate.required("npv")).isEqualTo(run.path("npv"));
        assertThat(names("search=Only+estimated")).isEmpty();
        local.bus.awaitKey(Topic.VALUATION_RESULTS, run.path("id").asText(), 1);
        for (Topic topic : List.of(Topic.VALUATION_PROGRESS, Topic.VALUATION_RESULTS)) {
            assertThat(local.bus.read(topic)).noneMatch(message -> id.equals(message.key()));
        }
        JsonNode open = web.call(
                        "POST",
                        "estimates",
                        Web.small(
                                "sweep=null",
                                "hydrogen={}",
                                "solve={key: hydrogen.price_per_kg, from: 1, to: 20, until: {npv_added: 0}}"))
                .json();
        assertThat(open.required("id").isNull()).isTrue();
        assertThat(web.call("POST", "estimates", Web.small("sweep.electrolyser_mw.step=0"))
                        .status())
                .isEqualTo(400);
    }
}
