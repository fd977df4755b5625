/**
 * What all solvers share: their contract, their log and the rule that turns an attempt into an
 * answer.
 */
@NullMarked
package fusefolio.internal.solver;

import org.jspecify.annotations.NullMarked;
