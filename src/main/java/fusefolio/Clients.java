package fusefolio;

import fusefolio.internal.file.holdings.AccountFiles;
import fusefolio.internal.file.holdings.AccountSettings;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Many accounts, by name. It is immutable. Each is read when its turn comes, so they need not fit
 * in memory together, and a fault in one stays its own.
 *
 * <pre>{@code
 * model.orders(Clients.read("accounts").with("Ames", account -> account.exclude("XOM")), prices)
 * }</pre>
 */
public final class Clients {
  private final Map<String, Supplier<Account>> accounts;

  private Clients(Map<String, Supplier<Account>> accounts) {
    Checks.atLeast("The number of accounts", accounts.size(), 1);
    this.accounts = accounts;
  }

  /** Takes accounts by name, in the map's order. */
  public static Clients of(Map<String, Account> accounts) {
    Map<String, Supplier<Account>> all = new LinkedHashMap<>();
    accounts.forEach((name, account) -> all.put(name, () -> account));
    return new Clients(all);
  }

  /** Takes names, and a function that makes each one's account. Several threads call it. */
  public static Clients of(Collection<String> names, Function<String, Account> accounts) {
    Map<String, Supplier<Account>> all = new LinkedHashMap<>();
    names.forEach(name -> all.put(name, () -> accounts.apply(name)));
    return new Clients(all);
  }

  /** Reads a folder with a file for each account, or one file with a column headed Account. */
  public static Clients read(String path) {
    return read(Checks.path(path), ReadOptions.defaults());
  }

  /** Reads such a folder or file, with the options of {@link Account#read(Path, ReadOptions)}. */
  public static Clients read(Path path, ReadOptions options) {
    Map<String, Supplier<Account>> all = new LinkedHashMap<>();
    AccountFiles.read(path, options.hints)
        .forEach((name, holdings) -> all.put(name, () -> Account.of(holdings.get())));
    return new Clients(all);
  }

  /** Returns the names, in order. */
  public List<String> names() {
    return List.copyOf(accounts.keySet());
  }

  /** Returns one account. */
  public Account get(String name) {
    return Objects.requireNonNull(accounts.get(spelt(name))).get();
  }

  private String spelt(String name) {
    return accounts.containsKey(name)
        ? name
        : accounts.keySet().stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "There is no account %s, among %s.", Text.quote(name), Text.list(names())));
  }

  /** Changes one account. */
  public Clients with(String name, UnaryOperator<Account> change) {
    Map<String, Supplier<Account>> all = new LinkedHashMap<>(accounts);
    all.computeIfPresent(spelt(name), (key, account) -> () -> change.apply(account.get()));
    return new Clients(all);
  }

  /** Changes every account, such as by the broker's terms. */
  public Clients each(UnaryOperator<Account> change) {
    return of(names(), name -> change.apply(get(name)));
  }

  /**
   * Takes a row for each account that has settings of its own. Beside Account the columns may be
   * Cash, Deposit, Withdraw, Reserve, Exclude (names parted by |), Max gains, Short rate, Long
   * rate, Losses worth, Short gains, Long gains, Short losses carried and Long losses carried. A
   * row for an unknown account is listed as a failure.
   */
  public Clients settings(Table table) {
    return with(AccountSettings.read(table));
  }

  /** Reads such settings from a file. */
  public Clients settings(Path file) {
    return with(AccountSettings.read(file));
  }

  private Clients with(List<AccountSettings> rows) {
    Map<String, String> spelling = new HashMap<>();
    names().forEach(name -> spelling.put(key(name), name));
    Map<String, Supplier<Account>> all = new LinkedHashMap<>(accounts);
    Set<String> seen = new HashSet<>();
    for (AccountSettings row : rows) {
      String name =
          accounts.containsKey(row.account())
              ? row.account()
              : spelling.getOrDefault(key(row.account()), row.account());
      Supplier<Account> account = accounts.get(name);
      boolean isFirst = seen.add(name);
      all.put(
          name,
          () -> {
            if (account == null || !isFirst) {
              throw Checks.invalid(
                  isFirst
                      ? "It has settings, but no holdings. Check its name."
                      : "It has several rows of settings. Keep one.");
            }
            return set(account.get(), row);
          });
    }
    return new Clients(all);
  }

  /** A spreadsheet drops the zeros before an account's number, and may add one after it. */
  private static String key(String name) {
    return Text.key(name).replaceFirst("^0*(\\d+?)(\\.0)?$", "$1");
  }

  private static Account set(Account given, AccountSettings row) {
    Account account = given.exclude(row.excluded().toArray(String[]::new));
    account = set(account, row.number("Cash"), Account::cash);
    account = set(account, row.number("Deposit"), Account::deposit);
    account = set(account, row.number("Withdraw"), Account::withdraw);
    account = set(account, row.number("Reserve"), Account::reserve);
    account = set(account, row.number("Max gains"), Account::maxGains);
    account = set(account, row.number("Losses worth"), Account::lossesWorth);
    Double shortRate = row.number("Short rate");
    Double longRate = row.number("Long rate");
    if (shortRate != null && longRate != null) {
      account = account.taxRates(shortRate, longRate);
    } else if (shortRate != null || longRate != null) {
      throw Checks.invalid("Give both Short rate and Long rate, or neither.");
    }
    account =
        set(account, row.number("Short gains"), row.number("Long gains"), account::realizedGains);
    return set(
        account,
        row.number("Short losses carried"),
        row.number("Long losses carried"),
        account::lossesCarriedForward);
  }

  private static Account set(
      Account account, @Nullable Double value, BiFunction<Account, Double, Account> step) {
    return value == null ? account : step.apply(account, value);
  }

  private static Account set(
      Account account,
      @Nullable Double shortTerm,
      @Nullable Double longTerm,
      BiFunction<Double, Double, Account> step) {
    return shortTerm == null && longTerm == null
        ? account
        : step.apply(
            Objects.requireNonNullElse(shortTerm, 0.0), Objects.requireNonNullElse(longTerm, 0.0));
  }

  /** Returns the number of accounts, and their first names. */
  @Override
  public String toString() {
    return Text.count(accounts.size(), "account") + ": " + Text.list(names());
  }
}
