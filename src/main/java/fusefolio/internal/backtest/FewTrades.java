package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Counts;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Waives what drift has broken, where a cap on the number of trades cannot mend it all. */
final class FewTrades {
  /** A limit that the current weights miss, and the terms that let them stay. */
  private record Breach(double size, UnaryOperator<Terms> waiver) {}

  private FewTrades() {}

  /**
   * Returns terms that keep only the worst breaches' limits, fewer each time. A mend may take two
   * trades.
   */
  static Stream<Terms> waivers(Mandate mandate) {
    int trades = mandate.terms.counts().trades();
    if (trades == Counts.ANY || mandate.holdings == null) {
      return Stream.empty();
    }
    List<Breach> breaches = breaches(mandate);
    breaches.sort(Comparator.comparingDouble(breach -> -breach.size));
    return IntStream.of(trades / 2, Math.min(1, trades / 2), 0)
        .distinct()
        .filter(kept -> kept < breaches.size())
        .mapToObj(
            kept -> {
              Terms terms = mandate.terms;
              for (Breach breach : breaches.subList(kept, breaches.size())) {
                terms = breach.waiver.apply(terms);
              }
              return terms;
            });
  }

  private static Limits.Range reaching(double low, double high, double weight) {
    return new Limits.Range(Math.min(low, weight), Math.max(high, weight));
  }

  private static List<Breach> breaches(Mandate mandate) {
    double[] current = mandate.current();
    List<Breach> breaches = new ArrayList<>();
    for (int i = 0; i < mandate.risky; i++) {
      String name = mandate.forecast.assets().get(i);
      double weight = current[i];
      Limits.Range range = reaching(mandate.low[i], mandate.high[i], weight);
      breaches.add(
          new Breach(
              Math.max(mandate.low[i] - weight, weight - mandate.high[i]),
              terms -> terms.with(terms.limits().withBounds(name, range))));
      breaches.add(
          new Breach(
              weight == 0 ? 0 : mandate.terms.counts().position() - Math.abs(weight),
              terms ->
                  terms.with(
                      terms
                          .counts()
                          .withPosition(Math.min(terms.counts().position(), Math.abs(weight))))));
    }
    for (int g = 0; g < mandate.groups.size(); g++) {
      Limits.Group group = mandate.terms.limits().groups().get(g);
      double weight = Vectors.sum(Vectors.select(current, mandate.groups.get(g).members()));
      Limits.Range range = group.range();
      breaches.add(
          new Breach(
              Math.max(range.low() - weight, weight - range.high()),
              terms ->
                  terms.with(
                      terms
                          .limits()
                          .with(
                              new Limits.Group(
                                  group.name(),
                                  reaching(range.low(), range.high(), weight),
                                  group.assets())))));
    }
    breaches.removeIf(breach -> !(breach.size > 0));
    return breaches;
  }
}
