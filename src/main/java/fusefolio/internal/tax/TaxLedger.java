package fusefolio.internal.tax;

import fusefolio.Taxes;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lots of an account and of its household, and what their sales have realised. Trades come in
 * the order of their dates. It is for one thread, and is copied before it is changed.
 */
public final class TaxLedger {
  /** A sale that is within this share of a lot's end stops there. */
  private static final double DUST = 1e-10;

  public final TaxRules rules;

  /** The lots of each family of identical assets, the oldest first. */
  private final Map<String, List<Lot>> lots = new LinkedHashMap<>();

  private final List<Sale> sales = new ArrayList<>();

  /** The places among the sales of each family's losses. */
  private final Map<String, IntArrayList> losses = new HashMap<>();

  /** The last day of a loss in each asset, where the sale itself is not known. */
  private final Map<String, LocalDate> otherLosses = new HashMap<>();

  private Opening opening = Opening.NONE;
  private int openingYear = Integer.MAX_VALUE;
  private long purchases;

  public TaxLedger(TaxRules rules) {
    this.rules = rules;
  }

  /**
   * Returns a copy for other rules, with the assets under other names. The past stays as it was.
   */
  public TaxLedger under(TaxRules other, UnaryOperator<String> spelling) {
    TaxLedger copy = new TaxLedger(other);
    copy.take(this, UnaryOperator.identity(), spelling);
    copy.opening = opening;
    copy.openingYear = openingYear;
    return copy;
  }

  public TaxLedger copy() {
    return under(rules, UnaryOperator.identity());
  }

  /** Adds the lots and the sales of another ledger, whose own account gets a name. */
  public void adopt(TaxLedger other, Owner owner) {
    take(other, own -> own.isSelf() ? owner : own, UnaryOperator.identity());
  }

  private void take(TaxLedger other, UnaryOperator<Owner> owner, UnaryOperator<String> spelling) {
    long first = purchases;
    Map<String, String> spelt = new HashMap<>();
    Map<String, List<Lot>> families = new HashMap<>();
    UnaryOperator<Lot> moved =
        lot ->
            lot.of(
                owner.apply(lot.owner()),
                spelt.computeIfAbsent(lot.asset(), spelling),
                first + lot.purchase());
    for (List<Lot> family : other.lots.values()) {
      for (Lot lot : family) {
        Lot own = moved.apply(lot);
        insert(families.computeIfAbsent(own.asset(), this::family), own);
      }
    }
    other.sales.forEach(
        sale ->
            note(new Sale(moved.apply(sale.lot()), sale.date(), sale.proceeds(), sale.washed())));
    other.otherLosses.forEach((asset, date) -> noteLoss(spelling.apply(asset), date));
    purchases += other.purchases;
  }

  private List<Lot> family(String asset) {
    return lots.computeIfAbsent(rules.family(asset), key -> new ArrayList<>());
  }

  private static void insert(List<Lot> family, Lot lot) {
    int place = family.size();
    while (place > 0 && family.get(place - 1).acquired().isAfter(lot.acquired())) {
      place--;
    }
    family.add(place, lot);
  }

  private void note(Sale sale) {
    if (sale.open().signum() > 0) {
      losses
          .computeIfAbsent(rules.family(sale.lot().asset()), key -> new IntArrayList())
          .add(sales.size());
    }
    sales.add(sale);
  }

  /** Takes a sale at a loss of which only the day is known. It bans buying back. */
  public void noteLoss(String asset, LocalDate date) {
    otherLosses.merge(asset, date, (a, b) -> a.isAfter(b) ? a : b);
  }

  public Set<String> notedLosses() {
    return Set.copyOf(otherLosses.keySet());
  }

  /** Takes what the user says of a year. */
  public void open(int year, Opening given) {
    opening = given;
    openingYear = year;
  }

  /** Enters a lot as a broker lists it, with any wash sales in its basis already. */
  public void hold(
      String asset, LocalDate acquired, LocalDate heldFrom, Amount shares, Amount basis) {
    insert(
        family(asset),
        new Lot(purchases++, Owner.SELF, asset, acquired, heldFrom, shares, basis, false));
  }

