/**
 * Newton's method on the dual of a model whose variables form chains that a few forces tie
 * together.
 */
@NullMarked
package fusefolio.internal.solver.dual;

import org.jspecify.annotations.NullMarked;
