/** Hours by name and the calendar: a market's history, and one simulated year of a group of paths. */
@NullMarked
package windfall.engine.series;

import org.jspecify.annotations.NullMarked;
