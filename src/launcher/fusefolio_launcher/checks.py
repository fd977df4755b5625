"""The linters, the type checkers and the tests."""

from __future__ import annotations

from pathlib import Path

from .environment import ensure_environment
from .jupyter import in_environment
from .system import ROOT, maven, run


def _tools() -> Path:
    return ensure_environment("check", ROOT / "src" / "launcher" / "requirements-check.txt")


def test() -> None:
    tools = _tools()
    run([tools / "ruff", "check"])
    run([tools / "ruff", "format", "--check"])
    run([tools / "mypy"])
    run(maven("-Plint,bench", "test"))
    run(*in_environment("check_notebooks", []))
    run([tools / "pytest"])


def reformat() -> None:
    run([_tools() / "ruff", "format"])
    run(maven("--quiet", "spotless:apply"))
