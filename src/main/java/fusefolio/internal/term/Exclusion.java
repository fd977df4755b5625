package fusefolio.internal.term;

import fusefolio.internal.file.holdings.Spelling;
import fusefolio.internal.support.Text;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Assets that are not to be held.
 *
 * @param assets those of the data, as they spell them
 * @param others the names that the data lack, which a firm's list may well have
 */
public record Exclusion(List<String> assets, List<String> others) implements LimitTerm {
  public static final Exclusion NONE = new Exclusion(List.of(), List.of());

  public Exclusion with(Collection<String> names, List<String> known) {
    Spelling spelling = new Spelling(known);
    return new Exclusion(
        Stream.concat(assets.stream(), names.stream().flatMap(name -> spelling.find(name).stream()))
            .distinct()
            .toList(),
        Stream.concat(others.stream(), names.stream().filter(name -> spelling.find(name).isEmpty()))
            .distinct()
            .toList());
  }

  @Override
  public List<Limit> limits(AsOf date) {
    return List.of(
        Limit.Bounds.on(
            "the exclusion",
            Limit.Role.HOLDINGS,
            Quantity.WEIGHT,
            date.risky(),
            date.positions(assets, "exclude"),
            new Range(0, 0)));
  }

  @Override
  public boolean isEmpty() {
    return assets.isEmpty() && others.isEmpty();
  }

  @Override
  public List<String> describe() {
    return Stream.of(
            assets.isEmpty() ? "" : "none of " + Text.list(assets),
            others.isEmpty() ? "" : "excluded but not in the data: " + Text.list(others))
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
