/** Solves a mandate, and measures the plan. */
@NullMarked
package fusefolio.internal.plan;

import org.jspecify.annotations.NullMarked;
