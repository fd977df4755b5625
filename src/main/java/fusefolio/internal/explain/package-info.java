/** Why a plan is as it is: the prices of its limits, and the returns at which it would change. */
@NullMarked
package fusefolio.internal.explain;

import org.jspecify.annotations.NullMarked;
