package fusefolio.internal.estimate;

import java.util.List;
import java.util.function.BiFunction;

/**
 * Weights that follow from one date's estimates.
 *
 * @param weights takes the assets' names without cash, and the date's moments; gives a weight for
 *     each name, and they add up to one
 */
public record WeightRule(String name, BiFunction<List<String>, Moments, double[]> weights) {}
