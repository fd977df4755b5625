"""The benchmark's sections on the dense kernels and on starting up."""

from __future__ import annotations

import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

import java_side
from comparison import Run, shown, spread, table
from fusefolio_launcher.build import JAR
from fusefolio_launcher.jupyter import in_environment
from fusefolio_launcher.jvm import VECTOR_API
from fusefolio_launcher.system import ROOT, jdk_tool

# The sizes in Kernels.java.
ORDER = 512
STARTS = 9

# These cells time the first plan five seconds after the kernel has started, and then warm ones.
CELLS = [
    "Thread.sleep(5000);",
    """Returns returns = Prices.example().toReturns().resample(Frequency.MONTHLY)
        .between("1995", "2020");
    double seconds() {
      long began = System.nanoTime();
      Portfolio.fromReturns(returns).window(60).maximizeUtility(3).longOnly().solve();
      return (System.nanoTime() - began) * 1e-9;
    }""",
    "double first = seconds();",
    """for (long until = System.nanoTime() + 10_000_000_000L; System.nanoTime() < until; )
      seconds();
    System.out.print(first + " " + java.util.stream.DoubleStream.generate(() -> seconds())
        .limit(101).sorted().toArray()[50]);""",
]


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


def _in_the_kernel(folder: Path, warm_up: str) -> list[float]:
    cells = [
        {"cell_type": "code", "source": source, "metadata": {}, "outputs": []}
        | {"execution_count": None}
        for source in CELLS
    ]
    path = folder / "first.ipynb"
    path.write_text(
        json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4})
    )
    command, variables = in_environment("check_notebooks", ["--kernel=fusefolio", "--write"])
    variables |= {"JUPYTER_PATH": str(folder / "share" / "jupyter"), "FUSEFOLIO_WARM_UP": warm_up}
    subprocess.run([*command, path], env=variables, capture_output=True, check=True)
    printed = json.loads(path.read_text())["cells"][-1]["outputs"]
    return [float(word) for word in "".join("".join(own["text"]) for own in printed).split()]


def first_in_the_kernel(run: Run) -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        install = [str(ROOT / "fusefolio"), "install-kernel", "--prefix", folder]
        subprocess.run(install, capture_output=True, check=True)
        for label, warm_up in (("with the warm-up", "1"), ("without it", "0")):
            pairs = [_in_the_kernel(Path(folder), warm_up) for _ in range(run.repeats)]
            times = [shown(statistics.median(column)) for column in zip(*pairs)]
            rows.append([label, *times, spread([first / warm for first, warm in pairs])])
    table("the first plan in the kernel", ["ms", "first", "warm", "ratio"], rows)
