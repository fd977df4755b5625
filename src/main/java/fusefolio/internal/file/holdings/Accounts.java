package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The accounts in an export, and the one that the user chose. */
final class Accounts {
  /**
   * The cells that name each account, such as its number and its nickname, by their joined text.
   */
  private final Map<String, List<String>> cells = new LinkedHashMap<>();

  private final Predicate<String> chosen;

  Accounts(Predicate<String> chosen) {
    this.chosen = chosen;
  }

  /** Notes the account of a row, and returns its name. */
  String add(List<String> naming) {
    String name = String.join(" ", naming).strip();
    cells.putIfAbsent(name, naming);
    return name;
  }

  boolean isChosen(String account) {
    return chosen.test(account);
  }

  /** Returns those that are read. */
  List<String> read() {
    return cells.keySet().stream().filter(name -> !name.isEmpty() && isChosen(name)).toList();
  }

  /** Returns the one that some words name: exactly, or else in part. */
  String named(String wanted, String source) {
    List<String> all = cells.keySet().stream().filter(name -> !name.isEmpty()).toList();
    String words = Words.fold(wanted);
    Predicate<String> same = text -> Words.fold(text).equals(words);
    Predicate<String> exactly = text -> text.equalsIgnoreCase(wanted.strip());
    List<Predicate<String>> tests =
        List.of(
            exactly.or(name -> cells.getOrDefault(name, List.of()).stream().anyMatch(exactly)),
            same.or(name -> cells.getOrDefault(name, List.of()).stream().anyMatch(same)),
            name -> Words.fold(name).contains(words));
    List<String> fitting =
        tests.stream()
            .map(test -> all.stream().filter(test).toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "%s has no account %s. It has: %s.",
                        source,
                        Text.quote(wanted),
                        all.isEmpty() ? "no names of accounts" : Text.list(all)));
    if (fitting.size() > 1) {
      throw Checks.invalid(
          "%s has %d accounts that fit %s: %s. Give one's whole name.",
          source, fitting.size(), Text.quote(wanted), Text.list(fitting));
    }
    return fitting.get(0);
  }
}
