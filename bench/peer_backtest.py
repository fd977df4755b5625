"""Times cvxportfolio's backtest of the mandate on standard input, without its imports."""

from __future__ import annotations

import json
import sys
import tempfile
import time
import warnings
from typing import Any

import cvxportfolio as cvx
import numpy as np
import pandas as pd

CASH = "USDOLLAR"


def policy(job: dict[str, Any], returns: Any) -> Any:
    window = job["window"]
    means = returns.rolling(window).mean().shift().dropna()
    means += job["shrunk"] * means.rsub(means.mean(axis=1), axis=0)
    covariance = cvx.forecast.HistoricalFactorizedCovariance(
        rolling=pd.Timedelta(days=window), kelly=False
    )
    utility = (
        cvx.ReturnsForecast(means, decay=job["decay"])
        - job["gamma"] / 2 * cvx.FactorModelCovariance(Sigma=covariance, num_factors=job["factors"])
        - cvx.TransactionCost(a=1e-4 * job["costBp"], b=None)
    )
    return cvx.MultiPeriodOptimization(
        utility,
        [cvx.LongOnly(), cvx.MaxWeights(job["bounds"][1]), cvx.NoCash()],
        include_cash_return=False,
        planning_horizon=job["planAhead"],
        solver=job["solver"],
    )


def main() -> None:
    warnings.simplefilter("ignore")
    job = json.load(sys.stdin)
    rows = np.fromfile(job["returns"]["file"], ">f8").astype(float).reshape(-1, job["assets"])
    began = time.perf_counter()
    # On a calendar without weekends a window in days is one in rows. A last day ends the last row.
    dates = pd.date_range("2000-01-01", periods=len(rows) + 1)
    returns = pd.DataFrame(np.vstack([rows, 0 * rows[0]]), dates).add_prefix("asset ")
    held = (np.arange(job["assets"] + 1) < job["startsInFirst"]) / job["startsInFirst"]
    with tempfile.TemporaryDirectory() as folder:
        data = cvx.UserProvidedMarketData(
            returns=returns.assign(**{CASH: 0.0}), min_history=pd.Timedelta(0), base_location=folder
        )
        costs = [cvx.TransactionCost(a=1e-4 * job["costBp"], b=None)]
        result = cvx.MarketSimulator(market_data=data, costs=costs, base_location=folder).backtest(
            policy(job, returns),
            dates[job["window"]],
            dates[-1],
            h=pd.Series(held, [*returns.columns, CASH]),
        )
    print(json.dumps({"seconds": time.perf_counter() - began, "wealth": result.v.iloc[-1]}))


if __name__ == "__main__":
    main()
