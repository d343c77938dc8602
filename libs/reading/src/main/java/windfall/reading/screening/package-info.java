/** Holds new hours against those that a market has stored: which of them look wrong, and what they would change. */
@NullMarked
package windfall.reading.screening;

import org.jspecify.annotations.NullMarked;
