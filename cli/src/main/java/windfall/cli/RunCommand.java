package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.platform.Service;
import windfall.cli.report.ValuationReport;
import windfall.engine.checks.InvalidInput;

/** windfall run. */
@Command(name = "run", description = "Value a project.", sortOptions = false)
final class RunCommand implements Runnable {
    @Mixin
    InputFile input;

    @Option(names = "--xlsx", paramLabel = "OUT", description = "Write the workbook.")
    @Nullable
    Path workbook;

    @Option(
            names = "--paths-csv",
            paramLabel = "OUT",
            description = "Write a row for each path: its draws, NPV, IRR and lowest cover.")
    @Nullable
    Path table;

    @Option(names = "--csv", paramLabel = "OUT", description = "Write one path's hours, with their dispatch.")
    @Nullable
    Path hours;

    @Option(names = "--path", paramLabel = "N", description = "Which path, from 0. Default: 0.")
    int path;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        LocalProject project = input.project();
        UserFiles.checkWritable(workbook);
        UserFiles.checkWritable(table);
        UserFiles.checkWritable(hours);
        int paths = project.file().project().paths();
        if (path < 0 || path >= paths) {
            throw new InvalidInput("--path", "must be from 0 to " + (paths - 1) + ".");
        }
        target.use(project.needs(Service.VALUATION), api -> {
            JsonNode result = Follower.run(api, "/valuations", project.upload(api));
            String route = "/valuations/" + result.path("id").asText();
            output.show(result, ValuationReport::of);
            if (workbook != null) {
                UserFiles.write(workbook, api.download(route + "/workbook.xlsx"));
            }
            if (table != null) {
                UserFiles.write(table, api.download(route + "/paths.csv"));
            }
            if (hours != null) {
                UserFiles.write(hours, api.download(route + "/paths/" + path + ".csv"));
            }
        });
    }
}
