/**
 * Algorithm 1 and Section 5.2 of De Simone, di Serafino and Viola (arXiv:1912.06805v1), for problem
 * (1.1).
 */
@NullMarked
package fusefolio.internal.solver.paper;

import org.jspecify.annotations.NullMarked;
