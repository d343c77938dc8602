/** Sites' own histories, which belong to no market. */
@NullMarked
package windfall.markets.sites;

import org.jspecify.annotations.NullMarked;
