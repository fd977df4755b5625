package fusefolio.internal.term;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A ban on trading any asset but some, for an account that is being wound down. */
public record NoNewPositions(Set<String> held) implements TradingLimit {
  @Override
  public List<Limit> limits(AsOf date) {
    int[] others =
        IntStream.range(0, date.risky())
            .filter(i -> !held.contains(date.assets().get(i)))
            .toArray();
    return List.of(
        Limit.Bounds.on(
            "the ban on new positions",
            Limit.Role.TRADING,
            Quantity.CHANGE,
            date.risky(),
            others,
            new Range(0, 0)));
  }

  @Override
  public List<String> describe() {
    return List.of("no new position, since nearly all is withdrawn");
  }
}
