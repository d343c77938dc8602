package windfall.engine.report;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import windfall.engine.checks.Money;
import windfall.engine.checks.Words;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Plant;
import windfall.engine.simulation.folding.Totals;

/** The decision in one sentence. */
final class Verdict {
    private Verdict() {}

    static String of(Totals totals, Set<String> sizedKeys) {
        ProjectModel model = totals.model();
        Plant plant = model.written();
        double added = totals.design().added().mean();
        String npv = Money.of(totals.npv().mean(), model.currency());
        String amount = Money.of(Math.abs(added), model.currency());
        String size = Words.number(plant.electrolyserMw()) + " MW electrolyser"
                + (plant.stores().isEmpty() ? "" : " with its storage");
        String generators = generators(plant);
        if (plant.electrolyser().isPresent() && plant.electrolyserMw() == 0) {
            return (sizedKeys.contains("electrolyser.capacity_mw")
                            ? "No electrolyser within the range pays"
                            : "There is no electrolyser")
                    + (generators.isEmpty()
                            ? ", and nothing else is built."
                            : "; " + generators + " alone has an NPV of " + npv + ".");
        }
        String start = (totals.viable() ? "Viable" : "Not viable") + ": the project has an NPV of " + npv;
        if (generators.isEmpty() || plant.electrolyser().isEmpty()) {
            return start + ".";
        }
        return added > 0
                ? start + (totals.viable() ? ", of which" : ", even though") + " the " + size + " adds " + amount + "."
                : start + ", and " + generators + " would be worth " + amount + " more without the " + size + ".";
    }

    /** What people call the own generators and the battery together, which is empty if there are none. */
    static String generators(Plant plant) {
        List<String> names = plant.withoutHydrogen().generators().stream()
                .filter(generator -> generator.capacityMw() > 0)
                .map(generator -> "the " + nameOf(generator))
                .toList();
        return String.join(" with ", names)
                + (plant.battery().isEmpty() ? "" : names.isEmpty() ? "the battery" : " and the battery");
    }

    /** Names each part whose removal would raise the NPV beyond doubt, the worst first. */
    static String ofParts(Plant plant, PlantUse operation, String currency) {
        return operation.npvAddedByAsset().entrySet().stream()
                .filter(part -> part.getValue().mean()
                        < -Math.max(0.5, 2 * part.getValue().standardError()))
                .sorted(Comparator.comparingDouble(part -> part.getValue().mean()))
                .map(part -> Money.of(-part.getValue().mean(), currency) + " more without the "
                        + nameOf(plant, part.getKey()))
                .reduce((one, other) -> one + ", or " + other)
                .map(parts -> " It would be worth " + parts + ".")
                .orElse("");
    }

    private static String nameOf(Plant plant, String part) {
        return plant.generators().stream()
                .filter(generator -> generator.name().equals(part))
                .map(Verdict::nameOf)
                .findFirst()
                .orElse(part);
    }

    static String nameOf(Generator generator) {
        return generator.kind().source()
                + (generator.name().equals(generator.kind().key()) ? "" : " " + Words.quote(generator.name()));
    }
}
