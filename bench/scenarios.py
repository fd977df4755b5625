"""The benchmark's section on CVaR, drawdown and the other risks over scenarios."""

from __future__ import annotations

import json
import math
import statistics
import subprocess
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import java_side
import mandates
import scenario_programmes
from cases import Array
from comparison import Entry, Run, shown, spread, table
from fusefolio_launcher.environment import ensure_environment
from mandates import Mandate

HERE = Path(__file__).resolve().parent
HEAP = "-Xmx1g"
DUAL = ", dual allowed"

LEVEL = 0.95
ASSETS, FACTORS, DEGREES_OF_FREEDOM = 100, 5, 4
MANY, VERY_MANY = 20_000, 200_000
SHORT_HISTORY = 252
LEAST_CVAR: Mandate = {
    "risk": "cvar",
    "level": LEVEL,
    "objective": "minimizeRisk",
    "gamma": 1,
    "rebalanceEvery": 1,
    "assets": ASSETS,
    "bounds": [0, math.inf],
}

# All the whole months that the file has after the first window.
MONTHLY = {"level": LEVEL, "window": 504, "rebalanceEvery": 21, "decisions": 95}

# A window's CVaR may differ by this share, since skfolio keeps its default tolerances.
SAME_CVAR = 1e-5


def _references(run: Run, dual: bool) -> list[Entry]:
    entries = []
    for mandate in json.loads((run.data.parent / "reference" / "scenario-risks.json").read_text()):
        name, window = mandate["name"], mandates.returns(mandate, run.data)
        job = mandate | {"job": "scenarioMandate", "returns": java_side.stored(name, window)}
        if not dual or scenario_programmes.has_dual(mandate):
            attempts = partial(scenario_programmes.attempts, mandate, window, dual)
            entries.append(Entry(name + (DUAL if dual else ""), job, attempts))
    return entries


def _simulated(count: int) -> Array:
    """Returns daily returns from Student's t: a market, weaker factors, and each stock's own."""
    random = np.random.default_rng(1)
    loadings = random.normal(size=(FACTORS, ASSETS)) * 0.003
    loadings[0] = 0.007 * random.uniform(0.5, 1.5, ASSETS)
    sizes = random.uniform(0.007, 0.018, ASSETS)
    common = random.standard_t(DEGREES_OF_FREEDOM, (count, FACTORS)) @ loadings
    own = random.standard_t(DEGREES_OF_FREEDOM, (count, ASSETS)) * sizes
    # Among millions of such draws a few would lose more than everything.
    return np.asarray(np.clip(3e-4 + common + own, -0.9, 0.9), np.float64)


def _simulations(rows: Array) -> dict[str, dict[str, Any]]:
    """Returns a job for each way in which a user can give simulated rows."""
    job = {"job": "simulation", "level": LEVEL, "rebalanceEvery": 1}
    stored = {"returns": java_side.stored(f"{len(rows)} scenarios", rows)}
    windows = {"as the window": len(rows), "as a table": SHORT_HISTORY}
    return {way: job | stored | {"window": window} for way, window in windows.items()}


def _growth(run: Run, small: dict[str, dict[str, Any]]) -> None:
    """Times both sizes in turn in one JVM, whose heap holds the data of both ways at once."""
    large = _simulations(_simulated(VERY_MANY))
    jobs = [size[way] for way in small for size in (small, large)]
    runs = [run.ask(jobs, java_side.ONE_THREAD, HEAP) for _ in range(run.repeats)]
    rows = []
    for k, way in enumerate(small):
        pairs = [(own[2 * k]["seconds"], own[2 * k + 1]["seconds"]) for own in runs]
        times = [shown(statistics.median(column)) for column in zip(*pairs)]
        rows.append([way, *times, spread([second / first for first, second in pairs])])
    header = ["ms", f"{MANY:,}", f"{VERY_MANY:,}", "ratio"]
    table("ten times the scenarios in a 1 GB heap", header, rows)


