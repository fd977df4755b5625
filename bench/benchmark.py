"""Times SBSA beside PIQP, from moments to solution, and checks that they agree."""

from __future__ import annotations

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict
from pathlib import Path

import numpy as np
import piqp
from scipy import sparse

from cases import PAPER, Array, Case
from fusefolio_launcher.build import classpath
from fusefolio_launcher.system import ROOT, jdk_tool, run

AGREEMENT = 1e-6
REPEATS = 7


def time_piqp(case: Case, returns: Array) -> tuple[float, float]:
    """Returns the median seconds and the objective. |x| is written x + 2s, s >= max(0, -x)."""
    windows = case.windows(returns)
    width = returns.shape[1]
    size, edges = width * case.periods, width * (case.periods - 1)
    growth = [1 + case.every * window.mean(axis=0) for window in windows]
    budget = np.zeros((case.periods + 1, 2 * size + edges))
    for j, grown in enumerate(growth):
        budget[j : j + 2, j * width : (j + 1) * width] = [np.ones(width), -grown]
    wealth = np.r_[1, np.zeros(case.periods - 1), -np.prod([grown.mean() for grown in growth])]
    change = sparse.eye(edges, size, width) - sparse.eye(edges, size)
    flat = sparse.csc_matrix((size + edges, size + edges))
    risk = sparse.block_diag([*(np.cov(window.T) for window in windows), flat], "csc")
    cost = np.r_[
        case.tau1 + case.tau2 * (change.T @ np.ones(edges)),
        np.full(size, 2 * case.tau1),
        np.full(edges, 2 * case.tau2),
    ]
    one = sparse.eye(size)
    parts = sparse.bmat([[one, one, None], [change, None, sparse.eye(edges)]], "csc")
    lower = np.r_[np.full(size, -np.inf), np.zeros(size + edges)]
    rows = sparse.csc_matrix(budget)
    seconds = []
    for _ in range(REPEATS):
        began = time.perf_counter()
        solver = piqp.SparseSolver()
        solver.setup(risk, cost, rows, wealth, parts, np.zeros(size + edges), None, lower)
        solver.solve()
        seconds.append(time.perf_counter() - began)
    return statistics.median(seconds), solver.result.info.primal_obj


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    data = parser.parse_args().data
    if not data.is_dir():
        parser.error(f"{data} is no folder; see docs/performance.md for the files")
    returns = [case.returns(data) for case in PAPER]
    with tempfile.TemporaryDirectory() as folder:
        path = classpath() + os.pathsep + folder
        run([jdk_tool("javac"), "-cp", path, "-d", folder, *ROOT.glob("bench/java/*/*.java")])
        request = [{**asdict(c), "returns": r.tolist()} for c, r in zip(PAPER, returns)]
        command = [jdk_tool("java"), "-cp", path, "fusefolio.Timer"]
        ours = json.loads(subprocess.check_output(command, input=json.dumps(request), text=True))
    ratios = []
    for case, rows, own in zip(PAPER, returns, ours):
        seconds, objective = time_piqp(case, rows)
        if abs(own["objective"] / objective - 1) > AGREEMENT:
            sys.exit(f"{case.name}: SBSA reached {own['objective']} and PIQP {objective}")
        ratios.append(seconds / own["seconds"])
        times = f"SBSA {1e3 * own['seconds']:7.2f} ms  PIQP {1e3 * seconds:7.1f} ms"
        print(f"{case.name:10} {times}  {ratios[-1]:5.1f}x")
    print(f"geometric mean {statistics.geometric_mean(ratios):.1f}x, least {min(ratios):.1f}x")
    return 0


if __name__ == "__main__":
    sys.exit(main())
