package windfall.engine.dispatch.stores;

/** Solves each step on its own, given how the links stand. It holds scratch space, so it serves one thread. */
interface Steps {

    /** Writes what the steps offer one link, whose own stance is not read. */
    void bid(Situation situation, int link, Bids into);

    /** Gives the best flows, by flow and step. */
    float[][] flows(Situation situation);
}
