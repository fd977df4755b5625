/** Turns bytes into lines: archives, encodings and separators. */
@NullMarked
package fusefolio.internal.file.text;

import org.jspecify.annotations.NullMarked;
