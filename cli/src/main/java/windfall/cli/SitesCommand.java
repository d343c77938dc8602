package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import windfall.cli.platform.Service;
import windfall.cli.report.SiteReport;
import windfall.contracts.Json;

/** windfall sites. */
@Command(
        name = "sites",
        description = "Upload, list, show, restore, export and delete the sites that a platform holds.")
final class SitesCommand {
    /** What each of these commands on one site takes. */
    static final class Site {
        @Parameters(index = "0", paramLabel = "ID", description = "The site's id.")
        String id = "";

        @Mixin
        Output output;

        @Mixin
        Target target;

        void use(BiConsumer<Api, String> job) {
            String route = "/sites/" + Api.id("ID", id);
            target.use(EnumSet.of(Service.MARKETS), api -> job.accept(api, route));
        }
    }

    @Command(description = "Upload a site's own output or wind speeds. An upload merges by hour.", sortOptions = false)
    void upload(
            @Option(names = "--site", required = true, paramLabel = "ID", description = "The site's id.") String id,
            @Option(names = "--dry-run", description = "Say what the files would change, and store nothing.")
                    boolean dryRun,
            @Mixin ReaderFlags reader,
            @Mixin Output output,
            @Mixin Target target) {
        String route = "/sites/" + Api.id("--site", id) + "/history";
        HistoryFiles files = reader.read(true);
        target.use(
                EnumSet.of(Service.MARKETS),
                api -> output.show(
                        api.upload(route, files.items(), Map.of("dry_run", Boolean.toString(dryRun))),
                        SiteReport::changed));
    }

    @Command(description = "List the sites.")
    void list(@Mixin Output output, @Mixin Target target) {
        target.use(EnumSet.of(Service.MARKETS), api -> output.show(api.all("/sites"), SiteReport::versions));
    }

    @Command(description = "Show a site's newest versions.")
    void show(@Mixin Site site) {
        site.use((api, route) -> site.output.show(api.get(route + "/versions?limit=20"), SiteReport::versions));
    }

    @Command(description = "Make an earlier version the latest, as a new version.")
    void restore(
            @Mixin Site site,
            @Parameters(index = "1", paramLabel = "VERSION", description = "The version's number.") int version) {
        site.use((api, route) -> site.output.show(
                api.post(route + "/versions/" + version + "/restore", Json.MAPPER.createObjectNode()),
                SiteReport::changed));
    }

    @Command(description = "Write a site's hours as a CSV file that Windfall reads.")
    void export(
            @Mixin Site site,
            @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.") Path file,
            @Option(names = "--site-version", paramLabel = "N", description = "Default: the latest.") @Nullable
                    Integer version) {
        UserFiles.checkWritable(file);
        site.use((api, route) -> UserFiles.write(
                file, api.download(route + "/history.csv" + (version == null ? "" : "?version=" + version))));
    }

    @Command(description = "Delete a site. Its versions stay, and can be restored.")
    void delete(@Mixin Site site) {
        site.use((api, route) -> {
            JsonNode last = api.get(route);
            api.delete(route);
            site.output.show(
                    last,
                    unused -> "The site " + site.id + " is deleted. To bring it back: windfall sites restore " + site.id
                            + " " + last.get("version"));
        });
    }
}
