package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.contracts.events.MarketSettings;
import windfall.engine.checks.Findings;
import windfall.engine.project.ProjectRules;

/** A market, and the files to upload to it. */
final class MarketFlags {
    @Option(
            names = "--market",
            paramLabel = "ID",
            description = "The market's id. Default: one made from the files' content.")
    @Nullable
    String market;

    @Option(
            names = "--currency",
            paramLabel = "CODE",
            description = "Of a new market. Default: as the price's header says, or EUR.")
    @Nullable
    String currency;

    @Mixin
    ReaderFlags reader;

    /** Checked, and ready to send. */
    record Upload(String id, HistoryFiles files, Map<String, String> query) {
        JsonNode send(Api api) {
            return api.upload("/markets/" + id + "/history", files.items(), query);
        }
    }

    Upload read(boolean needsFiles) {
        Findings findings = new Findings();
        findings.refuseIf(
                market != null && !ProjectRules.ID.matcher(market).matches(), "--market", ProjectRules.ID_RULE);
        new MarketSettings(null, currency).check(findings);
        findings.throwIfAny();
        HistoryFiles files = reader.read(needsFiles || market == null);
        Map<String, String> query = reader.query();
        Optional.ofNullable(currency).ifPresent(code -> query.put("currency", code));
        return new Upload(market == null ? files.contentId(query) : market, files, query);
    }
}
