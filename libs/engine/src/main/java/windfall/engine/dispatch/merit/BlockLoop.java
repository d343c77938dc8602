package windfall.engine.dispatch.merit;

/** What electrolysers take of a block of hours on offer. */
interface BlockLoop {

    /** Does the work that all demands share, once the block is loaded. */
    void prepare();

    void take(Registers demand);

    /** Whether the spare power that a demand takes follows from {@link Registers#spareTerms} alone. */
    boolean sumsSpareApart();
}
