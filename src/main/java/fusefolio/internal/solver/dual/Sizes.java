package fusefolio.internal.solver.dual;

/**
 * The scales of a model at its start, which the method's tolerances are relative to.
 *
 * @param block the sum of a block's magnitudes
 * @param ownGradient the part of a typical variable's gradient that its own value makes
 * @param gradient a typical variable's whole gradient, with its costs
 * @param objective the size of the objective
 */
record Sizes(double block, double ownGradient, double gradient, double objective) {
  /** Takes a point, and the gradient of the loss there. */
  static Sizes of(Chains chains, SplitHessian hessian, double[] x, double[] slope) {
    double magnitudes = 0;
    double squares = 0;
    double slopes = 0;
    for (int v = chains.begin; v < chains.end; v++) {
      magnitudes += Math.abs(x[v]);
      squares += x[v] * x[v];
      slopes += Math.abs(slope[v] - hessian.own[v] * x[v]) + chains.rise[v] + chains.weight[v];
    }
    double own = hessian.curvature * squares / magnitudes;
    double whole = slopes / (chains.end - chains.begin) + own;
    return new Sizes(magnitudes / chains.length, own, whole, whole * magnitudes);
  }
}
