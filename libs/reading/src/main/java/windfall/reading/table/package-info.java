/**
 * The one reader for tables, in text or in a workbook: it finds the header, the times and the numbers.
 */
@NullMarked
package windfall.reading.table;

import org.jspecify.annotations.NullMarked;
