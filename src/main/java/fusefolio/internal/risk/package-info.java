/** Measures of risk over scenarios of returns, and their values at given weights. */
@NullMarked
package fusefolio.internal.risk;

import org.jspecify.annotations.NullMarked;
