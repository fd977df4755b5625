package fusefolio.internal.taxplan;

import fusefolio.internal.solver.Answer;

/**
 * A plan that keeps every rule.
 *
 * @param value the objective, with the tax and any fixed fees
 * @param answer the certified optimum among the plans that make the same choices
 * @param sold the weight that is sold, by period, asset and lot
 */
public record Found(double value, double[][] weights, Answer answer, double[][][] sold) {}
