/** What the investor asks for, as given and as resolved against a forecast. */
@NullMarked
package fusefolio.internal.mandate;

import org.jspecify.annotations.NullMarked;
