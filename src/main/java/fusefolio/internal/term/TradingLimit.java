package fusefolio.internal.term;

import java.util.Set;

/** A limit on the trades, and not on what is held. It never yields. */
public interface TradingLimit extends LimitTerm {
  @Override
  default Set<Need> needs() {
    return Set.of(Need.WEIGHTS);
  }
}
