package fusefolio;

/** Something about a result that its user should know before acting on it. */
public interface Caution {
  /** What a caution is about. Later releases may add kinds. */
  enum Kind {
    /**
     * A plan of the paper's model expects to lose wealth on the way, to lower its risk in money.
     */
    GIVES_UP_WEALTH,
    /** A plan of the paper's model is more volatile, in percent, than equal weights. */
    MORE_VOLATILE_THAN_EQUAL_WEIGHTS,
    /** Long and short positions add up to many times the wealth. */
    EXTREME_LEVERAGE,
    /**
     * A limit, a fee or a forecast is so large that it was probably meant in percent, or a cost is
     * so small that it was probably meant as a fraction.
     */
    LOOKS_LIKE_A_PERCENTAGE,
    /**
     * An asset or the plan is expected to lose more than all of its value in a period, or a
     * backtest did.
     */
    LOSS_OVER_100_PERCENT,
    /** An asset that is held, or that a limit names, cannot be held on some date. */
    ASSET_CANNOT_BE_HELD,
    /** The best value of a search is the least or the greatest that was tried. */
    EDGE_OF_THE_GRID,
    /**
     * A list of orders, or some date of a backtest, could not meet a limit and came as near as it
     * could.
     */
    LIMIT_OUT_OF_REACH,
    /**
     * A period uses a signal that is old, or that a row just after its start would have replaced.
     */
    OLD_SIGNAL,
    /** A setting has no effect on this result, or less than one would expect. */
    SETTING_NOT_USED,
    /** Among many plans under limits on counts, the search did not prove every one optimal. */
    NOT_PROVEN_OPTIMAL,
    /** An account holds an asset that is not in the data. */
    HOLDING_OUTSIDE_THE_DATA,
    /** The broker's terms keep a list of orders far from the plan that one would want. */
    FAR_FROM_THE_PLAN,
    /**
     * The values come from a column of prices that may not be adjusted for splits and dividends.
     */
    COLUMN_USED,
    /** A file left something open, and the reader took its likeliest meaning. */
    READING_ASSUMED,
    /** A move is so large for its asset that it may be a split or a wrong price. */
    SUSPICIOUS_JUMP,
    /** A series stands still for long, has values on few of the dates, or has ended. */
    STALE_SERIES,
    /** The dates have a hole that is far longer than their usual step. */
    HOLE_IN_THE_DATES,
    /** A column that counts as an asset looks like a rate of interest. */
    LOOKS_LIKE_A_RATE,
    /** A column that counts as an asset looks like a market index. */
    LOOKS_LIKE_AN_INDEX,

    /** A strategy of a backtest had no plan on some dates, and traded only to keep its limits. */
    DATES_WITHOUT_A_PLAN,
    /** A plan, or a step on its data, knew what came after the plan's first date. */
    HINDSIGHT,
    /** An export's own prices, values or total disagree with its shares, or with the data. */
    DOES_NOT_RECONCILE,
    /** The prices, or the rows of an export, are in several currencies. */
    MIXED_CURRENCIES,
    /**
     * The prices of some orders are from another time than the returns that they are planned on.
     */
    DATES_DISAGREE,
    /** A benchmark's weights did not add up to one, and were scaled. */
    WEIGHTS_SCALED,
    /** A plan looks free of risk only because the window has fewer rows than there are assets. */
    SINGULAR_COVARIANCE,
    /** A measure of risk rests on too few scenarios for the number of assets that are held. */
    THIN_TAIL,
    /**
     * A period uses a dated input that is old, or that a row just after its start would have
     * replaced.
     */
    STALE_INPUT,
    /** A signal fades faster or slower than the plan assumes. */
    DECAY_MISJUDGED,
    /** A backtest clearly missed the risk or the return that it aimed at. */
    TARGET_MISSED,
    /** A strategy of a study could not be tested, and is left out. */
    STRATEGY_FAILED,
    /** A lot lacks its date or its cost, so what its sale realises is not known. */
    GAIN_UNKNOWN,
    /** A sale that had to be made passes the cap on gains, or is a wash sale. */
    TAX_RULE_BROKEN,
    /** One of many accounts has no orders, and is left out. */
    ACCOUNT_FAILED;

    /**
     * Tells whether a trade that comes with it may be wrong. {@link Portfolio#strict} stops at
     * those.
     */
    public boolean putsOrdersInDoubt() {
      return switch (this) {
        case SETTING_NOT_USED,
            NOT_PROVEN_OPTIMAL,
            EDGE_OF_THE_GRID,
            COLUMN_USED,
            DECAY_MISJUDGED,
            TARGET_MISSED,
            GAIN_UNKNOWN,
            MORE_VOLATILE_THAN_EQUAL_WEIGHTS ->
            false;
        default -> true;
      };
    }
  }

  /** Returns what this is about, for a program to act on. */
  Kind kind();

  /** Returns the sentence or two that a page shows, with the remedy. */
  String message();
}
