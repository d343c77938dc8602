package windfall.cli;

import java.util.EnumSet;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import windfall.cli.platform.Service;
import windfall.cli.report.MarketReport;
import windfall.contracts.Json;

/** windfall inspect. */
@Command(name = "inspect", description = "Say how data files are read. Nothing is stored.", sortOptions = false)
final class InspectCommand implements Runnable {
    @Mixin
    ReaderFlags reader;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        HistoryFiles files = reader.read(true);
        if (target.isRemote()) {
            target.use(
                    EnumSet.of(Service.MARKETS),
                    api -> output.show(
                            api.upload("/history/inspect", files.items(), Map.of()), MarketReport::inspection));
        } else {
            output.show(Json.MAPPER.valueToTree(files.inspect()), MarketReport::inspection);
        }
    }
}
