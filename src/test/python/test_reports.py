"""Opens saved pages in headless Chromium: on paper, and on a phone."""

import pytest
from test_docs import run_java

HOSTILE = "</script><b>x"

REPORTS = """
Random random = new Random(21);
for (int count : new int[] {5, 431}) {
  tech.tablesaw.api.Table table = Prices.example().between("2020", "2022").select("KO").table();
  table.removeColumns("KO");
  for (int i = 0; i < count; i++) {
    String name = i == 0 ? "HOSTILE" : i == 1 ? "A World Equity Index Fund, Accumulating" : "S" + i;
    table.addColumns(tech.tablesaw.api.DoubleColumn.create(name, java.util.stream.DoubleStream
        .iterate(50, price -> price * (1 + 0.01 * random.nextGaussian())).limit(table.rowCount())));
  }
  Prices prices = Prices.of(table, ReadOptions.defaults().wide());
  Portfolio model = Portfolio.fromReturns(prices.toReturns()).rebalanceEvery(21).initialWealth(5e7)
      .covariance(Covariance.factors(2)).minimizeRisk().weightBounds(0.0005, 0.3);
  model.solve().report("plan-" + count + ".html");
  model.backtest().report("backtest-" + count + ".html");
  model.orders(Account.of(Map.of()).cash(5e7), prices).report("orders-" + count + ".html");
}
""".replace("HOSTILE", HOSTILE)

PAGES = [f"{kind}-{count}.html" for kind in ("plan", "backtest", "orders") for count in (5, 431)]

# A4 less the usual margins of 1 cm, in CSS pixels.
PAPER = 718

CLIPPED = """() => [...document.querySelectorAll("td, th")]
    .filter(cell => cell.getBoundingClientRect().right > innerWidth
        || cell.scrollWidth > cell.clientWidth + 1)
    .map(cell => cell.textContent).slice(0, 5)"""

WITHOUT_NAMES = """() => [...document.querySelectorAll(".scrolls")].filter(box => {
      box.scrollLeft = box.scrollWidth;
      const left = box.getBoundingClientRect().left;
      return ![...box.querySelectorAll("tbody tr:first-child td:first-child")]
          .some(cell => cell.getBoundingClientRect().left >= left - 1);
    }).length"""


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    run_java(REPORTS, folder)
    return folder


@pytest.mark.parametrize("name", PAGES)
def test_a_report_loses_nothing_on_paper_or_on_a_phone(browser, reports, name):
    page = browser.new_page(viewport={"width": 390, "height": 800})
    page.goto((reports / name).as_uri())
    page.evaluate('document.querySelectorAll("details").forEach(own => own.open = true)')
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.evaluate(WITHOUT_NAMES) == 0
    assert page.locator("h1").count() == 1
    assert page.locator("b").count() == 0
    assert HOSTILE in page.inner_text("body")

    page.set_viewport_size({"width": PAPER, "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate(CLIPPED) == []
    page.close()
