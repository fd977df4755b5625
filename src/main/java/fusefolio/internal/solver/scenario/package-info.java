/** Solves a model with risks over scenarios on working sets of its assets and its scenarios. */
@NullMarked
package fusefolio.internal.solver.scenario;

import org.jspecify.annotations.NullMarked;
