package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The holdings that are not in the data. No order touches them, and no figure counts them. */
record Outsiders(Map<String, Double> shares, Holdings account) {
  /** A holding whose export prices it this many times apart from an asset is not that asset. */
  private static final double OTHER_PRICE = 1.25;

  static Outsiders of(Holdings account, NameIndex assets) {
    Map<String, Double> outside = new TreeMap<>(account.shares());
    outside.entrySet().removeIf(own -> own.getValue() == 0 || assets.find(own.getKey()) >= 0);
    return new Outsiders(Collections.unmodifiableMap(outside), account);
  }

  /** Lists them, with any value that the export gives. */
  String list() {
    return Text.list(
        shares.keySet().stream()
            .map(
                name ->
                    account.values().containsKey(name)
                        ? Text.format("%s (worth %,.2f)", name, account.values().get(name))
                        : name)
            .toList());
  }

  /** Returns a sentence for a refusal that may be due to them, or an empty text. */
  String excuse() {
    return shares.isEmpty()
        ? ""
        : Text.format(
            " That is without %s, which the data lack. Add its prices to the data, or sell it"
                + " yourself and count the money as cash.",
            list());
  }

  /** Asks first about each name that is nearly one of an asset that is not held. */
  Optional<Caution> caution(List<String> assets, Desk desk, double[] traded) {
    if (shares.isEmpty()) {
      return Optional.empty();
    }
    Spelling spelling = new Spelling(assets);
    NameIndex index = NameIndex.of(assets);
    StringBuilder questions = new StringBuilder();
    shares.forEach(
        (name, count) ->
            spelling.near(name).stream()
                .map(index::find)
                .filter(i -> desk.held()[i] == 0 && mayBe(name, count, desk.prices()[i]))
                .max(
                    Comparator.comparingDouble(
                        i -> traded[i] == 0 ? 0 : Math.abs(traded[i]) * desk.prices()[i]))
                .ifPresent(
                    i ->
                        questions.append(
                            question(name, assets.get(i), traded[i], desk.prices()[i]))));
    return Optional.of(
        Remark.of(
            Caution.Kind.HOLDING_OUTSIDE_THE_DATA,
            "%sHeld, but not in the data, and so left alone: %s. The account's value, its risk and"
                + " every limit are without them. If a name is only spelt otherwise in the data,"
                + " mend it before you trade.",
            questions,
            list()));
  }

  private boolean mayBe(String name, double count, double price) {
    double ratio = account.values().getOrDefault(name, Double.NaN) / count / price;
    return !(Math.max(ratio, 1 / ratio) > OTHER_PRICE);
  }

  private static String question(String name, String asset, double traded, double price) {
    return Text.format(
        "The account holds %s: did you mean %s? %s. ",
        Text.quote(name),
        asset,
        traded == 0
            ? "The size of every order depends on it"
            : Text.format(
                "The order to %s %s %s for %,.2f depends on it, and so do those that pay for that",
                traded > 0 ? "buy" : "sell",
                Text.number(Math.abs(traded)),
                asset,
                Math.abs(traded) * price));
  }
}
