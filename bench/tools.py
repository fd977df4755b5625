"""Chooses what bench/run does."""

from __future__ import annotations

import runpy
import subprocess
import sys

import java_side

JAVA_PROGRAMS = {"soak": "fusefolio.Soak", "haxby": "fusefolio.HaxbyDecoding"}

if __name__ == "__main__":
    first = sys.argv[1] if len(sys.argv) > 1 else ""
    if first in JAVA_PROGRAMS:
        sys.exit(subprocess.call([*java_side.command(JAVA_PROGRAMS[first]), *sys.argv[2:]]))
    runpy.run_module("references" if first == "references" else "benchmark", run_name="__main__")
