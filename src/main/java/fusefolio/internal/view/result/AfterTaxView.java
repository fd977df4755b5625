package fusefolio.internal.view.result;

import fusefolio.internal.backtest.AfterTax;
import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.TaxYear;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/** What a backtest's strategies keep after tax. */
public record AfterTaxView(BacktestRun run, AfterTax plan) {
  /** Refuses a backtest without taxes. */
  public static AfterTaxView of(BacktestRun run) {
    AfterTax plan = run.plan().afterTax();
    if (plan == null) {
      throw Checks.invalid("This backtest paid no tax. Give the model taxes(rules).");
    }
    return new AfterTaxView(run, plan);
  }

  private static AfterTax tax(Track track) {
    return Objects.requireNonNull(track.afterTax());
  }

  private static double kept(Track track) {
    return track.finalWealth() - tax(track).owed();
  }

  private static double sold(Track track) {
    return kept(track) - tax(track).onSellingAll();
  }

  public Frame strategies() {
    List<Track> taxed = run.tracks().stream().filter(track -> track.afterTax() != null).toList();
    return new Frame("After tax, with what is still owed", taxed.size())
        .texts("Strategy", k -> taxed.get(k).name())
        .numbers(
            "Tax so far",
            Digits.MONEY,
            k -> Vectors.sum(tax(taxed.get(k)).paid()) + tax(taxed.get(k)).owed())
        .numbers("Wealth", Digits.MONEY, k -> kept(taxed.get(k)))
        .numbers("Tax on selling all", Digits.MONEY, k -> tax(taxed.get(k)).onSellingAll())
        .numbers("Wealth after selling all", Digits.MONEY, k -> sold(taxed.get(k)))
        .numbers(
            "Loss carried",
            Digits.MONEY,
            k -> {
              List<TaxYear> years = tax(taxed.get(k)).years();
              return years.get(years.size() - 1).carriedOn().sum().value();
            });
  }

  public Frame years() {
    return LedgerTables.years(plan.years());
  }

  public Frame sales() {
    LocalDate first = run.walk().dayBefore(run.walk().first());
    return LedgerTables.sales(
        plan.ledger().sales().stream().filter(sale -> !sale.date().isBefore(first)).toList());
  }

  String lead() {
    String blind =
        run.rivals().stream()
            .filter(track -> track.name().equals(Rivals.BLIND) && track.afterTax() != null)
            .map(
                track ->
                    Text.format(
                        " Blind to tax, the same mandate keeps %,.2f and %,.2f.",
                        kept(track), sold(track)))
            .findFirst()
            .orElse("");
    return Text.format(
        "After tax it keeps %,.2f, or %,.2f after selling everything.%s",
        kept(run.plan()), sold(run.plan()), blind);
  }

  List<Page.Block> blocks() {
    return List.of(
        strategies().grid(),
        years().grid().showing(Grid.Cut.ALL),
        new Page.Note(
            Page.Tone.PLAIN,
            "Each year's tax leaves the account on the next year's first rebalancing date, and"
                + " returns are after it. A tracked benchmark and an index pay none, and tracking"
                + " errors are before tax. Any dividend within the returns counts as a gain, and is"
                + " taxed only on a sale."),
        LedgerTables.assumptions(plan.ledger().rules));
  }
}
