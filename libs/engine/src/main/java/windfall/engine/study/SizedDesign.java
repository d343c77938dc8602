package windfall.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import windfall.engine.project.Capacity;
import windfall.engine.project.Project;

/** The capacities that a sizing gives a project, in the order of its file, and how its variants take them over. */
record SizedDesign(Project base, List<Double> sizes) {

    Project project() {
        return of(base, (key, own) -> OptionalDouble.of(1));
    }

    /** A sensitivity's factor applies to the design's capacity. */
    Project ofSwing(Project variant, String movedKey, double factor) {
        return of(
                variant,
                (key, own) -> OptionalDouble.of(
                        Capacity.of(variant, movedKey).filter(own::equals).isPresent() ? factor : 1));
    }

    /** A capacity that a scenario scales is the design's, scaled. One that it sets stays as it is set, and so does one that it changes by setting a whole block. */
    Project ofScenario(Project variant, Project.Scenario scenario) {
        return of(variant, (key, own) -> {
            Predicate<String> names =
                    other -> Capacity.of(variant, other).filter(own::equals).isPresent();
            if (scenario.set().keySet().stream().anyMatch(names)) {
                return OptionalDouble.empty();
            }
            DoubleStream scaled = scenario.scale().entrySet().stream()
                    .filter(entry -> names.test(entry.getKey()))
                    .mapToDouble(Map.Entry::getValue);
            return DoubleStream.concat(
                            scaled, own.in(variant) == written(key) ? DoubleStream.of(1) : DoubleStream.empty())
                    .findFirst();
        });
    }

    private double written(String key) {
        return Capacity.of(base, key).orElseThrow().in(base);
    }

    /** The factor applies to the design's size, and is empty where the variant keeps its own. */
    private Project of(Project variant, BiFunction<String, Capacity, OptionalDouble> factor) {
        Project sized = variant;
        List<String> keys = List.copyOf(base.sizing().keySet());
        for (int i = 0; i < sizes.size(); i++) {
            Optional<Capacity> own = Capacity.of(variant, keys.get(i));
            OptionalDouble times = own.isPresent() ? factor.apply(keys.get(i), own.get()) : OptionalDouble.empty();
            if (times.isPresent()) {
                sized = own.orElseThrow().set(sized, sizes.get(i) * times.getAsDouble());
            }
        }
        return sized;
    }
}
