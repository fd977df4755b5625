/** What a series of realised returns says: ratios, drawdowns and how sure a lead is. */
@NullMarked
package fusefolio.internal.statistics;

import org.jspecify.annotations.NullMarked;
