/** The checks of windfall doctor. */
@NullMarked
package windfall.cli.doctor;

import org.jspecify.annotations.NullMarked;
