package fusefolio.internal.formulation;

/**
 * More cost for each weight, {@code curvature · (w − centre)² / 2}. Both are by period and asset.
 */
public record AddedCurvature(double[][] curvature, double[][] centre) {}
