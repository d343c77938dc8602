package windfall.contracts.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.contracts.input.Field;
import windfall.contracts.input.KeyPath;
import windfall.contracts.input.Text;
import windfall.engine.markets.PathRequest;
import windfall.engine.model.ProjectModel;
import windfall.engine.project.Project;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Task;
import windfall.engine.simulation.working.Simulation;

/**
 * No dispatcher and no fast sweep may ignore a key of the project file. Each key has a sample that changes the plant's
 * value by far more than they may differ, and each of them must then agree or decline. A new key fails until it has one.
 */
class EveryKeyTest {
    /** These are spent before a plant is dispatched: on labels, on finding the hours, on planning the run, or on a check. */
    private static final Pattern BEFORE_DISPATCH = Pattern.compile(
            "schema_version|currency|(.*\\.)?name|.*site\\.(id|version|history\\..*)|market\\.(id|version|time_zone|history\\..*|model\\..*)|dispatch\\.check_year|(simulation|uncertain|correlations|sizing|sweep|scenarios|sensitivity|solve)\\b.*");

    private static final ObjectNode PLANT = (ObjectNode) Documents.parse("""
        {start_year: 2030, lifetime_years: 3, market: {id: m, forward_price_per_mwh: 60}, simulation: {paths: 2, seed: 3},
         wind: {capacity_mw: 10, capex_per_kw: 100}, electrolyser: {capacity_mw: 3, kwh_per_kg: 50, capex_per_kw: 100},
         hydrogen: {price_per_kg: 4}, finance: {discount_rate: 0.05}}""");

    /** This is what the sums of floats may be off by, on an NPV of some millions. */
    private static final double AGREEMENT = 20;

    record Sample(List<String> needs, String change) {
        String key() {
            return change.substring(0, change.indexOf('=')).replace("[0]", "");
        }

        ObjectNode before() {
            return Cases.with(PLANT, needs.toArray(String[]::new));
        }

        @Override
        public String toString() {
            return change;
        }
    }

    static List<Sample> samples() {
        List<Sample> samples = new ArrayList<>();
        String shared = "";
        for (String line : Text.decode(
                        Cases.bytes(Cases.ROOT.resolve("libs/contracts/src/test/resources/key-samples.txt")))
                .lines()
                .toList()) {
            if (line.endsWith(":")) {
                shared = line.substring(0, line.length() - 1);
            } else if (!line.isBlank() && !line.startsWith("#")) {
                List<String> changes = Stream.of((shared + " & " + line).split(" [&|] ", -1))
                        .filter(change -> !change.isBlank())
                        .toList();
                samples.add(new Sample(changes.subList(0, changes.size() - 1), changes.get(changes.size() - 1)));
            }
        }
        return samples;
    }

    private static Stream<String> keys(Class<?> block, String prefix) {
        return Field.of(block).stream().flatMap(field -> {
            Class<?> type = Field.raw(Field.raw(field.type()) == List.class ? Field.item(field.type()) : field.type());
            return Field.isBlock(type) ? keys(type, prefix + field.name() + ".") : Stream.of(prefix + field.name());
        });
    }

    @Test
    void everyKeyHasASample() {
        assertThat(samples().stream().map(Sample::key))
                .containsExactlyInAnyOrderElementsOf(keys(Project.class, "")
                        .filter(key -> !BEFORE_DISPATCH.matcher(key).matches())
                        .toList());
    }

    private static double npv(ProjectModel model, PathGroup.Width width) {
        return ((Chunk.OfTrial) new Simulation(model, Cases.sunny())
                        .run(Batch.first(model.sampling().paths(), new Task.Trial()), width))
                .npv()
                .mean();
    }

    /** A single path would go to the linear programme for its sweep, so the sweep is of plants without stores. */
    private static double swept(ObjectNode tree) {
        double size = Cases.model(tree).written().electrolyserMw();
        ProjectModel model = Cases.model(
                Cases.with(tree, "sweep.electrolyser_mw={from: 0, to: " + 3 * size + ", step: " + size / 10 + "}"));
        Task.Cells task = new Task.Cells(new Task.Slice(0, model.sweep().sizes().size()), List.of(), List.of());
        return ((Chunk.OfCells) new Simulation(model, Cases.sunny())
                        .run(Batch.first(model.sampling().paths(), task)))
                .cells()
                .sweep()
                .get(10)
                .npv()
                .mean();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void keyChangesTheValueAndAllWhoRunThePlantAgree(Sample sample) {
        ObjectNode tree = Cases.with(sample.before(), sample.change());
        ProjectModel model = Cases.model(tree);
        double npv = npv(model, PathGroup.Width.NARROW);
        assertThat(npv).isNotCloseTo(npv(Cases.model(sample.before()), PathGroup.Width.NARROW), within(20 * AGREEMENT));
        if (!model.written().plansAhead()) {
            assertThat(npv(model, PathGroup.Width.WIDE)).as("vector").isCloseTo(npv, within(AGREEMENT));
            assertThat(swept(tree)).as("sweep").isCloseTo(npv, within(AGREEMENT));
        }
        if (!(model.market().source() instanceof PathRequest.Constant)) {
            Fortnights.assertDispatchersAgree(model, Cases.sunny(), 1);
        }
    }

    /** The sample's own value stands in the file, and its key is then drawn. It is refused by name, or it is what that value times the factor gives. */
    @ParameterizedTest
    @MethodSource("samples")
    void keyThatMayBeUncertainActsOnEveryPathAsItsValueWould(Sample sample) {
        ObjectNode tree = Cases.with(sample.before(), sample.change());
        String key = sample.change().substring(0, sample.change().indexOf('='));
        ObjectNode drawn = Cases.with(tree, "uncertain={'" + key + "': {min: 0.8, likely: 0.8, max: 0.8}}");
        if (!key.matches(
                        ".*([._]per_(mw|mwh|kg|kw|kwh|kw_year|year|t|mw_hour|1000_hours)|capex|availability|efficiency|capacity_factor|curtailed_share|after_hours|floor|cap|premium)")
                || key.matches("(finance(?!\\.credits)|dispatch)\\..*|.*co2_(t_per_mwh|per_kg)")) {
            assertThatThrownBy(() -> Cases.model(drawn)).hasMessageContaining("cannot vary by path");
            return;
        }
        // A typical site takes its shape from the written mean, so a drawn mean gives the same energy in slightly other
        // hours.
        double agreement =
                key.contains("site.") ? 0.02 * Math.abs(npv(Cases.model(tree), PathGroup.Width.NARROW)) : AGREEMENT;
        KeyPath.of(key).scale(tree, Project.class, 0.8);
        double npv = npv(Cases.model(tree), PathGroup.Width.NARROW);
        assertThat(npv(Cases.model(drawn), PathGroup.Width.NARROW)).isCloseTo(npv, within(agreement));
        if (!Cases.model(tree).written().plansAhead()) {
            assertThat(swept(drawn)).as("sweep").isCloseTo(npv, within(agreement));
        }
    }

    @Test
    void samplesReachTheBinsAndTheProgramme() {
        List<ProjectModel> models = samples().stream()
                .map(sample -> Cases.model(Cases.with(
                        sample.before(), sample.change(), "sweep.electrolyser_mw={from: 0, to: 9, step: 0.3}")))
                .toList();
        assertThat(models)
                .filteredOn(model -> Routing.binned(model, model.sweep()))
                .hasSizeGreaterThan(60);
        assertThat(Fortnights.assertDispatchersAgree(Cases.model(PLANT), Cases.sunny(), 1))
                .containsExactly("plain", "vector", "fast");
    }
}
