/**
 * An interior-point method in 32 digits on a sparse factor. It takes any differences and rows, and
 * whatever is too ill-conditioned for the active set.
 */
@NullMarked
package fusefolio.internal.solver.precise;

import org.jspecify.annotations.NullMarked;
