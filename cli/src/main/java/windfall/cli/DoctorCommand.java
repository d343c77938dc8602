package windfall.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import windfall.cli.doctor.Doctor;
import windfall.cli.doctor.Finding;
import windfall.cli.platform.Service;
import windfall.contracts.Json;
import windfall.contracts.input.ReaderSettings;
import windfall.engine.checks.InvalidInput;

/** windfall doctor. */
@Command(
        name = "doctor",
        description = "Check a platform from a user's side, and say what to mend.",
        sortOptions = false)
final class DoctorCommand implements Callable<Integer> {
    @Option(
            names = "--upload-mb",
            paramLabel = "MB",
            description = "The size of the test upload. Default: 100, the largest file.")
    int uploadMb = ReaderSettings.MAX_UPLOAD_BYTES >> 20;

    @Option(names = "--wait-seconds", paramLabel = "N", description = "How long the small run may take. Default: 60.")
    int waitSeconds = 60;

    @Mixin
    Output output;

    @Mixin
    Target target;

    /** The result document. */
    record Diagnosis(boolean healthy, List<Finding> checks) {}

    @Override
    public Integer call() {
        if (uploadMb < 1 || uploadMb > 250) {
            throw new InvalidInput("--upload-mb", "must be from 1 to 250.");
        }
        if (waitSeconds < 1 || waitSeconds > 3600) {
            throw new InvalidInput("--wait-seconds", "must be from 1 to 3600.");
        }
        List<Finding> findings = new ArrayList<>();
        target.use(
                EnumSet.allOf(Service.class),
                api -> findings.addAll(new Doctor(api.probe()).examine(uploadMb, Duration.ofSeconds(waitSeconds))));
        boolean healthy = findings.stream().noneMatch(Finding::isFault);
        output.show(
                Json.MAPPER.valueToTree(new Diagnosis(healthy, findings)),
                unused -> findings.stream().map(Finding::line).collect(Collectors.joining("\n")));
        return healthy ? 0 : Failure.OTHER;
    }
}
