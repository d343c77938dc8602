package windfall.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.engine.dispatch.programme.LinearProgramme;
import windfall.engine.series.Lanes;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.concat(
                            Stream.of(Service.values()).map(Service::folder),
                            Stream.of(
                                    "cli",
                                    "libs/engine",
                                    "libs/contracts",
                                    "libs/reading",
                                    "libs/service-kit",
                                    "libs/outbox",
                                    "libs/runs",
                                    "libs/embedded"))
                    .map(module -> Cases.ROOT.resolve(module + "/target/classes"))
                    .toList());

    @Test
    void eachLayerUsesOnlyThoseBelowItAndNoServiceAnother() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        Map<String, String> mayUse = Map.ofEntries(
                Map.entry("engine", "engine"),
                Map.entry("embedded", "embedded"),
                Map.entry("contracts", "engine"),
                Map.entry("kit", "engine contracts"),
                Map.entry("outbox", "engine contracts kit"),
                Map.entry("runs", "engine contracts kit outbox"),
                Map.entry("reading", "engine contracts"),
                Map.entry("markets", "engine contracts reading kit outbox"),
                Map.entry("simulation", "engine contracts kit"),
                Map.entry("gateway", "engine contracts kit"),
                Map.entry("valuation", "engine contracts kit outbox runs"),
                Map.entry("options", "engine contracts kit outbox runs"),
                Map.entry("cli", "engine contracts reading embedded"));
        for (String layer : mayUse.keySet()) {
            layers = layers.layer(layer).definedBy("windfall." + layer + "..");
        }
        for (var rule : mayUse.entrySet()) {
            layers = layers.whereLayer(rule.getKey())
                    .mayOnlyAccessLayers(rule.getValue().split(" ", -1));
        }
        layers.check(CLASSES);
    }

    /** A package may use only those before it, so there is no cycle, and nothing below the project file sees it. */
    @Test
    void enginesPackagesStandInLayers() {
        List<String> layers = List.of(
                "checks",
                "statistics",
                "series",
                "markets",
                "markets.fit",
                "ledger",
                "plant",
                "finance",
                "dispatch",
                "dispatch.merit",
                "dispatch.programme",
                "dispatch.stores",
                "model",
                "simulation.wire",
                "simulation.planning",
                "simulation.accounts",
                "simulation.working",
                "simulation.folding",
                "report",
                "project",
                "study",
                "options");
        ToIntFunction<JavaClass> layer =
                type -> layers.indexOf(type.getPackageName().substring("windfall.engine.".length()));
        List<JavaClass> engine = CLASSES.stream()
                .filter(type -> type.getPackageName().startsWith("windfall.engine."))
                .toList();
        assertThat(engine).hasSizeGreaterThan(100).allSatisfy(type -> {
            assertThat(layer.applyAsInt(type))
                    .as("The layer of %s", type.getName())
                    .isNotNegative();
            assertThat(type.getDirectDependenciesFromSelf())
                    .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("windfall.engine."))
                    .allMatch(use -> layer.applyAsInt(use.getTargetClass()) <= layer.applyAsInt(type));
        });
        noClasses()
                .that()
                .resideInAnyPackage("windfall.engine.dispatch..", "windfall.engine.plant")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("windfall.engine.finance", "windfall.engine.markets..")
                .check(CLASSES);
    }

    @Test
    void engineIsPlainMathematicsWithTheSameBitsEverywhere() {
        noClasses()
                .that()
                .resideInAPackage("windfall.engine..")
                .and()
                .doNotBelongToAnyOf(LinearProgramme.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io..",
                        "jakarta..",
                        "com..",
                        "org.apache.kafka..",
                        "java.sql..",
                        "java.io..",
                        "java.nio..",
                        "java.net..")
                .check(CLASSES);
        assertThat(CLASSES.stream()
                        .filter(type -> type.getName().startsWith("windfall.engine"))
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName().matches("exp.*|log.*|pow|sin|cos|tan|cbrt|hypot|random|fma")))
                .isEmpty();
    }

    @Test
    void everyVectorLoopIsCompiledApartWhereverTheWorkerRuns() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call ->
                                call.getTargetOwner().getName().matches("jdk\\.incubator\\.vector\\.\\w+Vector"))
                        .map(call -> call.getOrigin().getName()))
                .isNotEmpty()
                .allMatch(name -> name.endsWith("InLanes"));
        List<String> compilerOptions = Service.SIMULATION.javaOptions().stream()
                .filter(option -> option.startsWith("-XX:CompileCommand="))
                .toList();
        assertThat(compilerOptions).contains(Lanes.COMPILE_APART, Lanes.COMPILE_EARLY);
        for (String file : List.of("deploy/Dockerfile", "benchmarks/run")) {
            assertThat(Cases.ROOT.resolve(file)).content().contains(compilerOptions);
        }
    }

    @Test
    void openApiFileListsEveryRoute() {
        JsonNode paths = Documents.read(
                        Cases.bytes(Cases.ROOT.resolve("gateway/src/main/resources/META-INF/openapi.yaml")))
                .path("paths");
        Function<HasAnnotations<?>, String> path = place -> place.tryGetAnnotationOfType("jakarta.ws.rs.Path")
                .map(annotation -> "/" + annotation.get("value").orElseThrow())
                .orElse("")
                .replace("//", "/");
        List<JavaClass> resources = CLASSES.stream()
                .filter(type -> path.apply(type).startsWith("/api/v1"))
                .toList();
        assertThat(resources)
                .hasSizeGreaterThan(5)
                .allSatisfy(type -> type.getAllMethods()
                        .forEach(method -> Stream.of("GET", "POST", "PUT", "DELETE")
                                .filter(verb -> method.isAnnotatedWith("jakarta.ws.rs." + verb))
                                .forEach(verb -> assertThat(
                                                paths.path((path.apply(type) + path.apply(method)).substring(7))
                                                        .has(verb.toLowerCase(Locale.ROOT)))
                                        .as("%s %s", verb, method)
                                        .isTrue())));
    }
}
