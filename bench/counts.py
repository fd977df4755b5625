"""The benchmark's sections on few holdings."""

from __future__ import annotations

import json
import statistics
from typing import Any

import java_side
import mandates
import scip
from comparison import Run, shown, table

# The caps for the six indices of the OR-Library, and the years of the monthly backtest.
CAPS = (10, 10, 10, 10, 10, 40)
BACKTEST_ROWS = 8 * 252


def _percent(fraction: float) -> str:
    return f"{100 * fraction:.2g}%" if fraction < 0.1 else f"{100 * fraction:.0f}%"


def _gap(fraction: float) -> str:
    return _percent(fraction) if fraction > 0 else "proven"


def beside_scip(run: Run) -> None:
    listed = json.loads((run.data.parent / "reference" / "few-holdings.json").read_text())
    theirs = [scip.search(case, run.data, 2 * run.long_limit) for case in listed]
    jobs = [case | {"job": "search", "path": str(run.data / case["file"])} for case in listed]
    rows, ratios = [], []
    for case, peer, own in zip(listed, theirs, run.ask(jobs, java_side.ONE_THREAD)):
        ratios.append(peer.seconds / own["seconds"])
        sooner = f"{ratios[-1]:,.0f}" if ratios[-1] >= 1 else f"{ratios[-1]:.1f}"
        times = [shown(own["seconds"]), shown(peer.seconds), sooner]
        ends = [f"{own['variance'] / peer.variance:.4f}", _gap(own["gap"]), _gap(peer.gap)]
        rows.append([case["name"], *times, *ends])
    header = ["ms", "Fusefolio", "SCIP", "times sooner", "variance over SCIP's", "gap"]
    table("few holdings", [*header, "SCIP's gap"], rows)
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):,.0f}, least {min(ratios):,.1f}.")


def out_of_sample(run: Run) -> None:
    jobs: list[dict[str, Any]] = [
        {"job": "outOfSample", "maxHoldings": cap, "shrunk": shrunk, "name": f"indtrack{k}"}
        | {"path": str(run.data / "orlib" / f"indtrack{k}_weekly_prices.csv.gz")}
        for k, cap in enumerate(CAPS, 1)
        for shrunk in (False, True)
    ]
    answers = run.ask(jobs)
    rows = [
        [job["name"], f"{job['maxHoldings']} of {plain['assets']}"]
        + [f"{100 * a:.2f}; {100 * b:.2f}" for a, b in zip(plain["errors"], shrunk["errors"])]
        for job, plain, shrunk in zip(jobs[::2], answers[::2], answers[1::2])
    ]
    header = ["% a year: sample; Ledoit-Wolf", "held", "maxHoldings", "largest weights"]
    table("tracking out of sample", [*header, "those, fitted again", "no cap"], rows)


def backtest(run: Run) -> None:
    capped = mandates.USUAL | {"maxHoldings": 30, "startsInFirst": 30, "bounds": [0, 0.05]}
    returns = java_side.stored("monthly", mandates.returns(capped, run.data, BACKTEST_ROWS))
    rows = []
    for label, more in (
        ("most utility, with caps and sectors", {}),
        (
            "tracking equal weights",
            {"trackEqualWeights": True, "objective": "minimizeRisk", "gamma": 200},
        ),
    ):
        (own,) = run.ask([capped | more | {"job": "countedBacktest", "returns": returns}])
        figures = [str(own["dates"]), str(own["held"]), f"{own['seconds']:.0f}", _gap(own["gap"])]
        rows.append([label, *figures])
    header = ["431 stocks by the month", "dates", "most held", "seconds", "largest gap"]
    table("a backtest with at most 30 holdings", header, rows)