  public void buy(Owner owner, String asset, LocalDate date, Amount shares, Amount cost) {
    insert(family(asset), new Lot(purchases++, owner, asset, date, date, shares, cost, false));
    recentLosses(asset, date.minusDays(TaxRules.WASH_DAYS)).forEach(this::wash);
  }

  private IntStream recentLosses(String asset, LocalDate from) {
    return losses
        .getOrDefault(rules.family(asset), new IntArrayList())
        .intStream()
        .filter(k -> !sales.get(k).date().isBefore(from) && sales.get(k).open().signum() > 0);
  }

  /** Returns an account's lots of an asset, the oldest first. */
  public List<Lot> lots(Owner owner, String asset) {
    List<Lot> own = new ArrayList<>();
    for (Lot lot : withIdentical(asset)) {
      if (lot.owner().equals(owner)
          && (lot.asset().equals(asset) || Text.key(lot.asset()).equals(Text.key(asset)))) {
        own.add(lot);
      }
    }
    return own;
  }

  /** Returns the household's lots of an asset and of those that are identical to it. */
  List<Lot> withIdentical(String asset) {
    return lots.getOrDefault(rules.family(asset), List.of());
  }

  /** Returns the household's lots. */
  public Stream<Lot> lots() {
    return lots.values().stream().flatMap(List::stream);
  }

  /** Returns the places among some lots in the order in which a rule of relief sells them. */
  public int[] order(List<Lot> own, Taxes.Relief relief, double price, LocalDate date) {
    double[] ranks = new double[own.size()];
    Arrays.setAll(
        ranks,
        k ->
            rules.rank(
                relief,
                own.get(k).gainAt(price),
                TaxRules.longTermFrom(own.get(k).heldFrom()),
                date));
    int[] order = Vectors.indices(ranks.length);
    IntArrays.stableSort(order, (a, b) -> Double.compare(ranks[a], ranks[b]));
    return order;
  }

  /**
   * Sells shares.
   *
   * @param order places among the account's {@link #lots(Owner, String)} of the asset, in turn
   */
  public void sell(
      Owner owner, String asset, LocalDate date, Amount shares, Amount proceeds, int[] order) {
    sell(owner, asset, date, shares, proceeds, order, place -> Double.POSITIVE_INFINITY);
  }

  /** Does the same, with the most shares that may be taken of the lot at each place. */
  public void sell(
      Owner owner,
      String asset,
      LocalDate date,
      Amount shares,
      Amount proceeds,
      int[] order,
      IntToDoubleFunction most) {
    if (rules.relief() == Taxes.Relief.AVERAGE_COST) {
      pool(owner, asset);
    }
    List<Lot> own = lots(owner, asset);
    List<Lot> family = family(asset);
    int first = sales.size();
    Amount left = shares;
    Amount unpaid = proceeds;
    Amount price = shares.signum() == 0 ? Amount.ZERO : proceeds.share(Amount.ONE, shares);
    for (int k = 0; k < order.length && left.value() > DUST * shares.value(); k++) {
      Lot lot = own.get(order[k]);
      double limit = most.applyAsDouble(order[k]);
      Amount taken = limit < left.value() ? Amount.of(limit) : left;
      Lot sold = taken.value() >= (1 - DUST) * lot.shares().value() ? lot : lot.part(taken);
      Amount rest = left.minus(sold.shares());
      Amount paid = rest.value() > DUST * shares.value() ? price.times(sold.shares()) : unpaid;
      replace(family, lot, List.of(lot.less(sold)));
      if (!owner.sheltered()) {
        note(new Sale(sold, date, paid, Amount.ZERO));
      }
      left = rest;
      unpaid = unpaid.minus(paid);
    }
    if (left.value() > DUST * shares.value()) {
      throw Checks.invalid(
          "On %s %s shares of %s are sold, and only %s are held. Short sales have no lots here.",
          date,
          Text.number(shares.value()),
          Text.quote(asset),
          Text.number(shares.minus(left).value()));
    }
    IntStream.range(first, sales.size()).forEach(this::wash);
  }

  @SuppressWarnings("ReferenceEquality") // Two lots may be alike in every way.
  private static void replace(List<Lot> family, Lot lot, List<Lot> parts) {
    int place =
        IntStream.range(0, family.size())
            .filter(k -> family.get(k) == lot)
            .findFirst()
            .orElseThrow();
    family.remove(place);
    family.addAll(place, parts.stream().filter(part -> part.shares().signum() > 0).toList());
  }

