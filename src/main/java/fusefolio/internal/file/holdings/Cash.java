package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of cash in an export. */
final class Cash {
  private final Map<String, Parts> byAccount = new LinkedHashMap<>();
  private final Set<String> currencies = new LinkedHashSet<>();

  /** Takes the currency of the amount, or an empty text if the row names none. */
  void add(String account, int row, String label, double amount, String currency) {
    byAccount
        .computeIfAbsent(account, unused -> new Parts())
        .add(new Parts.Part(row, label, amount, amount, Words.fold(label).contains("total")));
    if (amount != 0 && !currency.isEmpty()) {
      currencies.add(currency);
    }
  }

  Collection<Parts> accounts() {
    return byAccount.values();
  }

  private Stream<Parts.Part> counted() {
    return accounts().stream().flatMap(parts -> parts.counted().stream());
  }

  double amount() {
    return counted().mapToDouble(Parts.Part::amount).sum();
  }

  /** Returns the currency that the rows name, or an empty text. */
  String currency() {
    return currencies.stream().findFirst().orElse("");
  }

  List<String> rows() {
    return counted().map(part -> Text.format("%s (%,.2f)", part.label(), part.amount())).toList();
  }

  void checkOneCurrency(String source) {
    if (currencies.size() > 1) {
      throw Checks.invalid(
          "%s has cash in %s, which cannot be added up. Give it in one row, in the currency of the"
              + " prices.",
          source, Text.list(currencies));
    }
  }
}
