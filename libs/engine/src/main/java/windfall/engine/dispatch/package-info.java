/**
 * Running a plant through a year. This package holds what every dispatcher shares: the merit order of one hour, and
 * the one way in which its outcome is booked. Money is at first-year prices.
 */
@NullMarked
package windfall.engine.dispatch;

import org.jspecify.annotations.NullMarked;
