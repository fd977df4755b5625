"""The linters, the type checkers and the tests."""

from __future__ import annotations

import os
import re
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .build import LIB
from .environment import ensure_environment
from .jupyter import in_environment
from .output import emit
from .system import ROOT, maven, run, run_quietly, say
from .versions import require_java

SCRIPTS = ROOT / "src" / "main" / "resources" / "fusefolio" / "charts"
OFFLINE_DENO = {**os.environ, "DENO_NO_UPDATE_CHECK": "1"}


def _tools() -> Path:
    require_java()
    return ensure_environment("check", ROOT / "src" / "launcher" / "requirements-check.txt")


def _check_scripts(deno: Path) -> None:
    """Lints the charts' scripts, and checks their types against those of the uPlot that we ship."""
    (library,) = LIB.glob("uplot-*.jar")
    with zipfile.ZipFile(library) as archive:
        (types,) = (name for name in archive.namelist() if name.endswith(".d.ts"))
        # In a page uPlot is a global, and no module.
        declared = re.sub("(?m)^export (=|as namespace) .*", "", archive.read(types).decode())
        (ROOT / "target" / "uPlot.d.ts").write_text(declared)
    for command in (["fmt", "--check"], ["lint"], ["check"]):
        run([deno, *command, "--quiet", SCRIPTS], OFFLINE_DENO)


def test() -> None:
    tools = _tools()
    run([tools / "ruff", "check"])
    run([tools / "ruff", "format", "--check"])
    run([tools / "mypy"])
    notebooks = in_environment("check_notebooks", [])
    _check_scripts(tools / "deno")
    # JUnit mostly keeps one core busy, so it runs beside the rest.
    with ThreadPoolExecutor(1) as pool:
        say("the Java linters and JUnit run meanwhile, and report at the end")
        java = pool.submit(run_quietly, maven("-Plint,bench", "test"), "the Java checks failed.")
        try:
            run(*notebooks)
            run([tools / "pytest"])
        finally:
            emit(java.result())


def reformat() -> None:
    run([_tools() / "ruff", "format"])
    run([_tools() / "deno", "fmt", "--quiet", SCRIPTS], OFFLINE_DENO)
    run(maven("--quiet", "spotless:apply"))
