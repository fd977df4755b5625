/**
 * Searches for the plan that best weighs tax against risk and costs, with a bound on the best
 * possible.
 */
@NullMarked
package fusefolio.internal.taxplan;

import org.jspecify.annotations.NullMarked;
