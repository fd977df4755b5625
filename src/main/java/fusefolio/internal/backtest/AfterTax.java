package fusefolio.internal.backtest;

import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxYear;
import java.util.List;

/**
 * What a strategy's taxes came to.
 *
 * @param ledger at the end; it is never changed
 * @param paid in each row, and negative for what an offset to income saved
 * @param owed for the last year, and for any that has not been paid
 * @param onSellingAll what selling everything on the last day would add to that
 */
public record AfterTax(
    TaxLedger ledger, List<TaxYear> years, double[] paid, double owed, double onSellingAll) {}
