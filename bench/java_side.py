"""Compiles and runs the benchmark's Java programs."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from cases import Array
from fusefolio_launcher.build import classpath
from fusefolio_launcher.system import ROOT, jdk_tool, maven, run_quietly

WORK = ROOT / "target" / "bench"
ONE_THREAD = "-Dfusefolio.threads=1"


@cache
def _classpath() -> str:
    """Builds the benchmark and the tests' generators against the jars that users run."""
    shutil.rmtree(WORK / "classes", ignore_errors=True)
    (WORK / "classes").mkdir(parents=True)
    listing = WORK / "classpath"
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
    run_quietly(maven("-Pbench", goal, f"-Dmdep.outputFile={listing}"), "Maven failed")
    path = os.pathsep.join([str(WORK / "classes"), classpath(), listing.read_text()])
    options: list[str | Path] = ["-cp", path, "-sourcepath", ROOT / "src" / "test" / "java"]
    options += ["-processor", "org.openjdk.jmh.generators.BenchmarkProcessor", "-implicit:class"]
    sources = sorted(ROOT.glob("bench/java/*/*.java"))
    command = [jdk_tool("javac"), *options, "-encoding", "UTF-8", "-d", WORK / "classes", *sources]
    run_quietly(command, "the benchmark did not compile")
    return path


def command(program: str, *options: str) -> list[str]:
    return [jdk_tool("java"), "-Djava.awt.headless=true", *options, "-cp", _classpath(), program]


def ask(request: list[dict[str, Any]], *options: str) -> list[dict[str, Any]]:
    """Has a new JVM do some jobs, and returns an answer for each."""
    text = subprocess.check_output(
        command("fusefolio.Jobs", *options), input=json.dumps(request), text=True
    )
    answers: list[dict[str, Any]] = json.loads(text.splitlines()[-1])
    return answers


def stored(name: str, values: Array) -> dict[str, Any]:
    """Writes a matrix where Java can read it without parsing, and returns its description."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{re.sub('[^0-9A-Za-z.-]', '_', name)}.bin"
    np.asarray(values, dtype=">f8").tofile(path)
    return {"file": str(path), "columns": values.shape[-1]}
