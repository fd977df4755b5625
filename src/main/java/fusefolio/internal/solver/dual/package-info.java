/**
 * Newton's method on the dual of a model whose variables form chains, which only a few rows and the
 * blocks of the Hessian couple.
 */
@NullMarked
package fusefolio.internal.solver.dual;

import org.jspecify.annotations.NullMarked;
