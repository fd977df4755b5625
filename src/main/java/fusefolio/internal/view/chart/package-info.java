/** The look of charts, and the kinds of them. */
@NullMarked
package fusefolio.internal.view.chart;

import org.jspecify.annotations.NullMarked;
