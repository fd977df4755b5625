/** The interior-point start, which finds the face of a dense problem for the active set. */
@NullMarked
package fusefolio.internal.solver.interior;

import org.jspecify.annotations.NullMarked;
