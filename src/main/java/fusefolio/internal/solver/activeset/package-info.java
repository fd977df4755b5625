/** The active set: Bregman iterations for the rows, each subproblem solved face by face. */
@NullMarked
package fusefolio.internal.solver.activeset;

import org.jspecify.annotations.NullMarked;
