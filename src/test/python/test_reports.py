"""Opens saved pages in headless Chromium: on paper, on a phone, and under a pointer."""

import csv
import re

import pytest
from playwright.sync_api import expect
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
  Backtest backtest = model.backtest();
  backtest.report("backtest-" + count + ".html");
  Tables.writeCsv(backtest.wealth(), "wealth-" + count + ".csv");
  Tables.writeCsv(backtest.weights(), "weights-" + count + ".csv");
  model.decide().report("decision-" + count + ".html");
  model.orders(Account.of(Map.of()).cash(5e7), prices).report("orders-" + count + ".html");
}
double[][] daily = new double[2060][];
Arrays.setAll(daily, row -> random.doubles(431, -0.02, 0.02).toArray());
Portfolio.fromReturns(daily).window(60).rebalanceEvery(1).planAhead(1).fusedLasso(0, 0).
    covariance(Covariance.factors(1)).maximizeUtility(500).tradingCosts(0).backtest().
    report("daily.html");
""".replace("HOSTILE", HOSTILE)

KINDS = ("plan", "decision", "backtest", "orders")
PAGES = [f"{kind}-{count}.html" for kind in KINDS for count in (5, 431)]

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


# Notes the size on the screen of all text that a canvas gets.
WATCH_CANVASES = """window.written = [];
    const fillText = CanvasRenderingContext2D.prototype.fillText;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      const { a, b } = this.getTransform();
      const size = parseFloat(this.font.match(/[\\d.]+px/)) * Math.hypot(a, b);
      written.push({ text, size: size * this.canvas.clientWidth / this.canvas.width });
      return fillText.call(this, text, ...rest);
    };"""

SMALLEST_TEXT = """() => Math.min(...written.map(one => one.size),
    ...[...document.body.querySelectorAll(":not(script)")]
        .map(element => parseFloat(getComputedStyle(element).fontSize)))"""


@pytest.fixture
def visit(browser, reports):
    """Opens a report once its charts are drawn. Any error, or any request, fails the test."""
    pages, faults = [], []

    def open_page(name, **options):
        page = browser.new_page(timezone_id="America/New_York", **options)
        pages.append(page)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda message: faults.append(message.text))
        page.route("http*://**", lambda route: faults.append(route.request.url))
        page.add_init_script(WATCH_CANVASES)
        page.goto((reports / name).as_uri())
        expect(page.locator("canvas")).to_have_count(page.locator("img").count(), timeout=30_000)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


def chart(page, title):
    return page.locator(".fusefolio-chart", has=page.locator(f"canvas[aria-label^='{title}']"))


def point(figure, across, down):
    box = figure.locator(".u-over").bounding_box()
    return {"x": across * box["width"], "y": down * box["height"]}


def reading(figure):
    """Returns a tooltip's heading, and its values by name."""
    heading, *cells = figure.get_by_role("tooltip").inner_text().split("\n")
    values = [float(cell.replace(",", "")) for cell in cells[1::2]]
    return heading, dict(zip(cells[::2], values))


def row_of(path, date):
    with path.open() as file:
        return next(row for row in csv.DictReader(file) if row["Date"] == date)


@pytest.mark.parametrize("count", [5, 431])
def test_a_chart_gives_the_values_of_its_table_zooms_and_switches_series(visit, reports, count):
    page = visit(f"backtest-{count}.html")
    wealth = chart(page, "Wealth")
    plot = wealth.locator(".u-over")
    plot.hover(position=point(wealth, 0.5, 0.5))
    middle, values = reading(wealth)
    row = row_of(reports / f"wealth-{count}.csv", middle)
    assert values == pytest.approx(
        {name: float(row[name]) for name in row.keys() - {"Date"}}, abs=1
    )

    wealth.get_by_role("button", name="Equal weights").click()
    plot.drag_to(
        plot, source_position=point(wealth, 0.5, 0.5), target_position=point(wealth, 0.6, 0.5)
    )
    plot.hover(position=point(wealth, 0.01, 0.5))
    start, values = reading(wealth)
    assert start[:7] == middle[:7] or start > middle
    assert "Plan" in values
    assert "Equal weights" not in values

    wealth.get_by_role("button", name="Show all").click()
    plot.hover(position=point(wealth, 0.5, 0.5))
    assert reading(wealth)[0] == middle
    assert "2022-01" in page.evaluate("written.map(one => one.text)")


@pytest.mark.parametrize("count", [5, 431])
def test_a_tap_tells_what_was_held_on_a_date(visit, reports, count):
    page = visit(f"backtest-{count}.html", viewport={"width": 390, "height": 800}, has_touch=True)
    holdings = chart(page, "Holdings")
    for down in (0.1, 0.3, 0.5, 0.7, 0.9):
        holdings.locator(".u-over").tap(position=point(holdings, 0.7, down))
        date, values = reading(holdings)
        ((asset, percent),) = values.items()
        weight = float(row_of(reports / f"weights-{count}.csv", date)[asset])
        assert percent == pytest.approx(100 * weight, rel=1e-3)
    assert page.locator("b").count() == 0


def test_a_hostile_name_stays_text_in_a_legend_and_a_tooltip(visit):
    page = visit("plan-5.html")
    stack = chart(page, "Weights over time")
    stack.locator(".u-over").hover()
    assert HOSTILE in reading(stack)[1]
    expect(stack.get_by_role("button", name=HOSTILE)).to_be_visible()
    assert page.locator("b").count() == 0


def test_without_scripts_the_pictures_stay(browser, reports):
    page = browser.new_page(java_script_enabled=False)
    page.goto((reports / "decision-431.html").as_uri())
    expect(page.get_by_alt_text(re.compile("^Weights of 431 holdings"))).to_be_visible()
    expect(page.get_by_alt_text(re.compile("^Estimated risk and return"))).to_be_visible()
    page.close()


def test_the_tear_sheet_of_2000_dates_on_431_assets_is_under_10_mb(reports):
    assert "with 2,000 rebalancing dates" in (reports / "daily.html").read_text()
    assert (reports / "daily.html").stat().st_size < 10e6


@pytest.mark.parametrize("name", PAGES)
def test_a_report_loses_nothing_on_paper_or_on_a_phone(visit, name):
    page = visit(name, viewport={"width": 390, "height": 800}, device_scale_factor=2)
    page.evaluate('document.querySelectorAll("details").forEach(own => own.open = true)')
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.evaluate("written.length") > 0
    assert page.evaluate(SMALLEST_TEXT) >= 10
    expect(page.locator("img:visible")).to_have_count(0)
    assert page.evaluate(WITHOUT_NAMES) == 0
    assert page.locator("h1").count() == 1
    assert page.locator("b").count() == 0
    assert HOSTILE in page.inner_text("body")

    page.set_viewport_size({"width": PAPER, "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate(CLIPPED) == []
