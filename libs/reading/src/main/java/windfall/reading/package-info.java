/**
 * From a user's file to hourly series. Each format offers candidates; one chooser picks among them; and whatever the
 * file leaves open is an error that names the setting which settles it, never a guess.
 */
@NullMarked
package windfall.reading;

import org.jspecify.annotations.NullMarked;
