package windfall.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import windfall.cli.platform.Service;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.SiteKeys;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.NamedGenerator;
import windfall.engine.project.SiteBlock;

/** A project file that has passed every check that needs no platform, with its history at hand. */
record LocalProject(
        ObjectNode document, ProjectFile file, HistoryFiles history, Map<List<HistoryFile>, HistoryFiles> sites) {

    static LocalProject of(ObjectNode document, Path folder) {
        ProjectFile file = ProjectFile.read(document);
        Map<List<HistoryFile>, HistoryFiles> sites = new HashMap<>();
        file.variants().all().stream()
                .flatMap(variant -> NamedGenerator.writtenIn(variant).stream())
                .flatMap(generator -> generator.site().map(SiteBlock::history).stream())
                .forEach(files -> sites.computeIfAbsent(files, own -> HistoryFiles.of(own, folder)));
        return new LocalProject(document, file, HistoryFiles.of(file.project(), folder), sites);
    }

    /** The market service is started only if some variant needs it. */
    Set<Service> needs(Service owner) {
        boolean history = file.variants().all().stream()
                .anyMatch(project -> project.market().fromHistory());
        return history ? EnumSet.of(owner, Service.SIMULATION, Service.MARKETS) : EnumSet.of(owner, Service.SIMULATION);
    }

    /** The document as a service takes it: with the ids of a market and of sites in place of any files. */
    ObjectNode upload(Api api) {
        SiteKeys.settle(
                document,
                (key, site) -> site.history() == null
                        ? Map.of()
                        : Objects.requireNonNull(sites.get(site.history())).asSite(api, file.project()));
        history.substitute(api, file.variants(), document);
        return document;
    }
}
