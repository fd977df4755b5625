/** Turns a plan's first trades into orders for an account. */
@NullMarked
package fusefolio.internal.orders;

import org.jspecify.annotations.NullMarked;
