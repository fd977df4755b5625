package fusefolio.internal.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The costs and the limits of a model, in the order in which they were given. */
public record Terms(List<Term> all) {
  public static final Terms USUAL = new Terms(List.of(TradingCosts.USUAL, WeightBounds.NONE));

  /** Adds a term, in place of any with its key. */
  public Terms with(Term term) {
    List<Term> more = new ArrayList<>(all);
    int place = placeOf(term.key());
    if (place >= 0) {
      more.remove(place);
    }
    if (!term.isEmpty()) {
      more.add(place < 0 ? more.size() : place, term);
    }
    return new Terms(Collections.unmodifiableList(more));
  }

  private int placeOf(String key) {
    for (int k = 0; k < all.size(); k++) {
      if (all.get(k).key().equals(key)) {
        return k;
      }
    }
    return -1;
  }

  /** Returns the term with the key of a given one, or else that one. */
  @SuppressWarnings("unchecked") // Terms with one key are of one class.
  public <T extends Term> T get(T otherwise) {
    int place = placeOf(otherwise.key());
    return place < 0 ? otherwise : (T) all.get(place);
  }

  public WeightBounds bounds() {
    return get(WeightBounds.NONE);
  }

  /** Returns the terms of a kind. */
  public <T> List<T> of(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Term term : all) {
      if (kind.isInstance(term)) {
        found.add(kind.cast(term));
      }
    }
    return found;
  }

  public Terms withoutLimitsOnTrading() {
    return new Terms(all.stream().filter(term -> !(term instanceof TradingLimit)).toList());
  }

  /** Returns what holds even when everything is sold: the costs, and the bans on trading. */
  public Terms ofClosing() {
    return new Terms(
        all.stream()
            .filter(term -> !(term instanceof LimitTerm) || term instanceof TradeBan)
            .toList());
  }

  public Terms withNoPositionsBut(Set<String> held) {
    return with(new NoNewPositions(held));
  }

  /** Tells whether a cost is on a quantity. */
  public boolean prices(Quantity quantity) {
    return of(CostTerm.class).stream().anyMatch(cost -> cost.quantity() == quantity);
  }

  /** Lists the costs that pass a test. */
  public String describeCosts(Predicate<CostTerm> which) {
    return of(CostTerm.class).stream()
        .filter(which)
        .flatMap(cost -> cost.describe().stream())
        .collect(Collectors.joining("; "));
  }

  /**
   * Returns the places of the assets in each named group, in the order in which they were given.
   */
  public Map<String, int[]> groups(AsOf date) {
    Map<String, int[]> groups = new LinkedHashMap<>();
    all.forEach(term -> groups.putAll(term.groups(date)));
    return groups;
  }
}
