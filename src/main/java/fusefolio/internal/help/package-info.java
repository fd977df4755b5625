/** The API reference as text, for {@code help} and for Shift-Tab. */
@NullMarked
package fusefolio.internal.help;

import org.jspecify.annotations.NullMarked;
