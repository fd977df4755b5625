/**
 * The certificate. It reads a problem and a proposed point, and shares no code or state with a
 * solver.
 */
@NullMarked
package fusefolio.internal.verify;

import org.jspecify.annotations.NullMarked;
