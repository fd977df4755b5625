/**
 * The rules of tax on capital gains, and the ledger of lots that accounts, orders and backtests
 * share.
 */
@NullMarked
package fusefolio.internal.tax;

import org.jspecify.annotations.NullMarked;
