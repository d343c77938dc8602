package windfall.engine.dispatch.merit;

/** What electrolysers take of a block of hours on offer. */
interface BlockLoop {

    /** Does the work that all demands share, once the block is loaded. */
    void prepare();

    void take(Registers demand);
}
