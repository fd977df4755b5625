/** A primal simplex method for small dense programmes whose costs are piecewise linear. */
@NullMarked
package fusefolio.internal.solver.simplex;

import org.jspecify.annotations.NullMarked;
