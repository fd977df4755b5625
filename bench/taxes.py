"""The benchmark's section on taxable accounts."""

from __future__ import annotations

import json
import statistics
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import estimates
import java_side
from cases import read_returns
from comparison import Run, shown, spread, table
from tax_programmes import POINTS, Account, Lots, by_envelopes, by_scip

FILE = "stocks/sp500_daily_returns_2007_2016.csv.gz"
ACCOUNTS = 1000


def _account(case: dict[str, Any], data: Path) -> Account:
    returns = read_returns(data / FILE, ("USDOLLAR",))
    returns = returns[returns.index <= case["lastDate"]].iloc[:, : case["assets"]]
    prices = 100 * np.cumprod(1 + np.array(returns), axis=0)
    dates = pd.to_datetime(returns.index)
    rows = len(prices) - 1 - np.array(case["boughtRowsAgo"])
    money = (np.floor(case["moneyPerLot"] / prices[rows]) * prices[-1]).ravel()
    lots = Lots(
        np.tile(np.arange(case["assets"]), len(rows)),
        money / money.sum(),
        (1 - prices[rows] / prices[-1]).ravel(),
        np.repeat(np.array((dates[-1] - dates[rows]).days), case["assets"]),
    )
    risk = estimates.estimate(np.array(returns)[-case["window"] :], "factors", case["factors"])
    return Account(lots, risk.times(case["gamma"] * case["rebalanceEvery"]), case["costBp"] / 1e4)


def _beside_peers(run: Run, jobs: list[dict[str, Any]]) -> None:
    repeats = [run.ask(jobs, java_side.ONE_THREAD) for _ in range(run.repeats)]
    rows = []
    for job, answers in zip(jobs, zip(*repeats)):
        account, own = _account(job, run.data), answers[0]
        convex = [by_envelopes(account) for _ in answers]
        limit, found, proven = by_scip(account, 2 * run.long_limit)
        if min(convex[0][2], found) < own["objective"] - own["gap"] - 1e-8:
            raise SystemExit(f"{job['name']}: a peer's plan is under Fusefolio's bound")
        seconds = statistics.median(answer["seconds"] for answer in answers)
        ratios = [peer[0] / answer["seconds"] for peer, answer in zip(convex, answers)]
        times = [shown(seconds), shown(statistics.median(peer[0] for peer in convex))]
        times += [spread(ratios), shown(limit) + ("" if proven else ", unproven")]
        apart = (own["gap"], job["value"], convex[0][2], found)
        points = [POINTS * (value - own["objective"] * (k > 0)) for k, value in enumerate(apart)]
        rows.append([job["name"], *times, f"{limit / seconds:,.0f}"])
        rows[-1] += [f"{round(value, 2) + 0:.2f}" for value in points]
    header = ["ms", "Fusefolio", "Clarabel", "times faster", "SCIP", "times faster", "gap, bp"]
    behind = [f"{name} behind, bp" for name in ("reference", "Clarabel", "SCIP")]
    table("taxable accounts", header + behind, rows)


def section(run: Run) -> None:
    listed = json.loads((run.data.parent / "reference" / "tax-plans.json").read_text())
    jobs = [case | {"job": "taxOrders", "path": str(run.data / FILE)} for case in listed]
    _beside_peers(run, jobs)
    few = jobs[-2]
    many = few | {"boughtRowsAgo": list(range(40, 700, 11)), "moneyPerLot": 500}
    rows = [run.growth("6 lots of each stock; 60", [few, many], java_side.ONE_THREAD)]
    firm = few | {"job": "taxAccounts", "accounts": ACCOUNTS}
    times = [run.ask([firm], "-Xmx2g")[0] for _ in range(run.repeats)]
    medians = [shown(statistics.median(own[key] for own in times)) for key in ("one", "all")]
    ratios = spread([own["all"] / own["one"] for own in times])
    rows.append([f"one account; {ACCOUNTS:,}", *medians, ratios])
    table("taxes at scale", ["ms", "first", "second", "ratio"], rows)
