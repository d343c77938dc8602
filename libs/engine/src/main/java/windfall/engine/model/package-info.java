/**
 * A project as the engine sees it, once its file is compiled: the market's paths, the plant, the financing, the
 * sampling and the designs to compare.
 */
@NullMarked
package windfall.engine.model;

import org.jspecify.annotations.NullMarked;
