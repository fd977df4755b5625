/** The forms that the methods put a model in: as a graph, or as a list of hinges. */
@NullMarked
package fusefolio.internal.solver.form;

import org.jspecify.annotations.NullMarked;
