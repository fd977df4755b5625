/**
 * The portfolio model: from estimates to a problem, and from its solution to holdings and their
 * figures.
 */
@NullMarked
package fusefolio.internal.plan;

import org.jspecify.annotations.NullMarked;
