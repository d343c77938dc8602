package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.platform.Service;
import windfall.cli.report.MarketReport;

/** windfall fit. */
@Command(
        name = "fit",
        description = "Upload history to a market, and fit it. An upload merges by hour.",
        sortOptions = false)
final class FitCommand implements Runnable {
    @Mixin
    MarketFlags market;

    @Option(names = "--dry-run", description = "Say what the files would change, and store nothing.")
    boolean dryRun;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        MarketFlags.Upload upload = market.read(true);
        if (dryRun) {
            upload.query().put("dry_run", "true");
        }
        target.use(EnumSet.of(Service.MARKETS), api -> {
            JsonNode answer = upload.send(api);
            if (output.json && answer.hasNonNull("lacks")) {
                Console.note("The hours are stored. " + answer.get("lacks").asText());
            }
            output.show(answer, MarketReport::fit);
        });
    }
}
