/** From a file's bytes to named columns of numbers. */
@NullMarked
package fusefolio.internal.file;

import org.jspecify.annotations.NullMarked;
