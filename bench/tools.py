"""Chooses what bench/run does."""

from __future__ import annotations

import runpy
import subprocess
import sys
from pathlib import Path

import java_side
from fusefolio_launcher.environment import ensure_environment
from fusefolio_launcher.system import LauncherError

HERE = Path(__file__).resolve().parent
JAVA_PROGRAMS = {"soak": "fusefolio.Soak", "haxby": "fusefolio.HaxbyDecoding"}


def write_references() -> int:
    """Runs each job. The portfolio libraries need an older CVXPY, so they get an environment."""
    for job in ("references", "weight_references", "tax_references"):
        runpy.run_module(job, run_name="__main__")
    try:
        python = ensure_environment("peers", HERE / "requirements-peers.txt") / "python"
    except LauncherError as failure:
        sys.exit(str(failure))
    jobs = ("peer", "tear", "rule", "risk", "research")
    return max(subprocess.call([python, HERE / f"{job}_references.py"]) for job in jobs)


if __name__ == "__main__":
    first = sys.argv[1] if len(sys.argv) > 1 else ""
    if first in JAVA_PROGRAMS:
        sys.exit(subprocess.call([*java_side.command(JAVA_PROGRAMS[first]), *sys.argv[2:]]))
    if first == "references":
        sys.exit(write_references())
    runpy.run_module("benchmark", run_name="__main__")
