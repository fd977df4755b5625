/**
 * The general problem: its statement, the checks on it, and what a solution says. It knows nothing
 * of finance.
 */
@NullMarked
package fusefolio.internal.fit;

import org.jspecify.annotations.NullMarked;
