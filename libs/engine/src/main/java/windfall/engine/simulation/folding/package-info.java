/** What an aggregator does with chunks: it sizes the loans that need many paths, and adds the chunks up in their order. */
@NullMarked
package windfall.engine.simulation.folding;

import org.jspecify.annotations.NullMarked;
