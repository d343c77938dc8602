package windfall.engine.simulation.wire;

import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Plant;

/** Which plant of a project a life is that of. */
public sealed interface Role {
    Role DESIGN = new Design();
    Role ALONE = new Alone();
    Role WHOLE = new Without("");

    Plant plant(ProjectModel model);

    /** The project's own design. */
    record Design() implements Role {
        @Override
        public Plant plant(ProjectModel model) {
            return model.plant();
        }
    }

    /** The project without its hydrogen plant. */
    record Alone() implements Role {
        @Override
        public Plant plant(ProjectModel model) {
            return model.written().withoutHydrogen();
        }
    }

    /** A cell of the sweep or, under bins, the first cell of a size. */
    record Swept(Cell cell) implements Role {
        @Override
        public Plant plant(ProjectModel model) {
            return model.plant(cell);
        }
    }

    /** A cell outside the sweep. */
    record Probe(Cell cell) implements Role {
        @Override
        public Plant plant(ProjectModel model) {
            return model.plant(cell);
        }
    }

    /** The design without one asset, by the fast dispatcher. Where the name is empty, nothing is left out. */
    record Without(String asset) implements Role {
        @Override
        public Plant plant(ProjectModel model) {
            return model.plant().without(model.written().parts().getOrDefault(asset, part -> false));
        }
    }
}
