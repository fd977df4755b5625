/**
 * The costs and the limits, one class each. A term states itself in a few quantities of the weights
 * and the trades, and the model, the orders and the simulator all read that one statement.
 */
@NullMarked
package fusefolio.internal.term;

import org.jspecify.annotations.NullMarked;
