/** What every reader shares: lines of cells, and the numbers, dates and words in them. */
@NullMarked
package fusefolio.internal.file.cell;

import org.jspecify.annotations.NullMarked;
