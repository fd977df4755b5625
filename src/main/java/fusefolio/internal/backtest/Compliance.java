package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Breach;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks what a backtest really held after each trade against every limit that was asked for. */
final class Compliance {
  /** How often a limit was missed, and the worst time. */
  private record History(int dates, Breach worst, String date) {}

  private final Map<String, History> missed = new LinkedHashMap<>();
  private int dates;

  /** Takes the positions in money, with the cash last. */
  void check(Mandate asked, double[] before, double[] after) {
    dates++;
    List<Limit> limits = new ArrayList<>(asked.firstLimits());
    if (asked.policy.cashRate() == null) {
      int[] cash = {asked.risky};
      limits.add(
          Limit.Bounds.on(
              "full investment",
              Limit.Role.HOLDINGS,
              Quantity.WEIGHT,
              asked.risky + 1,
              cash,
              new Range(0, 0)));
    }
    double wealth = Vectors.sum(before);
    double left = Vectors.sum(after);
    String date = asked.forecast.period(0).label();
    for (Breach breach :
        Breach.of(
            limits,
            asked.riskyAssets(),
            Vectors.scaled(before, 1 / wealth),
            Vectors.scaled(after, 1 / left),
            Math.max(0, 1 - left / wealth))) {
      History old = missed.get(breach.limit().name());
      int count = old == null ? 1 : old.dates + 1;
      missed.put(
          breach.limit().name(),
          old == null || breach.miss() > old.worst.miss()
              ? new History(count, breach, date)
              : new History(count, old.worst, old.date));
    }
  }

  Optional<Caution> caution() {
    String list =
        missed.entrySet().stream()
            .map(
                own ->
                    Text.format(
                        "%s on %,d of %s, by up to %s on %s",
                        own.getKey(),
                        own.getValue().dates,
                        Text.count(dates, "date"),
                        own.getValue().worst.size(),
                        own.getValue().date))
            .collect(Collectors.joining("; "));
    return missed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.LIMIT_OUT_OF_REACH,
                "After its trades the plan missed %s. Once the plan is invested, a broken limit is"
                    + " regained as fast as the limits on trading allow.",
                list));
  }
}
