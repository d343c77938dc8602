/** The result of a valuation, read from the ledger and the accounts. Each figure is defined here once. */
@NullMarked
package windfall.engine.report;

import org.jspecify.annotations.NullMarked;
