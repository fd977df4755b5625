/** Helpers that every stage uses: argument checks, number formats, progress and file output. */
@NullMarked
package fusefolio.internal.support;

import org.jspecify.annotations.NullMarked;
