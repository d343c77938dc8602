package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import windfall.cli.platform.Service;
import windfall.cli.report.ValuationReport;
import windfall.engine.checks.InvalidInput;

/** windfall run. */
@Command(name = "run", description = "Value a project.", sortOptions = false)
final class RunCommand implements Runnable {
    @Mixin
    InputFile input;

    @Mixin
    Exports exports;

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Override
    public void run() {
        LocalProject project = input.project();
        exports.check();
        int paths = project.file().project().paths();
        if (exports.path < 0 || exports.path >= paths) {
            throw new InvalidInput("--path", "must be from 0 to " + (paths - 1) + ".");
        }
        target.use(project.needs(Service.VALUATION), api -> {
            JsonNode result = Follower.run(api, "/valuations", project.upload(api));
            output.show(result, ValuationReport::of);
            exports.write(api, "/valuations/" + result.path("id").asText());
        });
    }
}
