package windfall.valuation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import windfall.contracts.events.Topic;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.stored.StoredPaths;
import windfall.contracts.stored.StoredRequest;
import windfall.engine.project.Project;
import windfall.engine.report.Valuation;
import windfall.engine.study.Study;
import windfall.runs.MarketPins;
import windfall.runs.RunKind;

/** Valuations as a kind of run. */
@Singleton
class Valuations implements RunKind {
    private static final Names NAMES = new Names(
            "valuation",
            "valuations",
            "project",
            Topic.VALUATION_RESULTS,
            Topic.VALUATION_PROGRESS,
            List.of("currency", "viable", "verdict", "npv", "npv_added", "npv_with_scenarios", "risks"),
            List.of("sweep.npv_standard_error", "sweep.hydrogen_kg_per_year", "sweep.lcoh_per_kg"));

    private final MarketPins pins;

    Valuations(MarketPins pins) {
        this.pins = pins;
    }

    @Override
    public Names names() {
        return NAMES;
    }

    @Override
    public Request accept(ObjectNode document) {
        MarketPins.Pinned pinned = pins.pin(ProjectFile.read(document));
        Project project = pinned.file().project();
        return new Request(
                project.name(),
                pinned.file().filledIn(),
                document,
                pinned.warnings(),
                pinned.markets(),
                project.paths(),
                pinned.file().study(List.of()).seconds());
    }

    @Override
    public Study<Valuation> study(StoredRequest request) {
        return ProjectFile.read(request.document()).study(request.warnings());
    }

    @Override
    public Optional<byte[]> attachment(Object result) {
        return Optional.of(StoredPaths.bytes(((Valuation) result).pathValues()));
    }
}
