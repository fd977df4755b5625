/** Writes a mandate as a model for the solver, and explains one that nothing meets. */
@NullMarked
package fusefolio.internal.formulation;

import org.jspecify.annotations.NullMarked;
