"""Draws charts on a machine that has no font."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from fusefolio_launcher.build import classpath
from fusefolio_launcher.system import jdk_tool

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux uses fontconfig")

REMEDY = "apt install fontconfig"

PROGRAM = """import fusefolio.*;
class Draw { public static void main(String[] unused) {
  Plan plan = Portfolio.fromReturns(Prices.example().toReturns()).startAt("2021").solve();
  for (Runnable draw : java.util.List.<Runnable>of(
      () -> Charts.save(plan.riskChart(), "out.png"),
      () -> Charts.save(plan.holdingsChart(), "out.svg"),
      () -> plan.report("out.html"))) {
    try { draw.run(); } catch (FusefolioException e) { System.out.println(e.getMessage()); }
  }
} }"""


def java_without_fonts(folder: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    (folder / "fonts.conf").write_text("<fontconfig/>")
    # Java keeps a list of the fonts that it has seen in the home folder.
    options = [f"-Duser.home={folder}", "-Djava.awt.headless=true", "-cp", classpath()]
    return subprocess.run(
        [jdk_tool("java"), *options, *arguments],
        cwd=folder,
        env={**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")},
        capture_output=True,
        text=True,
        check=False,
    )


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ("solve", "Certified optimal"),
        ("backtest --from 2019", "Causal"),
        ("orders --cash 10000 --long-only --no-target", "BUY"),
        ("tune --from 2019 --tau1-grid 1e-3 --tau2-grid 1e-4,1e-3", "Causal"),
    ],
)
def test_a_command_gives_its_result_and_one_line(tmp_path: Path, command: str, result: str) -> None:
    outputs = ["--report", "out.html", "--csv", "table.csv"]
    done = java_without_fonts(tmp_path, "fusefolio.cli.Main", *command.split(), *outputs)
    (line,) = done.stderr.splitlines()
    assert REMEDY in line
    assert done.returncode == 2
    assert result in done.stdout
    assert (tmp_path / "table.csv").exists()
    assert not (tmp_path / "out.html").exists()


def test_the_library_names_the_remedy_every_time(tmp_path: Path) -> None:
    (tmp_path / "Draw.java").write_text(PROGRAM)
    done = java_without_fonts(tmp_path, "Draw.java")
    assert [REMEDY in line for line in done.stdout.splitlines()] == [True] * 3, done.stderr
    assert not list(tmp_path.glob("out.*"))
