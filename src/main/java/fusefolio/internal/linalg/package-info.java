/**
 * Linear algebra on flat arrays, in pure Java, so that it runs on every platform and loads at once.
 */
@NullMarked
package fusefolio.internal.linalg;

import org.jspecify.annotations.NullMarked;
