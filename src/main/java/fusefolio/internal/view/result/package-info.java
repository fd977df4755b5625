/** The tables, the page and the charts of each kind of result. */
@NullMarked
package fusefolio.internal.view.result;

import org.jspecify.annotations.NullMarked;
