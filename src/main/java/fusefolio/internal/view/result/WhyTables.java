package fusefolio.internal.view.result;

import com.google.errorprone.annotations.FormatMethod;
import fusefolio.InfeasibleException;
import fusefolio.InvalidInputException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.explain.Binding;
import fusefolio.internal.explain.Sensitivity;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The tables and the page that explain a plan. */
public final class WhyTables {
  private static final double BASIS_POINTS = 1e4;

  private final Allocation plan;
  private final Sensitivity sensitivity;
  private final List<Sensitivity.Price> prices;
  private final List<Sensitivity.Threshold> thresholds;

  public WhyTables(Allocation plan) {
    this.plan = plan;
    sensitivity = Sensitivity.of(plan);
    prices = sensitivity.prices();
    thresholds = sensitivity.thresholds();
  }

  /** Returns the part of a plan's page, which is worked out only where it is shown. */
  static List<Page.Block> folded(Allocation plan) {
    return plan.policy().inWeights()
            && !plan.policy().isTaxed()
            && plan.forecast().hindsight() == Forecast.Hindsight.CAUSAL
        ? List.of(
            new Page.Folded(Page.Fold.MORE, "Why", List.of(new Page.Later(() -> ifQuick(plan)))))
        : List.of();
  }

  private static List<Page.Block> ifQuick(Allocation plan) {
    String excuse =
        "For a plan of this size, why() adds the limits that bind and the returns at which it would"
            + " change.";
    try {
      if (Sensitivity.isQuick(plan)) {
        return new WhyTables(plan).blocks(Grid.Cut.FIRST);
      }
    } catch (InvalidInputException | InfeasibleException | NotConvergedException none) {
      excuse = "The prices of the limits are not known. " + none.getMessage();
    }
    return List.of(
        new EstimateTables(plan).holdings().grid().showing(Grid.Cut.FIRST),
        new Page.Note(Page.Tone.PLAIN, excuse));
  }

  public Frame holdings() {
    return new EstimateTables(plan).holdings();
  }

  /** Says what the gains are in. */
  public String measure() {
    return sensitivity.isInUtility() ? "utility" : plan.policy().objective().nameOfRisk();
  }

  public Frame limits() {
    IntFunction<Binding> binding = k -> prices.get(k).binding();
    return new Frame("Limits that bind", prices.size())
        .texts("Limit", k -> binding.apply(k).limit().name())
        .texts("Asset", k -> binding.apply(k).asset() < 0 ? "" : name(binding.apply(k).asset()))
        .texts("Side", k -> binding.apply(k).side() > 0 ? "at most" : "at least")
        .numbers("Level", k -> level(binding.apply(k)))
        .numbers("Gain bp", Digits.FIXED, k -> BASIS_POINTS * prices.get(k).gain());
  }

  private double level(Binding binding) {
    return binding.limit().role() == Limit.Role.TARGET
        ? first().yearly(binding.level())
        : binding.level();
  }

  private String name(int asset) {
    return plan.forecast().assets().get(asset);
  }

  private Moments first() {
    return plan.forecast().period(0);
  }

  public Frame thresholds() {
    IntUnaryOperator asset = k -> thresholds.get(k).asset();
    return new Frame("Not held or not traded: how far its return must move", thresholds.size())
        .texts("Asset", k -> name(asset.applyAsInt(k)))
        .percent("Weight %", k -> sensitivity.plan().weights()[0][asset.applyAsInt(k)])
        .percent("Return %", k -> first().yearly(first().returns()[asset.applyAsInt(k)]))
        .percent("Rise to buy %", k -> finite(thresholds.get(k).rise()))
        .percent("Fall to sell %", k -> finite(thresholds.get(k).fall()))
        .texts("Barred by", k -> thresholds.get(k).barrier());
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  public Page page() {
    return Page.of("Why the plan from " + first().label() + " is as it is", blocks(Grid.Cut.ALL));
  }

  private List<Page.Block> blocks(Grid.Cut cut) {
    List<Page.Block> blocks =
        new ArrayList<>(List.of(new Page.Lead(lead()), holdings().grid().showing(cut)));
    if (!prices.isEmpty()) {
      blocks.add(limits().grid().showing(cut));
      blocks.add(
          note(
              "The gain is in basis points of %s%s, for a limit that is wider by 0.01. It falls"
                  + " as the limit widens.",
              measure(), perSpan()));
    }
    if (!thresholds.isEmpty()) {
      Frame frame = thresholds();
      blocks.add(
          (thresholds.stream().allMatch(own -> own.barrier().isEmpty())
                  ? frame.without("Barred by")
                  : frame)
              .grid()
              .showing(cut));
    } else if (!plan.policy().objective().seeksReturn()
        && prices.stream().noneMatch(own -> own.binding().limit().role() == Limit.Role.TARGET)) {
      blocks.add(
          note(
              "The plan seeks no return, and no target binds. So a small change in an expected"
                  + " return changes nothing."));
    }
    if (plan.policy().counts().dealing() != null) {
      blocks.add(
          note(
              "The limits and the returns are those of the plan without the fixed fee and the least"
                  + " size of an order."));
    }
    return blocks;
  }

  @FormatMethod
  private static Page.Note note(String format, Object... values) {
    return new Page.Note(Page.Tone.PLAIN, Text.format(format, values));
  }

  private String lead() {
    if (prices.isEmpty() || prices.get(0).gain() == 0) {
      return "No single limit holds the plan back, apart from any ban on shorts.";
    }
    Binding dearest = prices.get(0).binding();
    return Text.format(
        "The plan is held back most by %s%s. One percentage point more room would %s by up to %s"
            + " basis points%s.",
        dearest.limit().name(),
        dearest.asset() < 0 ? "" : " for " + name(dearest.asset()),
        sensitivity.isInUtility()
            ? "raise the return, after costs and the charge for risk,"
            : "lower the " + measure(),
        Text.number(BASIS_POINTS * prices.get(0).gain(), 2),
        perSpan());
  }

  private String perSpan() {
    return sensitivity.isInUtility() || plan.policy().objective().measure().isQuadratic()
        ? " a " + new EstimateTables(plan).span()
        : "";
  }
}
