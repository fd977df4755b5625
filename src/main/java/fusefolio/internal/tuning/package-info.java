/**
 * Many solves of one model: grids of penalties, frontiers, and the choice of penalties out of
 * sample.
 */
@NullMarked
package fusefolio.internal.tuning;

import org.jspecify.annotations.NullMarked;
