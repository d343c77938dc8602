/**
 * What happened in operation: quantities and money, by asset or contract and by measure. Every dispatcher books into
 * a ledger, and every figure of a result is read from one.
 */
@NullMarked
package windfall.engine.ledger;

import org.jspecify.annotations.NullMarked;
