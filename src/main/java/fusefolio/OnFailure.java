package fusefolio;

/** What a backtest does on a date for which no plan can be made. */
public enum OnFailure {
  /** Throw, naming the date and the reason. */
  STOP,

  /** Trade on that date only to regain broken limits, and list it in the result. The default. */
  HOLD
}
