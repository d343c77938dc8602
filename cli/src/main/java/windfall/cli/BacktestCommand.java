package windfall.cli;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.platform.Service;
import windfall.cli.report.MarketReport;

/** windfall backtest. */
@Command(
        name = "backtest",
        description =
                "Fit without each year in turn, and show where that year falls in the simulated range. Give files, or a market that the platform holds.",
        sortOptions = false)
final class BacktestCommand implements Runnable {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "outlook (the default with --forward), empirical (the default without), jump_diffusion or resample_years.")
    @Nullable
    String method;

    @Option(
            names = "--forward",
            description = "Fit to the earlier years alone, and show where the later years' totals fall.")
    boolean forward;

    @Mixin
    MarketFlags market;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        MarketFlags.Upload upload = market.read(false);
        target.use(EnumSet.of(Service.MARKETS), api -> {
            if (!upload.files().items().isEmpty()) {
                upload.send(api).path("warnings").forEach(warning -> Console.note("Warning: " + warning.asText()));
            }
            output.show(
                    api.get("/markets/" + upload.id() + "/models/latest/backtest?forward=" + forward
                            + (method == null ? "" : "&method=" + URLEncoder.encode(method, StandardCharsets.UTF_8))),
                    forward ? MarketReport::forward : MarketReport::backtest);
        });
    }
}
