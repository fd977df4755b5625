/**
 * The solver {@code SBSA}: which method runs on a model, and which follows if that is not enough.
 */
@NullMarked
package fusefolio.internal.solver.route;

import org.jspecify.annotations.NullMarked;
