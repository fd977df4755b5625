/** Finds the tables among lines, and the assets and dates in them. */
@NullMarked
package fusefolio.internal.file.layout;

import org.jspecify.annotations.NullMarked;