def _cvar(returns: Array) -> float:
    tail = (1 - LEVEL) * len(returns)
    return float(np.clip(tail - np.arange(len(returns)), 0, 1) @ -np.sort(returns) / tail)


def _require_same_risks(rows: Array, own: dict[str, Any], peer: dict[str, Any]) -> None:
    """Compares each window's CVaR. Wealths differ, since skfolio's weights do not drift."""
    ours = np.transpose(own["weightsByAsset"])
    if len(ours) != MONTHLY["decisions"]:
        raise SystemExit(f"Fusefolio's backtest has {len(ours)} decisions")
    for month, weights in zip(range(0, len(ours), peer["stride"]), peer["weights"]):
        window = rows[month * int(MONTHLY["rebalanceEvery"]) :][: int(MONTHLY["window"])]
        mine, theirs = _cvar(window @ ours[month]), _cvar(window @ weights)
        if not math.isclose(mine, theirs, rel_tol=SAME_CVAR):
            raise SystemExit(f"month {month}: Fusefolio's CVaR is {mine}, and skfolio's {theirs}")


def _backtest(run: Run, name: str) -> None:
    more_rows = int(MONTHLY["decisions"] * MONTHLY["rebalanceEvery"])
    rows = mandates.returns(mandates.USUAL | MONTHLY, run.data, more_rows)
    job: dict[str, Any] = {
        **MONTHLY,
        "job": "tailBacktest",
        "returns": java_side.stored(name, rows),
    }
    python = ensure_environment("peers", HERE / "requirements-peers.txt") / "python"
    command = [python, HERE / "peer_walk_forward.py"]
    ours, theirs, thinned = [], [], set()
    for _ in range(run.repeats):
        (own,) = run.ask([job], HEAP)
        text = subprocess.check_output(command, input=json.dumps(job), text=True)
        peer = json.loads(text.splitlines()[-1])
        _require_same_risks(rows, own, peer)
        ours.append(own["seconds"])
        theirs.append(peer["seconds"])
        if peer["stride"] > 1:
            thinned.add(peer["stride"])
    ratios = [other / own for other, own in zip(theirs, ours)]
    run.ratios[name] = statistics.median(ratios)
    times = [shown(statistics.median(ours)), f"{peer['solver']} {shown(statistics.median(theirs))}"]
    table(
        f"{MONTHLY['decisions']} monthly decisions on the least CVaR of 431 stocks",
        ["ms", "Fusefolio", "skfolio", "times faster"],
        [["in a new JVM", *times, spread(ratios)]],
    )
    for stride in sorted(thinned):
        print(f"\nskfolio would take over a minute: 1 window in {stride} was timed, and scaled up.")


def section(run: Run) -> None:
    """The peers get the usual programme, and then also its dual, which HiGHS solves faster."""
    usual, dual = _references(run, False), _references(run, True)
    # The fastest peer takes seconds on the quadratic cases, which the usual limit would hide.
    patient = replace(run, limit=run.long_limit)
    patient.compare("scenario risks", usual, HEAP)
    patient.compare("those that have a small dual", dual, HEAP)
    hardest = [run.ratios.get(entry.name + DUAL, run.ratios[entry.name]) for entry in usual]
    print(f"With the other cases: geometric mean {statistics.geometric_mean(hardest):.1f}.")

    rows = _simulated(MANY)
    small = _simulations(rows)
    simulated = []
    for label in ("", DUAL):
        attempts = partial(scenario_programmes.attempts, LEAST_CVAR, rows, bool(label))
        simulated += [Entry(f"{MANY:,} {way}{label}", job, attempts) for way, job in small.items()]
    run.compare(f"the least CVaR of {ASSETS} simulated assets", simulated, HEAP, large=True)
    _growth(run, small)
    _backtest(run, "monthly CVaR backtest, new JVM")
