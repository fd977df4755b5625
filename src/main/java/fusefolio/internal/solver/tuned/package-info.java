/**
 * The tuned solver. {@link fusefolio.internal.solver.tuned.ActiveSet} is its main loop, and {@link
 * fusefolio.internal.solver.tuned.TunedMethod} chooses the route to it.
 */
@NullMarked
package fusefolio.internal.solver.tuned;

import org.jspecify.annotations.NullMarked;
