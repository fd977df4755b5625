package fusefolio.internal.support;

import fusefolio.Caution;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which cautions are errors.
 *
 * @param accepted the kinds that pass although they put an order in doubt
 */
public record Strictness(Set<Caution.Kind> accepted) {
  /** Throws if any of some cautions does not pass. */
  public void check(List<Caution> cautions) {
    List<Caution> doubts =
        cautions.stream()
            .filter(own -> own.kind().putsOrdersInDoubt() && !accepted.contains(own.kind()))
            .toList();
    if (!doubts.isEmpty()) {
      throw Checks.invalid(
          "Strict mode stops at %s. %s To go on all the same, name the kind in strict(kinds).",
          Text.count(doubts.size(), "caution"),
          doubts.stream()
              .map(own -> own.kind() + ": " + own.message())
              .collect(Collectors.joining(" ")));
    }
  }
}