  /** Gives each of an account's lots of an asset their average cost. */
  private void pool(Owner owner, String asset) {
    List<Lot> own = lots(owner, asset);
    Amount shares = own.stream().map(Lot::shares).reduce(Amount.ZERO, Amount::plus);
    Amount basis = own.stream().map(Lot::basis).reduce(Amount.ZERO, Amount::plus);
    for (Lot lot : own) {
      Amount part = basis.share(lot.shares(), shares);
      replace(family(asset), lot, List.of(lot.with(lot.shares(), part)));
      shares = shares.minus(lot.shares());
      basis = basis.minus(part);
    }
  }

  /**
   * Matches a loss with the purchases within 30 days of it, share for share and the earliest first.
   * The loss joins their basis, and its days carry over (26 CFR 1.1091-1 and -2; IRC 1223(3)). What
   * is left of the purchase that was sold replaces nothing.
   */
  private void wash(int place) {
    Sale sale = sales.get(place);
    if (!rules.american() || sale.open().signum() == 0) {
      return;
    }
    List<Lot> family = family(sale.lot().asset());
    long days = ChronoUnit.DAYS.between(sale.lot().heldFrom(), sale.date());
    for (Lot lot : List.copyOf(family)) {
      if (sale.open().signum() > 0 && wouldWash(lot, sale.lot(), sale.date())) {
        Lot matched = lot.part(sale.open().min(lot.shares()));
        Sale washed = sale.washing(matched.shares());
        Amount loss = washed.disallowed().minus(sale.disallowed());
        replace(family, lot, List.of(matched.replacing(loss, days), lot.less(matched)));
        sale = washed;
      }
    }
    sales.set(place, sale);
  }

  /** Tells whether a lot that is held would wash the loss on another, if that is sold on a day. */
  static boolean wouldWash(Lot held, Lot sold, LocalDate day) {
    return !held.replaces()
        && held.purchase() != sold.purchase()
        && !held.acquired().isBefore(day.minusDays(TaxRules.WASH_DAYS));
  }

  /** Returns the first day on which an asset may be bought after the household's losses in it. */
  public LocalDate freeToBuyFrom(String asset) {
    String family = rules.family(asset);
    return Stream.concat(
            recentLosses(asset, LocalDate.MIN).mapToObj(k -> sales.get(k).date()),
            otherLosses.entrySet().stream()
                .filter(loss -> rules.family(loss.getKey()).equals(family))
                .map(Map.Entry::getValue))
        .filter(date -> rules.banDays() > 0)
        .map(date -> date.plusDays(rules.banDays() + 1L))
        .max(Comparator.naturalOrder())
        .orElse(LocalDate.MIN);
  }

  /** Returns the shares of an asset in the account's own lots. */
  public Amount shares(String asset) {
    return lots(Owner.SELF, asset).stream().map(Lot::shares).reduce(Amount.ZERO, Amount::plus);
  }

  /** Returns the account's own sales, without the household's. */
  public List<Sale> sales() {
    return sales.stream().filter(sale -> sale.lot().owner().isSelf()).toList();
  }

  /** Returns every year from the first that has anything, up to and with one. */
  public List<TaxYear> years(int last) {
    Map<Integer, List<Sale>> byYear =
        sales().stream().collect(Collectors.groupingBy(sale -> sale.date().getYear()));
    int first = byYear.keySet().stream().reduce(Math.min(openingYear, last), Math::min);
    List<TaxYear> years = new ArrayList<>();
    ByTerm carried = ByTerm.ZERO;
    for (int year = first; year <= last; year++) {
      Opening given = year == openingYear ? opening : Opening.NONE;
      ByTerm gains = ByTerm.of(byYear.getOrDefault(year, List.of()).stream()).plus(given.gains());
      years.add(TaxYear.of(year, gains, carried.plus(given.carried()), rules));
      carried = years.get(years.size() - 1).carriedOn();
    }
    return years;
  }

  public TaxYear year(int year) {
    List<TaxYear> all = years(year);
    return all.get(all.size() - 1);
  }
}
