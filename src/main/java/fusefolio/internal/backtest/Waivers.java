package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Counts;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Waives a part of what the current holdings break, where counts and the caps on trading let no
 * plan mend it all.
 */
final class Waivers {
  /** A limit that the current weights miss, and the terms that let them stay. */
  private record Breach(double size, UnaryOperator<Terms> waiver) {}

  private Waivers() {}

  /** Returns terms to try in turn, each of which asks less. */
  static Stream<Terms> of(Mandate mandate) {
    if (!mandate.terms.counts().any() || mandate.holdings == null) {
      return Stream.empty();
    }
    List<Breach> breaches = breaches(mandate);
    breaches.sort(Comparator.comparingDouble(breach -> -breach.size));
    // A mend may take two trades.
    int mended = Math.min(breaches.size(), mandate.terms.counts().trades()) / 2;
    return caps(mandate)
        .boxed()
        .flatMap(
            cap ->
                IntStream.of(breaches.size(), mended, Math.min(1, mended), 0)
                    .distinct()
                    .mapToObj(
                        kept -> {
                          Terms terms =
                              mandate.terms.with(mandate.terms.counts().withHoldings(cap));
                          for (Breach breach : breaches.subList(kept, breaches.size())) {
                            terms = breach.waiver.apply(terms);
                          }
                          return terms;
                        }))
        .skip(1);
  }

  /**
   * Returns the cap on holdings, and if there are more now, the numbers that the smallest sales
   * might bring them to.
   */
  private static IntStream caps(Mandate mandate) {
    Counts counts = mandate.terms.counts();
    double[] sizes =
        Arrays.stream(mandate.current(), 0, mandate.risky)
            .map(Math::abs)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double left =
        mandate.terms.limits().trading().turnover() / (mandate.terms.cashRate() == null ? 2 : 1);
    int sold = 0;
    while (sold < Math.min(sizes.length, counts.trades()) && sizes[sold] <= left) {
      left -= sizes[sold++];
    }
    return IntStream.of(
            0,
            sizes.length - sold,
            sizes.length - Math.max(0, sold - 1),
            sizes.length - sold / 2,
            sizes.length)
        .map(cap -> Math.max(cap, counts.holdings()))
        .sorted()
        .distinct();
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
