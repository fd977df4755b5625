/** Walking forward: plan from the past, trade, pay, and earn what really happened. */
@NullMarked
package fusefolio.internal.backtest;

import org.jspecify.annotations.NullMarked;
