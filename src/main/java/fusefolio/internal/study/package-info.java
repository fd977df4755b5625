/** Backtests many strategies together, and says how much of the best result is luck. */
@NullMarked
package fusefolio.internal.study;

import org.jspecify.annotations.NullMarked;
