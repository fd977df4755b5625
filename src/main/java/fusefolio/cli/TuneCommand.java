package fusefolio.cli;

import fusefolio.Goal;
import fusefolio.PenaltyGrid;
import fusefolio.Plan;
import fusefolio.Portfolio;
import fusefolio.Tuning;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.render.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio tune}. */
@Command(
    name = "tune",
    description =
        "Choose the penalties or the risk aversion by backtest, and test them on later dates; or,"
            + " with a goal, from a grid of plans. The main table has a row for each pair.")
final class TuneCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--split",
      paramLabel = "DATE",
      description =
          "Choose before this date, and test from it on. Default: after 60%% of the dates.")
  @Nullable String split;

  @Option(
      names = "--tau1-grid",
      split = ",",
      paramLabel = "X",
      description = "The values of tau1 to try. Default: from the data's scale.")
  List<Double> tau1 = new ArrayList<>();

  @Option(
      names = "--tau2-grid",
      split = ",",
      paramLabel = "X",
      description = "The values of tau2 to try.")
  List<Double> tau2 = new ArrayList<>();

  @Option(
      names = "--tune-risk-aversion",
      description = "Choose the risk aversion, and not the penalties.")
  boolean aversion;

  @Option(
      names = "--risk-aversion-grid",
      split = ",",
      paramLabel = "X",
      description = "The risk aversions to try. Default: eight from 1 to 200.")
  List<Double> aversions = new ArrayList<>();

  @Option(
      names = "--max-holdings",
      paramLabel = "N",
      description = "Goal: at most N assets on any date.")
  @Nullable Integer holdings;

  @Option(names = "--max-trades", paramLabel = "N", description = "Goal: at most N trades.")
  @Nullable Integer trades;

  @Option(names = "--no-shorts", description = "Goal: no short position.")
  boolean noShorts;

  @Option(
      names = "--cap-holdings",
      paramLabel = "K",
      description =
          "Limit: every plan holds at most K assets, as under --max-holdings in the other"
              + " commands.")
  @Nullable Integer holdingsCap;

  @Option(
      names = "--cap-trades",
      paramLabel = "K",
      description = "Limit: every plan trades at most K assets in a period.")
  @Nullable Integer tradesCap;

  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files);
    Goal[] goals =
        Stream.of(
                Stream.ofNullable(holdings).map(Goal::atMostHoldings),
                Stream.ofNullable(trades).map(Goal::atMostTrades),
                Stream.of(Goal.noShorts()).filter(unused -> noShorts))
            .flatMap(Function.identity())
            .toArray(Goal[]::new);
    boolean ownGrid = !tau1.isEmpty() || !tau2.isEmpty();
    if (aversion || !aversions.isEmpty()) {
      ModelOptions.atMostOne(
          "a search for the risk aversion, a grid of penalties and goals",
          true,
          ownGrid,
          goals.length > 0);
      show(portfolio().tuneRiskAversion(split, values(aversions)));
      return 0;
    }
    if (model.tau1 != null || (goals.length > 0 && split != null)) {
      throw Checks.invalid(
          "tune chooses the penalties, so leave out --tau1 and --tau2; and give"
              + " either goals or --split.");
    }
    Portfolio portfolio = portfolio();
    if (goals.length > 0) {
      PenaltyGrid grid = ownGrid ? portfolio.grid(values(tau1), values(tau2)) : portfolio.grid();
      Plan plan = grid.choose(goals);
      output.show(
          plan,
          () ->
              JsonText.of(
                  JsonText.object(
                      "plan",
                      new JsonText.Written(plan.toJson(), ""),
                      "grid",
                      new JsonText.Written(grid.toJson(), "/grid"),
                      "cautions",
                      new JsonText.Written(plan.toJson(), "/cautions"))),
          grid::table);
    } else {
      show(
          ownGrid
              ? portfolio.tune(split, values(tau1), values(tau2))
              : split == null ? portfolio.tune() : portfolio.tune(split));
    }
    return 0;
  }

  private Portfolio portfolio() {
    return CapOptions.apply(model.portfolio(data.returns(), data), holdingsCap, tradesCap);
  }

  private void show(Tuning tuning) {
    output.show(tuning, tuning::scores);
  }

  private static double[] values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
