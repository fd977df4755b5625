"""Drives real JupyterLab in headless Chromium."""

import json
import os
import re
import shutil
import subprocess
import time
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect
from support import write_notebook

from fusefolio_launcher.jupyter import NOTEBOOKS
from fusefolio_launcher.system import ROOT

PATIENCE_MS = 120_000
SETUP = f"%classpath {ROOT}/target/dist/lib/*.jar"
ENDLESS = """import fusefolio.*;
Portfolio.fromReturns(Prices.example().toReturns())
    .solve(Solver.PAPER_SB.withTolerance(1e-300).withMaxIterations(1_000_000_000))"""


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """Serves a copy of the notebooks, since JupyterLab saves what it runs."""
    home = tmp_path_factory.mktemp("lab")
    (home / "target").symlink_to(ROOT / "target")
    folder = shutil.copytree(NOTEBOOKS, home / "notebooks")
    log = home / "log"
    variables = {
        **os.environ,
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "FUSEFOLIO_OFFLINE": "1",
    }
    command = [ROOT / "fusefolio", "lab", "--no-browser", "--expose-app-in-browser", folder]
    with log.open("w") as out:
        server = subprocess.Popen(command, env=variables, stdout=out, stderr=out)
    try:
        while not (url := re.search(r"(http://127.0.0.1:\d+)\S*token=(\w{9,})", log.read_text())):
            assert server.poll() is None, log.read_text()
            time.sleep(0.2)
        yield url[1], url[2], folder
    finally:
        server.terminate()
        server.wait()


def run_all(browser, lab, name, sources):
    address, token, folder = lab
    write_notebook(folder / name, "java", sources)
    page = browser.new_page(viewport={"width": 1200, "height": 6000})
    page.goto(f"{address}/lab/workspaces/{name[:-6]}/tree/{name}?token={token}")
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.connectionStatus === 'connected'", timeout=PATIENCE_MS)
    page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    return page


def test_the_server_wants_its_token(lab):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{lab[0]}/api/contents")


def test_the_quick_start_shows_its_table_and_its_chart(browser, lab):
    cells = json.loads((NOTEBOOKS / "01-quick-start.ipynb").read_text())["cells"]
    sources = [cell["source"] for cell in cells if cell["cell_type"] == "code"]
    page = run_all(browser, lab, "quick.ipynb", sources)

    expect(page.locator(".jp-OutputArea canvas")).to_have_count(2, timeout=PATIENCE_MS)
    page.locator(".u-over").first.hover()
    expect(page.locator(".fusefolio-chart [role=tooltip]").first).to_contain_text("Volatility")
    charts = page.locator(".jp-OutputArea img")
    assert charts.first.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    plan = page.locator(".fusefolio", has_text="Certified optimal")
    expect(plan.locator("table", has_text="Expected final wealth")).to_be_visible()


def test_a_new_notebook_gets_our_kernel(lab):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(f"{lab[0]}/api/kernelspecs?token={lab[1]}") as answer:
        assert json.load(answer)["default"] == "fusefolio"


def ask(page, request):
    kernel = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    return page.evaluate(f"async () => (await {kernel}.{request}).content")


def test_an_error_is_its_message_and_stops_run_all_and_shift_tab_describes_a_step(browser, lab):
    sources = ["int runs = 1;", 'Prices.example().select("APPL")', "runs++;", "runs++;"]
    page = run_all(browser, lab, "stops.ipynb", sources)
    error = page.locator(".jp-OutputArea-output", has_text="Did you mean AAPL")
    expect(error).to_be_visible(timeout=PATIENCE_MS)
    assert "\tat " not in error.inner_text()
    expect(page.get_by_text("[*]")).to_have_count(0)
    check = "requestExecute({code: 'int once = 1 / (runs == 1 ? 1 : 0);'}).done"
    assert ask(page, check)["status"] == "ok"

    code = "Account.of(Map.of()).cash(5)"
    text = ask(page, f"requestInspect({{code: '{code}', cursor_pos: 23, detail_level: 0}})")
    assert "Account.cash(double" in text["data"]["text/plain"]
    assert "Portfolio.cash" not in text["data"]["text/plain"]


def test_long_work_shows_one_bar_and_an_interrupt_stops_it_and_the_queue(browser, lab):
    page = run_all(browser, lab, "endless.ipynb", [SETUP, ENDLESS, "6 * 7111"])
    expect(page.get_by_text(re.compile(r"steps, [2-9] s"))).to_be_visible(timeout=PATIENCE_MS)
    expect(page.locator(".jp-OutputArea progress")).to_have_count(1)

    page.evaluate("void jupyterapp.commands.execute('notebook:interrupt-kernel')")
    expect(page.get_by_text("[*]")).to_have_count(0, timeout=PATIENCE_MS)
    expect(page.locator(".jp-OutputArea progress")).to_have_count(0)
    expect(page.get_by_text("42666")).to_have_count(0)
