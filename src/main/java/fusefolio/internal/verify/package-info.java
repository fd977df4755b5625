/**
 * The certificate. It reads a problem and a proposed point, and finds every residual and bound with
 * code of its own. With the solvers it shares only the problem's statement (its loss, its rows and
 * their scales) and the arithmetic in 32 digits, which {@code ArchitectureTest} holds.
 */
@NullMarked
package fusefolio.internal.verify;

import org.jspecify.annotations.NullMarked;
