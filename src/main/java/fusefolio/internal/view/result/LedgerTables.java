package fusefolio.internal.view.result;

import fusefolio.internal.support.Text;
import fusefolio.internal.tax.Lot;
import fusefolio.internal.tax.Sale;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxRules;
import fusefolio.internal.tax.TaxYear;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.util.Comparator;
import java.util.List;

/** The tables of a ledger, and what every page with taxes must say. */
public final class LedgerTables {
  private LedgerTables() {}

  /** Has the household's lots, by asset and then by age. */
  public static Frame lots(TaxLedger ledger) {
    List<Lot> lots =
        ledger
            .lots()
            .sorted(
                Comparator.comparing(Lot::asset, String.CASE_INSENSITIVE_ORDER)
                    .thenComparing(Lot::acquired))
            .toList();
    Frame frame =
        new Frame("Lots", lots.size())
            .texts("Asset", k -> lots.get(k).asset())
            .dates("Acquired", k -> lots.get(k).acquired())
            .numbers("Shares", Digits.SHARES, k -> lots.get(k).shares().value())
            .numbers("Basis", Digits.CENTS, k -> lots.get(k).basis().value())
            .dates("Holding from", k -> lots.get(k).heldFrom());
    return lots.stream().allMatch(lot -> lot.owner().isSelf())
        ? frame
        : frame.texts("Account", k -> lots.get(k).owner().name());
  }

  public static Frame sales(List<Sale> sales) {
    return new Frame("Sales by lot", sales.size())
        .dates("Date", k -> sales.get(k).date())
        .texts("Asset", k -> sales.get(k).lot().asset())
        .dates("Acquired", k -> sales.get(k).lot().acquired())
        .numbers("Shares", Digits.SHARES, k -> sales.get(k).lot().shares().value())
        .numbers("Proceeds", Digits.CENTS, k -> sales.get(k).proceeds().value())
        .numbers("Basis", Digits.CENTS, k -> sales.get(k).lot().basis().value())
        .numbers("Disallowed", Digits.CENTS, k -> sales.get(k).disallowed().value())
        .numbers("Gain", Digits.CENTS, k -> sales.get(k).gain().value())
        .texts("Term", k -> sales.get(k).isLongTerm() ? "Long" : "Short");
  }

  public static Frame years(List<TaxYear> years) {
    return new Frame("Tax years", years.size())
        .texts("Year", k -> String.valueOf(years.get(k).year()))
        .numbers("Short-term gain", Digits.CENTS, k -> years.get(k).gains().shortTerm().value())
        .numbers("Long-term gain", Digits.CENTS, k -> years.get(k).gains().longTerm().value())
        .numbers("Offset to income", Digits.CENTS, k -> years.get(k).offset().value())
        .numbers("Tax", Digits.CENTS, k -> years.get(k).tax().value())
        .numbers(
            "Short loss carried", Digits.CENTS, k -> years.get(k).carriedOn().shortTerm().value())
        .numbers(
            "Long loss carried", Digits.CENTS, k -> years.get(k).carriedOn().longTerm().value());
  }

  /** Says what a loss is taken to be worth, and what is left out. */
  static Page.Note assumptions(TaxRules rules) {
    return new Page.Note(
        Page.Tone.PLAIN,
        (rules.lossWorth() == 1
                ? "The plan counts a loss at its full rate, as for someone with other gains to"
                    + " offset. Harvesting mostly defers tax; lossesWorth counts it for less."
                : Text.format(
                    "The plan counts a loss that offsets no gain at %s of its rate.",
                    Text.percent(rules.lossWorth())))
            + " Dividends and their tax are left out, and gains are before fees. This is an"
            + " estimate, and not tax advice.");
  }
}
