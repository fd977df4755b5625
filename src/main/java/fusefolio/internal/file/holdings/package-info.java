/** Reads files that give something for each asset, such as the shares held. */
@NullMarked
package fusefolio.internal.file.holdings;

import org.jspecify.annotations.NullMarked;
