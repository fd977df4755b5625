"""The linters, the type checkers and the tests."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .environment import ensure_environment
from .jupyter import in_environment
from .output import emit
from .system import ROOT, maven, run, run_quietly, say
from .versions import require_java


def _tools() -> Path:
    require_java()
    return ensure_environment("check", ROOT / "src" / "launcher" / "requirements-check.txt")


def test() -> None:
    tools = _tools()
    run([tools / "ruff", "check"])
    run([tools / "ruff", "format", "--check"])
    run([tools / "mypy"])
    notebooks = in_environment("check_notebooks", [])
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
    run(maven("--quiet", "spotless:apply"))
