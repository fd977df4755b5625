/** Says where a backtest's return and risk came from: by asset, by group and by factor. */
@NullMarked
package fusefolio.internal.attribution;

import org.jspecify.annotations.NullMarked;
