package fusefolio.internal.backtest;

import fusefolio.InfeasibleException;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.WeightRule;
import fusefolio.internal.mandate.NamedTables;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tech.tablesaw.api.Table;

/** Turns budgets of risk by name into each date's budgets by asset, and those into weights. */
public final class RiskBudgets {
  private RiskBudgets() {}

  /** Returns the rule that gives each named asset its share of the variance. */
  public static WeightRule byAsset(Map<String, ? extends Number> given) {
    Map<String, Double> byName = checked(given);
    return new WeightRule(
        "Risk budgets",
        (assets, known) -> {
          double[] budgets = new double[assets.size()];
          Names.assign(assets, byName, "riskBudgets", (i, budget) -> budgets[i] = budget);
          return weights(RiskyAssets.of(known), budgets);
        });
  }

  /** Returns the rule that gives each named group its share, in equal parts for its assets. */
  public static WeightRule byGroup(Table members, Map<String, ? extends Number> given) {
    Map<String, Double> byName = checked(given);
    Table own = members.copy();
    return new WeightRule(
        "Group risk budgets", (assets, known) -> ofGroups(own, byName, assets, known));
  }

  /** Returns the budgets over the greatest, so that their unit does not matter. */
  private static Map<String, Double> checked(Map<String, ? extends Number> given) {
    Map<String, Double> budgets = new TreeMap<>(Checks.finiteByName("The risk budget", given));
    budgets.replaceAll(
        (name, budget) -> Checks.notNegative("The risk budget of " + Text.quote(name), budget));
    double greatest = budgets.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    if (greatest == 0) {
      throw Checks.invalid("No risk budget is above zero; give at least one that is.");
    }
    budgets.replaceAll((name, budget) -> budget / greatest);
    return Collections.unmodifiableMap(budgets);
  }

  private static double[] ofGroups(
      Table members, Map<String, Double> byName, List<String> assets, Moments known) {
    Map<String, List<String>> groups = NamedTables.groups(members, assets);
    List<List<String>> listed = List.copyOf(groups.values());
    List<String> named = List.copyOf(byName.keySet());
    int[] places =
        Names.among(List.copyOf(groups.keySet()), named, "The groups of the data's assets");
    RiskyAssets risky = RiskyAssets.of(known);
    double[] budgets = new double[assets.size()];
    Map<String, String> groupOf = new HashMap<>();
    int k = 0;
    for (Map.Entry<String, Double> group : byName.entrySet()) {
      List<String> own = listed.get(places[k++]);
      own.forEach(asset -> assignOnce(groupOf, asset, group.getKey()));
      int[] held =
          Arrays.stream(Names.positions(assets, own, "riskBudgets"))
              .filter(risky::contains)
              .toArray();
      for (int asset : held) {
        budgets[asset] = group.getValue() / held.length;
      }
    }
    return weights(risky, budgets);
  }

  private static void assignOnce(Map<String, String> groupOf, String asset, String group) {
    String other = groupOf.put(asset, group);
    if (other != null) {
      throw Checks.invalid(
          "%s is in both %s and %s. Give risk budgets to groups that do not overlap.",
          Text.quote(asset), Text.quote(other), Text.quote(group));
    }
  }

  private static double[] weights(RiskyAssets risky, double[] budgets) {
    int[] held = Arrays.stream(risky.positions()).filter(i -> budgets[i] > 0).toArray();
    if (held.length == 0) {
      throw new InfeasibleException(
          "No asset with a risk budget can be held and has any risk on "
              + risky.known().label()
              + ". Start later, or give budgets to more assets.");
    }
    return RiskParity.budgeted(new RiskyAssets(risky.known(), held), budgets);
  }
}
