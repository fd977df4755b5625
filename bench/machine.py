"""The benchmark's sections on the dense kernels and on starting up."""

from __future__ import annotations

import statistics
import subprocess
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

import java_side
from comparison import Run, shown, table
from fusefolio_launcher.build import JAR
from fusefolio_launcher.jvm import VECTOR_API
from fusefolio_launcher.system import ROOT, jdk_tool

# The sizes in Kernels.java.
ORDER = 512
STARTS = 9


def _median_seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def _jmh(*java: str) -> dict[str, float]:
    options = ["-f=1", "-wi=2", "-i=3", "-w=1s", "-r=1s", "-tu=s", "-bm=thrpt", "-rf=csv"]
    results = java_side.WORK / "kernels.csv"
    command = [*java_side.command("org.openjdk.jmh.Main", *java), *options, f"-rff={results}"]
    subprocess.run(command, capture_output=True, check=True)
    rows = [line.split(",") for line in results.read_text().splitlines()[1:]]
    return {cells[0].strip('"').split(".")[-1]: float(cells[4]) for cells in rows}


def kernels(_: Run) -> None:
    a = np.random.default_rng(1).normal(size=(ORDER, ORDER))
    definite = a.T @ a + np.eye(ORDER)
    plain, vector = _jmh(), _jmh(VECTOR_API)
    rows = []
    for name, flops, work in (
        ("product", 2 * ORDER**3, partial(np.matmul, a.T, a.copy())),
        ("matrixTimesVector", 2 * ORDER**2, partial(np.matmul, a[0], a)),
        ("factorisation", ORDER**3 / 3, partial(np.linalg.cholesky, definite)),
    ):
        with threadpool_limits(1):
            rates = [plain[name], vector[name], 1 / _median_seconds(work, 200)]
        rows.append([name, *(f"{flops * rate / 1e9:.1f}" for rate in rates)])
    table("kernels", [f"Gflop/s at order {ORDER}", "stock JVM", "Vector API", "OpenBLAS"], rows)


def start(_: Run) -> None:
    rows = []
    for label, command in (
        ("./fusefolio solve", [str(ROOT / "fusefolio"), "solve"]),
        ("java -jar fusefolio.jar solve", [jdk_tool("java"), "-jar", str(JAR), "solve"]),
    ):
        work = partial(subprocess.run, command, capture_output=True, check=True)
        rows.append([label, shown(_median_seconds(work, STARTS))])
    table("start", ["from start to exit", "ms"], rows)
