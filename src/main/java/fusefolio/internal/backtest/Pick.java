package fusefolio.internal.backtest;

/**
 * One choice of a walk forward.
 *
 * @param date the first rebalancing date that the chosen strategy decides
 * @param score its score on the rows before, as users read it
 * @param heading the name of that score
 */
public record Pick(int date, String strategy, double score, String heading) {}
