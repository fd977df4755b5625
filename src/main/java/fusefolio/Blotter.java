package fusefolio;

import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.BlotterView;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** The orders of many accounts. It is immutable. */
public final class Blotter extends Displayable {
  private final BlotterView view;

  Blotter(BlotterView view) {
    this.view = view;
  }

  /**
   * Returns a row for each purchase and for each lot that is sold: Account, Asset, Action, Shares,
   * Price and Value, and for a lot Acquired, Basis, Gain and Term. {@link Tables#writeCsv} saves
   * it.
   */
  public Table trades() {
    return view.trades().tableWith(cautions());
  }

  /**
   * Returns a row for each asset that is traded: Asset, the shares Bought, Sold and Net, Price and
   * Net value.
   */
  public Table totals() {
    return view.totals().table();
  }

  /**
   * Returns a row for each account that was planned: Account, Value, Orders, Fees, Cash left,
   * Short-term gain, Long-term gain, Tax, Budget left, Risk now %, Risk after %, Gap (in money) and
   * the number of its Cautions.
   */
  public Table accounts() {
    return view.accounts().table();
  }

  /** Returns a row for each account that could not be planned: Account and Reason. */
  public Table failures() {
    return view.failures().table();
  }

  /** Returns one caution of each kind, which names the accounts that have it. */
  @Override
  public List<Caution> cautions() {
    return view.cautions();
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "pricesDate",
        view.pricesDate(),
        "accounts",
        view.accounts().rows(),
        "failures",
        view.failures().rows(),
        "totals",
        view.totals().rows(),
        "trades",
        view.trades().rows());
  }
}
