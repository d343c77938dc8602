package windfall.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import windfall.cli.platform.Service;
import windfall.contracts.input.ProjectFile;

/** A project file that has passed every check that needs no platform, with its history at hand. */
record LocalProject(ObjectNode document, ProjectFile file, HistoryFiles history) {

    static LocalProject of(ObjectNode document, Path folder) {
        ProjectFile file = ProjectFile.read(document);
        return new LocalProject(document, file, HistoryFiles.of(file.project(), folder));
    }

    /** The market service is started only if some variant needs it. */
    Set<Service> needs(Service owner) {
        boolean history = file.variants().all().stream()
                .anyMatch(project -> project.market().fromHistory());
        return history ? EnumSet.of(owner, Service.SIMULATION, Service.MARKETS) : EnumSet.of(owner, Service.SIMULATION);
    }

    /** The document as a service takes it: with a market's id in place of any files. */
    ObjectNode upload(Api api) {
        history.substitute(api, file.variants(), document);
        return document;
    }
}
