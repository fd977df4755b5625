/** The optimisation problem as plain data. It knows nothing of finance or of any solver. */
@NullMarked
package fusefolio.internal.problem;

import org.jspecify.annotations.NullMarked;
