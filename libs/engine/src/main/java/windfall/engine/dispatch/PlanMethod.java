package windfall.engine.dispatch;

/** How a plant whose steps depend on each other is planned. */
public enum PlanMethod {
    LINEAR_PROGRAMME,
    /** By water values, and by the programme only where that finds no way. */
    FAST
}
