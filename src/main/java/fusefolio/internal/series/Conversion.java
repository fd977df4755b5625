package fusefolio.internal.series;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Currencies;
import fusefolio.internal.support.Advice;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts prices into one currency by dated rates of exchange. */
public final class Conversion {
  static final String HEADING = "Converted";

  /** A rate serves for this many days after its date, which covers a long holiday. */
  private static final int LASTS = 7;

  /**
   * A pair as the market quotes it: EURUSD, EUR/USD or EURUSD=X is the price of a euro in dollars.
   */
  private static final Pattern PAIR =
      Pattern.compile("(?i)([a-z]{3})[-/_. ]?([a-z]{3})(=X| Curncy)?");

  private static final String PENCE = "GBX";

  private final Panel rates;

  /** By two currencies: the column that prices the first in the second. */
  private final Map<List<String>, Integer> pairs = new LinkedHashMap<>();

  private Conversion(Panel rates) {
    this.rates = rates;
    for (int c = 0; c < rates.width(); c++) {
      Matcher pair = PAIR.matcher(rates.assets().get(c));
      if (pair.matches()) {
        pairs.put(List.of(Currencies.code(pair.group(1)), Currencies.code(pair.group(2))), c);
      }
    }
  }

  /** Takes the currencies of some assets by name, which the source does not give. */
  public static Panel of(Panel prices, String currency, Panel rates, Map<String, String> given) {
    if (!prices.isDated() || !rates.isDated()) {
      throw Checks.invalid(
          "Rates of exchange are matched by date. Give the prices and the rates dates.");
    }
    String target = Currencies.code(currency.strip());
    String[] own =
        prices.assets().stream()
            .map(name -> prices.currencies().getOrDefault(name, ""))
            .toArray(String[]::new);
    Names.assign(
        prices.assets(),
        given,
        "inCurrency",
        (i, code) -> {
          String said = Currencies.code(code.strip());
          // A file's plain dollar sign was only taken for the American.
          if (!List.of("", "USD", said).contains(own[i])) {
            throw Checks.invalid(
                "The prices say that %s is in %s, and inCurrency that it is in %s. Leave it out"
                    + " there, or correct the file.",
                Text.quote(prices.assets().get(i)), own[i], said);
          }
          own[i] = said;
        });
    if (Arrays.stream(own).allMatch(String::isEmpty)) {
      throw Checks.invalid(
          "The prices do not say which currency each asset is in. Name those that are not in %s,"
              + " %s.",
          target, Advice.either("as the last argument of inCurrency", "with --asset-currency"));
    }
    Conversion conversion = new Conversion(rates);
    double[][] rows = Arrays.stream(prices.rows()).map(double[]::clone).toArray(double[][]::new);
    Set<String> converted = new TreeSet<>();
    for (int i = 0; i < own.length; i++) {
      if (!own[i].isEmpty() && !own[i].equals(target)) {
        converted.add(own[i]);
        ToDoubleFunction<LocalDate> rate = conversion.rate(own[i], target);
        for (int t = 0; t < rows.length; t++) {
          rows[t][i] *= Double.isNaN(rows[t][i]) ? 1 : rate.applyAsDouble(prices.dates().get(t));
        }
      }
    }
    List<String> unknown =
        IntStream.range(0, own.length)
            .filter(i -> own[i].isEmpty())
            .mapToObj(prices.assets()::get)
            .toList();
    return prices
        .withRows(rows)
        .withCurrencies(
            prices.assets().stream()
                .collect(Collectors.toUnmodifiableMap(name -> name, name -> target)))
        .noting(
            HEADING,
            "to "
                + target
                + " from "
                + (converted.isEmpty() ? "no other currency" : Text.list(converted))
                + (unknown.isEmpty() ? "" : "; taken to be in it already: " + Text.list(unknown)));
  }

  /** Returns the price of one currency in another by date: as quoted, or through a third. */
  private ToDoubleFunction<LocalDate> rate(String from, String to) {
    if (from.equals(PENCE) || to.equals(PENCE)) {
      ToDoubleFunction<LocalDate> ofPounds =
          rate(from.replace(PENCE, "GBP"), to.replace(PENCE, "GBP"));
      return date -> ofPounds.applyAsDouble(date) * (from.equals(PENCE) ? 0.01 : 100);
    }
    for (String third :
        Stream.concat(Stream.of(to), pairs.keySet().stream().flatMap(List::stream)).toList()) {
      ToDoubleFunction<LocalDate> first = quoted(from, third);
      ToDoubleFunction<LocalDate> second = quoted(third, to);
      if (first != null && second != null) {
        return date -> first.applyAsDouble(date) * second.applyAsDouble(date);
      }
    }
    throw Checks.invalid(
        "The rates, %s, do not link %s to %s. Name each by its pair: %s%s for the price of one %s"
            + " in %s, or %s%s for the reverse.",
        Text.list(rates.assets()), from, to, from, to, from, to, to, from);
  }

  private @Nullable ToDoubleFunction<LocalDate> quoted(String from, String to) {
    Integer direct = pairs.get(List.of(from, to));
    Integer inverse = pairs.get(List.of(to, from));
    if (from.equals(to)) {
      return date -> 1;
    } else if (direct != null) {
      return date -> on(date, direct);
    }
    return inverse == null ? null : date -> 1 / on(date, inverse);
  }

  private double on(LocalDate date, int column) {
    for (int t = rates.firstRowFrom(date.plusDays(1)) - 1;
        t >= 0 && !rates.dates().get(t).isBefore(date.minusDays(LASTS));
        t--) {
      if (!Double.isNaN(rates.rows()[t][column])) {
        return rates.rows()[t][column];
      }
    }
    throw Checks.invalid(
        "%s has no rate on %s or in the %d days before. The rates run from %s to %s: give more, or"
            + " cut the prices.",
        Text.quote(rates.assets().get(column)),
        date,
        LASTS,
        rates.labels().get(0),
        rates.labels().get(rates.length() - 1));
  }

  public static boolean isDone(Panel prices) {
    return prices.note(HEADING).isPresent();
  }

  /** Names the currencies, if the assets are in several. */
  public static Optional<Caution> caution(Panel data) {
    Map<String, List<String>> byCurrency = new TreeMap<>();
    for (String asset : data.currencies().isEmpty() ? List.<String>of() : data.assets()) {
      String code = data.currencies().get(asset);
      if (code != null) {
        byCurrency.computeIfAbsent(code, unused -> new ArrayList<>()).add(asset);
      }
    }
    return byCurrency.size() < 2
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.MIXED_CURRENCIES,
                "The data are in several currencies: %s. Their returns leave the rates of exchange"
                    + " out, and their prices cannot be added up. Convert the prices with"
                    + " inCurrency.",
                byCurrency.entrySet().stream()
                    .map(own -> own.getKey() + " for " + Text.list(own.getValue()))
                    .collect(Collectors.joining("; "))));
  }
}
