package fusefolio.internal.term;

import java.util.Collection;
import java.util.List;

/** A term that keeps some quantities within ranges. */
public interface LimitTerm extends Term {
  /** Returns its limits on the period that begins on a date. */
  List<Limit> limits(AsOf date);

  /** Returns those of the assets that it may force to be held. */
  default Collection<String> demanded(List<String> assets) {
    return List.of();
  }
}
