/** Prices and returns as checked, dated panels, and the operations on them. */
@NullMarked
package fusefolio.internal.series;

import org.jspecify.annotations.NullMarked;
