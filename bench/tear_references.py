"""Writes what empyrical, QuantStats, skfolio and arch say of a portfolio with fixed weights."""

from __future__ import annotations

import warnings
from typing import Any

import empyrical
import numpy as np
import pandas as pd
import quantstats
from arch.bootstrap import CircularBlockBootstrap
from skfolio import Portfolio, RiskMeasure

from weight_references import dated, write

WEIGHTS = np.array([0.7, 0.5, -0.2])
WINDOW, EVERY, ROLLING = 24, 5, 20
DAYS_PER_YEAR = 365.25
RESAMPLES = 20_000


def market(random: np.random.Generator, dates: Any, size: float) -> Any:
    """Three assets and an index, with fat tails and a common factor."""
    common = random.standard_t(4, (len(dates), 1))
    own = random.standard_t(4, (len(dates), 4)) * [1, 0.7, 1.3, 0.2]
    return pd.DataFrame(size * (0.08 + common + own), index=dates).round(5)


def contributions(assets: Any) -> Any:
    """Each asset's drifted weight times its return, with the weights restored every few rows."""
    period = np.arange(len(assets)) // EVERY
    worth = (1 + assets).groupby(period).cumprod() / (1 + assets) * WEIGHTS
    return worth.div(worth.sum(axis=1), axis=0) * assets


def shares(returns: Any, weights: Any) -> list[float]:
    # The variance is quadratic, so a wide central difference is exact.
    parts = Portfolio(returns, weights).contribution(RiskMeasure.VARIANCE, spacing=0.1)
    return list(parts / parts.sum())


def interval(plan: Any, index: Any, interest: float, per_year: float) -> list[float]:
    def lead(own: Any, rival: Any) -> Any:
        first, second = ((r.mean() - interest) / r.std(ddof=1) for r in (own, rival))
        return np.sqrt(per_year) * (first - second)

    block = round(len(plan) ** (1 / 3))
    bootstrap = CircularBlockBootstrap(block, plan.to_numpy(), index.to_numpy(), seed=1)
    return list(bootstrap.conf_int(lead, RESAMPLES, method="percentile").ravel())


def case(returns: Any, years: Any, rate: float) -> dict[str, Any]:
    """Takes the years that each earned row lasts, and the yearly rate of cash."""
    earned = returns.iloc[WINDOW:]
    parts = contributions(earned.iloc[:, :3])
    plan, index = parts.sum(axis=1), earned[3]
    per_year = len(plan) / years.sum()
    interest = float(np.mean((1 + rate) ** years - 1))
    underwater = quantstats.stats.to_drawdown_series(plan)
    spells = quantstats.stats.drawdown_details(underwater).sort_values("max drawdown")
    rolling = {"window": ROLLING, "annualization": per_year}
    return {
        "returns": dated(returns.index, returns.to_numpy()),
        "cash": rate,
        "summary": {
            "Return %": 100 * empyrical.annual_return(plan, annualization=per_year),
            "Volatility %": 100 * empyrical.annual_volatility(plan, annualization=per_year),
            "Sharpe": empyrical.sharpe_ratio(plan, interest, annualization=per_year),
            "Drawdown %": -100 * empyrical.max_drawdown(plan),
        },
        "statistics": {
            "Sortino": empyrical.sortino_ratio(plan, interest, annualization=per_year),
            "Calmar": empyrical.calmar_ratio(plan, annualization=per_year),
            "VaR %": -100 * empyrical.value_at_risk(plan),
            "CVaR %": -100 * empyrical.conditional_value_at_risk(plan),
            "Beta": empyrical.beta(plan, index),
            "Tracking error %": 100
            * empyrical.annual_volatility(plan - index, annualization=per_year),
            "Information ratio": np.sqrt(per_year) * empyrical.excess_sharpe(plan, index),
        },
        "plan": list(plan),
        "monthly": list(empyrical.aggregate_returns(plan, "monthly")),
        "yearly": list(empyrical.aggregate_returns(plan, "yearly")),
        "underwater": list(underwater),
        "drawdowns": spells[["start", "valley", "end", "max drawdown"]].to_numpy().tolist(),
        "volatility": list(empyrical.roll_annual_volatility(plan, **rolling)),
        "sharpe": list(empyrical.roll_sharpe_ratio(plan, risk_free=interest, **rolling)),
        "realisedShares": shares(parts, np.ones(3)),
        "estimatedShares": shares(returns.iloc[-WINDOW:, :3], WEIGHTS),
        "interval": interval(plan, index, interest, per_year),
    }


def main() -> None:
    warnings.simplefilter("ignore", UserWarning)
    random = np.random.default_rng(15)
    days = pd.bdate_range("2019-09-02", periods=WINDOW + 403)
    months = pd.date_range("2005-03-31", periods=WINDOW + 121, freq="ME")
    elapsed = np.diff(days[WINDOW - 1 :]) / np.timedelta64(1, "D") / DAYS_PER_YEAR
    write(
        "tear-references.json",
        {
            "daily": [case(market(random, days, 0.006), elapsed, 0.03)],
            "monthly": [case(market(random, months, 0.025), np.full(121, 1 / 12), 0)],
        },
    )


if __name__ == "__main__":
    main()
