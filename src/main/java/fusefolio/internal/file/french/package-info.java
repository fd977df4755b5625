/** Downloads and keeps the files of Kenneth French's library. */
@NullMarked
package fusefolio.internal.file.french;

import org.jspecify.annotations.NullMarked;
