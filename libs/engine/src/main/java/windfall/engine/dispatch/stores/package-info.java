/**
 * Plans the years of plants whose steps depend on each other. One store at a time is planned exactly, against the water
 * values of the others. docs/dispatch.md has the method.
 */
@NullMarked
package windfall.engine.dispatch.stores;

import org.jspecify.annotations.NullMarked;
