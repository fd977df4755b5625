"""The benchmark's sections on the model in weights."""

from __future__ import annotations

import json
import math
import statistics
import subprocess
from functools import partial
from pathlib import Path
from typing import Any

import hunt
import java_side
import mandates
import peers
from cases import NASDAQ
from comparison import Entry, Run, shown, spread, table
from estimates import estimate
from fusefolio_launcher.environment import ensure_environment
from mandates import Mandate

HERE = Path(__file__).resolve().parent

STUDY_DATES = 2000

# The backtests' final wealths may differ by this share, for their conventions on costs.
SAME_WEALTH = 1e-3

# The solver's constants were chosen on the seeds below these.
HUNTED = range(2000, 2200)
HUNTED_IN_A_JVM = 50

# A solve that takes less than this is no cliff, even where a peer is faster.
NOTICEABLE = 0.01

# A peer is stopped at this many times our time, after the seconds that its process takes to start.
CLEAR_LEAD = 2
START_OF_A_PEER = 0.03


def _job(run: Run, mandate: Mandate, kind: str = "mandate", more_rows: int = 0) -> dict[str, Any]:
    returns = mandates.returns(mandate, run.data, more_rows)
    name = mandate["name"]
    job = mandate | {"job": kind, "returns": java_side.stored(name, returns)}
    if kind == "mandate":
        # A plan is given the same risk model as its peers. A backtest estimates its own.
        risk = estimate(returns, mandate["covariance"], mandate.get("factors", 0))
        job["exposures"] = java_side.stored(f"{name} exposures", risk.loadings.T)
        job["specific"] = java_side.stored(f"{name} specific", risk.own)
    return job


def _entry(run: Run, mandate: Mandate, thorough: bool) -> Entry:
    window = mandates.returns(mandate, run.data)
    ways = partial(mandates.attempts, mandate, window, thorough)
    return Entry(mandate["name"], _job(run, mandate), ways)


def references(run: Run) -> None:
    listed = json.loads((run.data.parent / "reference" / "mandates.json").read_text())
    run.compare("mandates", [_entry(run, mandate, True) for mandate in listed])


def universe(run: Run) -> None:
    entries = [_entry(run, mandates.GENERATED, False)]
    run.compare("a large universe in a 1 GB heap", entries, "-Xmx1g", large=True)


def _cvxportfolio(job: dict[str, Any], solver: str, limit: float) -> dict[str, float]:
    python = ensure_environment("peers", HERE / "requirements-peers.txt") / "python"
    request = json.dumps(job | {"solver": solver})
    try:
        text = subprocess.check_output(
            [python, HERE / "peer_backtest.py"], input=request, text=True, timeout=limit
        )
    except subprocess.TimeoutExpired:
        return {"seconds": math.inf}
    answer: dict[str, float] = json.loads(text.splitlines()[-1])
    return answer


def backtest(run: Run) -> None:
    job = _job(run, mandates.DAILY, "backtest", mandates.DAILY_DECISIONS)
    solvers, ours, theirs = ["CLARABEL", "OSQP"], [], []
    for _ in range(run.repeats):
        (own,) = run.ask([job])
        best: dict[str, float] = {"seconds": 20 * run.long_limit}
        for solver in list(solvers):
            answer = _cvxportfolio(job, solver, best["seconds"] + 3)
            agrees = abs(answer.get("wealth", 0) / own["wealth"] - 1) < SAME_WEALTH
            if agrees and answer["seconds"] < best["seconds"]:
                best, solvers = answer, [solver]
        if "wealth" not in best:
            raise SystemExit("cvxportfolio's backtest does not end with Fusefolio's wealth")
        ours.append(own)
        theirs.append(best["seconds"])
    rows = []
    for label, key in (("in a new JVM", "seconds"), ("the fifth time in that JVM", "again")):
        times = [own[key] for own in ours]
        ratios = [peer / own for peer, own in zip(theirs, times)]
        peer = f"{solvers[0]} {shown(statistics.median(theirs))}"
        rows.append([label, shown(statistics.median(times)), peer, spread(ratios)])
    run.ratios["daily backtest, new JVM"] = statistics.median(
        peer / own["seconds"] for peer, own in zip(theirs, ours)
    )
    table(job["name"], ["ms", "Fusefolio", "cvxportfolio", "times faster"], rows)


