/**
 * The search for a plan with few holdings, few trades and none that is too small: a good plan
 * first, and then branch and bound on certified convex solves.
 */
@NullMarked
package fusefolio.internal.counts;

import org.jspecify.annotations.NullMarked;
