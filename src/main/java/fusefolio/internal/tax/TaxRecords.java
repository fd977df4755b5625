package fusefolio.internal.tax;

import fusefolio.internal.file.holdings.ListedLot;
import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an account for its taxes. Its ledger is never changed.
 *
 * @param flaws a sentence for each lot that lacks something, by asset; those are not in the ledger
 * @param opening what the user says of the year of the trades, if anything
 * @param tradeDate the day of the trades, unless it is that of the last prices
 */
public record TaxRecords(
    TaxLedger ledger,
    List<Map.Entry<String, String>> flaws,
    @Nullable Opening opening,
    @Nullable LocalDate tradeDate) {
  /** The lots of a position may miss its shares by this much, as sums of fractions do. */
  public static final double AGREEMENT = 1e-6;

  public static TaxRecords of(TaxLedger ledger) {
    return new TaxRecords(ledger, List.of(), null, null);
  }

  public static TaxRecords of(List<ListedLot> lots) {
    TaxLedger ledger = new TaxLedger(TaxRules.UNTAXED);
    List<Map.Entry<String, String>> flaws = new ArrayList<>();
    for (ListedLot lot : lots) {
      if (lot.flaw().isEmpty()) {
        ledger.hold(
            lot.asset(),
            lot.acquired(),
            lot.heldFrom(),
            Amount.of(lot.shares()),
            Amount.of(lot.basis()));
      } else {
        flaws.add(Map.entry(lot.asset(), lot.flaw()));
      }
    }
    return new TaxRecords(ledger, List.copyOf(flaws), null, null);
  }

  public boolean hasLots() {
    return !flaws.isEmpty() || ledger.lots().anyMatch(lot -> lot.owner().isSelf());
  }

  public TaxRecords withGains(ByTerm gains) {
    return new TaxRecords(ledger, flaws, new Opening(gains, given().carried()), tradeDate);
  }

  public TaxRecords withCarried(ByTerm losses) {
    return new TaxRecords(ledger, flaws, new Opening(given().gains(), losses), tradeDate);
  }

  public Opening given() {
    return Objects.requireNonNullElse(opening, Opening.NONE);
  }

  public TaxRecords on(LocalDate day) {
    return new TaxRecords(ledger, flaws, opening, day);
  }

  /** Returns these records with a changed copy of the ledger. */
  public TaxRecords changed(Consumer<TaxLedger> change) {
    TaxLedger copy = ledger.copy();
    change.accept(copy);
    return new TaxRecords(copy, flaws, opening, tradeDate);
  }

  /** Returns a ledger to trade in on a day, which names its assets as the data do. */
  public TaxLedger open(TaxRules rules, List<String> assets, LocalDate today) {
    Spelling spelling = new Spelling(assets);
    UnaryOperator<String> spelt = name -> spelling.find(name).orElse(name);
    TaxLedger own = ledger.under(rules.speltAs(spelt), spelt);
    if (opening != null) {
      own.open(today.getYear(), opening);
    }
    return own;
  }

  /**
   * Returns a sentence for each thing that keeps some assets' gains from being known.
   *
   * @param opened the ledger that {@link #open} gave
   * @param shares those that are held of the assets in question, by their names in the data
   */
  public List<String> doubts(TaxLedger opened, Map<String, Double> shares, LocalDate today) {
    Spelling spelling = new Spelling(List.copyOf(shares.keySet()));
    List<String> doubts = new ArrayList<>();
    Set<String> flawed = new HashSet<>();
    for (Map.Entry<String, String> flaw : flaws) {
      spelling
          .find(flaw.getKey())
          .ifPresent(
              asset -> {
                flawed.add(asset);
                doubts.add(flaw.getValue());
              });
    }
    shares.forEach(
        (asset, held) -> {
          double inLots = 0;
          for (Lot lot : opened.lots(Owner.SELF, asset)) {
            inLots += lot.shares().value();
            if (lot.acquired().isAfter(today)) {
              doubts.add(
                  Text.format(
                      "A lot of %s was bought on %s, after the trades of %s. Correct it, or give"
                          + " later prices or a tradeDate.",
                      Text.quote(asset), lot.acquired(), today));
            }
          }
          if (!flawed.contains(asset)
              && (Math.abs(inLots - held) > AGREEMENT || (inLots == 0 && held != 0))) {
            doubts.add(
                Text.format(
                    "Of %s shares of %s, %s are in lots.",
                    Text.number(held), Text.quote(asset), Text.number(inLots)));
          }
        });
    return doubts;
  }

  /** Refuses records that leave any gain unknown. */
  public void requireWhole(TaxLedger opened, Map<String, Double> shares, LocalDate today) {
    if (!hasLots() && !shares.isEmpty()) {
      throw Checks.invalid(
          "Taxes need lots, and the account has no dated lot of %s. Read a file with a row for each"
              + " lot, under the headings Asset, Acquired, Shares and Cost per share (or Basis, for"
              + " the whole lot).",
          Text.list(shares.keySet()));
    }
    List<String> doubts = doubts(opened, shares, today);
    opened.sales().stream()
        .map(Sale::date)
        .filter(today::isBefore)
        .findFirst()
        .ifPresent(
            date ->
                doubts.add(
                    Text.format(
                        "The account has a sale of %s, after the trades of %s. Give later prices or"
                            + " a tradeDate.",
                        date, today)));
    if (!doubts.isEmpty()) {
      throw Checks.invalid("Taxes need every lot's date and cost. %s", Text.sentences(doubts));
    }
  }
}
