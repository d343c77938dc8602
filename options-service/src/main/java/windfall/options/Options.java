package windfall.options;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import windfall.contracts.events.Topic;
import windfall.contracts.input.OptionFile;
import windfall.contracts.input.ProjectFile;
import windfall.contracts.input.Trees;
import windfall.contracts.stored.StoredRequest;
import windfall.engine.options.OptionRequest;
import windfall.engine.options.OptionResult;
import windfall.engine.options.OptionStudy;
import windfall.engine.project.Project;
import windfall.engine.study.Study;
import windfall.engine.study.Variants;
import windfall.runs.MarketPins;
import windfall.runs.RunKind;

/** Options as a kind of run. */
@Singleton
class Options implements RunKind {
    private static final Names NAMES = new Names(
            "option",
            "options",
            "option",
            Topic.OPTIONS_RESULTS,
            null,
            List.of("currency", "decision", "verdict", "option_value", "trigger_price"),
            List.of("curve"));

    private final MarketPins pins;

    Options(MarketPins pins) {
        this.pins = pins;
    }

    @Override
    public Names names() {
        return NAMES;
    }

    @Override
    public Request accept(ObjectNode document) {
        OptionFile file = OptionFile.read(document);
        OptionRequest option = file.option();
        Project project = option.project();
        if (project == null) {
            return new Request(option.name(), Trees.of(option), document, file.warnings(), List.of(), 0, 0);
        }
        Project plain = project.withoutVariants();
        MarketPins.Pinned pinned = pins.pin(new ProjectFile(new Variants(plain, List.of(), List.of()), List.of()));
        ObjectNode filled =
                Trees.of(option).set("project", Trees.of(pinned.file().project()));
        Stream<String> ofMarket = pinned.warnings().stream()
                .filter(warning -> !pinned.file().warnings().contains(warning));
        return new Request(
                option.name(),
                filled,
                document,
                Stream.concat(file.warnings().stream(), ofMarket).toList(),
                pinned.markets(),
                option.valued().paths(),
                OptionFile.read(filled).study().seconds());
    }

    @Override
    public Study<OptionResult> study(StoredRequest request) {
        OptionFile file = OptionFile.read(request.document());
        return new OptionStudy(file.option(), file.cells(), request.warnings());
    }
}
