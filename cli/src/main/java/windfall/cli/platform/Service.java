package windfall.cli.platform;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import windfall.engine.series.Lanes;

/** The services, and how each is started. */
public enum Service {
    SIMULATION("simulation-service", "SIMULATION", true),
    MARKETS("market-fitting-service", "MARKETS", true),
    VALUATION("valuation-service", "VALUATION", false),
    OPTIONS("options-service", "OPTIONS", true),
    GATEWAY("gateway", "GATEWAY", false);

    private final String folder;
    private final String variable;
    private final boolean computes;

    Service(String folder, String variable, boolean computes) {
        this.folder = folder;
        this.variable = variable;
        this.computes = computes;
    }

    public String folder() {
        return folder;
    }

    /** The setting by which the others find it. */
    public String urlVariable() {
        return "WINDFALL_" + variable + "_URL";
    }

    /** In a checkout or in an unpacked release. */
    public Path jar(Path root) {
        Path released = root.resolve("services").resolve(folder).resolve("quarkus-run.jar");
        return Files.exists(released) ? released : root.resolve(folder).resolve("target/quarkus-app/quarkus-run.jar");
    }

    public List<String> javaOptions() {
        int megabytes =
                this == SIMULATION ? Math.max(512, 64 * Runtime.getRuntime().availableProcessors()) : 512;
        List<String> options = new ArrayList<>(List.of(
                "-Xmx" + megabytes + "m",
                "-Xmn96m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.net.preferIPv4Stack=true"));
        if (!computes) {
            // The quick compiler alone starts faster and leaves the cores to the work.
            options.add("-XX:TieredStopAtLevel=1");
        }
        if (this == SIMULATION) {
            options.addAll(List.of(
                    "--add-modules=jdk.incubator.vector",
                    "-XX:CompileCommand=quiet",
                    Lanes.COMPILE_APART,
                    Lanes.COMPILE_EARLY));
            // Streams only set up the loops. Inlining them keeps the compiler busy through a worker's first runs.
            options.add("-XX:CompileCommand=dontinline,java.util.stream.*::*");
            if (System.getProperty("os.name").equals("Linux")) {
                // A sweep's bins span more small pages than the processor can keep track of.
                options.add("-XX:+UseTransparentHugePages");
            }
        }
        return options;
    }
}