def study(run: Run) -> None:
    daily = mandates.DAILY | {"name": "2,000 daily decisions on 431 stocks"}
    job = _job(run, daily, "attribution", STUDY_DATES)
    many = job | {"job": "study", "gammas": [2 * 25 ** (k / 49) for k in range(50)]}
    runs = [run.ask([job], "-Xmx2g")[0] | run.ask([many], "-Xmx2g")[0] for _ in range(run.repeats)]
    rows = []
    for label, key, base in (
        ("50 risk aversions, in a new JVM", "seconds", "backtest"),
        ("the same, beside a second backtest in one JVM", "seconds", "backtest again"),
        ("attribution, in a new JVM", "attribution", "backtest"),
        ("the second time in that JVM", "attribution again", "backtest again"),
    ):
        times = [shown(statistics.median(own[part] for own in runs)) for part in (key, base)]
        ratios = [100 * own[key] / own[base] for own in runs]
        rows.append([label, *times, spread(ratios)])
    table(job["name"], ["ms", "time", "one backtest", "% of that"], rows)


def orders(run: Run) -> None:
    job = {"job": "orders", "path": str(run.data / NASDAQ)}
    answers = [run.ask([job])[0] for _ in range(run.repeats)]
    rows = [
        [label, shown(statistics.median(own[key] for own in answers))]
        for label, key in (("in a new JVM", "seconds"), ("the third time in that JVM", "again"))
    ]
    table("orders with a fixed fee on 2,196 stocks", ["from the prices", "ms"], rows)


def growth(run: Run) -> list[list[str]]:
    weekly = {"file": NASDAQ, "lastDate": "2008-03-24", "window": 104, "rebalanceEvery": 4}
    rows = []
    for label, base, key, sizes in (
        (
            "a mandate on 219 NASDAQ stocks; on 2,190",
            mandates.USUAL | weekly,
            "assets",
            (219, 2190),
        ),
        ("S431 over 4 periods; over 40", mandates.USUAL, "planAhead", (4, 40)),
        ("S431 over 12 periods; over 120", mandates.USUAL, "planAhead", (12, 120)),
    ):
        jobs = [_job(run, base | {"name": f"{key}{size}", key: size}) for size in sizes]
        rows.append(run.growth(label, jobs, java_side.ONE_THREAD))
    return rows


def cliffs(run: Run) -> None:
    """Lists the random mandates on which a peer is faster, and fails if one is noticeably slow."""
    ratios, rows, refused, unjudged = [], [], 0, 0
    for first in HUNTED[::HUNTED_IN_A_JVM]:
        entries = [_entry(run, hunt.mandate(first + k), False) for k in range(HUNTED_IN_A_JVM)]
        answers = run.ask([entry.job for entry in entries], java_side.ONE_THREAD)
        for entry, own in zip(entries, answers):
            if "refusal" in own:
                refused += 1
                continue
            limit = CLEAR_LEAD * own["seconds"] + START_OF_A_PEER
            theirs = peers.fastest(entry.attempts(), own["objective"], limit).seconds
            if math.isnan(theirs):
                unjudged += 1
                continue
            ratios.append(theirs / own["seconds"])
            if ratios[-1] < 1 and own["seconds"] > NOTICEABLE:
                rows.append([entry.name, shown(own["seconds"]), shown(theirs), own["route"]])
    table("cliffs", ["ms", "SBSA", "fastest peer", "route"], rows)
    print(
        f"\n{len(ratios)} compared, {refused} without a plan, {unjudged} that no peer matched."
        f" Ours is over {CLEAR_LEAD} times faster on {sum(r > CLEAR_LEAD for r in ratios)}, and a"
        f" peer is faster on {sum(ratio < 1 for ratio in ratios)}."
    )
    if rows:
        raise SystemExit(f"{len(rows)} cliffs")
