"""Writes what cvxportfolio, PyPortfolioOpt and skfolio give on the bundled stocks, by month."""

from __future__ import annotations

import tempfile
import warnings
from typing import Any

import cvxportfolio as cvx
import numpy as np
import pandas as pd
from pypfopt import BlackLittermanModel, EfficientFrontier, HRPOpt, black_litterman
from scipy.optimize import brentq
from skfolio.optimization import RiskBudgeting

import rule_references
from fusefolio_launcher.system import ROOT
from weight_references import CAREFUL, DAYS_IN_A_ROW, WEALTH, Steps, dated, write

WINDOW, TRADED = 60, 24
CASH = "USDOLLAR"
TIGHT = {"tol_gap_abs": 1e-13, "tol_gap_rel": 1e-13, "tol_feas": 1e-13}

# Clarabel is more accurate on a large objective.
OBJECTIVE_SCALE = 10_000

# A weight under this is what an interior-point solver leaves of zero.
DUST = 1e-6


def monthly_returns() -> Any:
    file = ROOT / "data" / "sp500_20_daily_prices.csv.gz"
    prices = pd.read_csv(file, index_col=0, parse_dates=True).resample("ME").last()
    return prices.pct_change().tail(WINDOW + TRADED).round(4)


def mandates(random: np.random.Generator, assets: int) -> dict[str, Steps]:
    def each(low: float, high: float) -> list[float]:
        return [round(value, 3) for value in random.uniform(low, high, assets).tolist()]

    start = {"maximizeUtility": 6, "planAhead": 3, "currentHoldings": [WEALTH / assets] * assets}
    costs = {"tradingCosts": each(2, 30)}
    impact = {"marketImpact": [1e6 * volume for volume in each(2, 50)]}
    shorts = {"borrowCost": each(0.005, 0.05), "maxGrossExposure": 1.6}
    free = {"tradingCosts": [0] * assets}
    return {
        "long only": start | costs | {"longOnly": True},
        "borrow fees alone": start | free | shorts,
        "borrow fees and cash": start | free | shorts | {"cash": 0.03, "maximizeUtility": 20},
        "impact and decay": start | costs | impact | {"longOnly": True, "forecastDecay": 0.6},
        "all costs": start | costs | impact | shorts,
        "turnover and bounds": start | costs | {"maxTurnover": 0.1, "weightBounds": [0, 0.12]},
        "benchmark": start | costs | {"trackWeights": each(1, 5), "longOnly": True},
    }


class Setting:
    """One mandate in cvxportfolio's terms, with our estimates as its forecasts."""

    def __init__(self, returns: Any, steps: Steps, folder: str) -> None:
        self.steps, self.assets = steps, returns.columns
        # A last row stands for the month after the data, on which a plan starts.
        after = returns.index[-1] + pd.offsets.MonthEnd()
        rows = returns.reindex([*returns.index, after], fill_value=0.0)
        self.dates = rows.index[WINDOW:]
        windows = {date: rows.iloc[k : k + WINDOW] for k, date in enumerate(self.dates)}
        self.means = pd.DataFrame({date: own.mean() for date, own in windows.items()}).T
        self.covariances = pd.concat({date: own.cov() for date, own in windows.items()})
        # A month has √21 times a day's volatility and 21 times its volume, for the same impact.
        self.sigma = pd.DataFrame({date: own.std() for date, own in windows.items()}).T
        daily = steps.get("marketImpact", [WEALTH] * len(self.assets))
        self.volume = DAYS_IN_A_ROW * self.by_asset(daily)
        self.data = cvx.UserProvidedMarketData(
            returns=rows.assign(**{CASH: (1 + steps.get("cash", 0)) ** (1 / 12) - 1}),
            volumes=pd.DataFrame([self.volume] * len(rows), rows.index),
            min_history=pd.Timedelta(0),
            base_location=folder,
        )
        self.start = self.with_cash(steps["currentHoldings"])

    def by_asset(self, values: Any) -> Any:
        return pd.Series(values, self.assets, dtype=float)

    def with_cash(self, values: Any) -> Any:
        return pd.Series([*values, 0.0], [*self.assets, CASH])

    def trading_cost(self) -> Any:
        return cvx.TransactionCost(
            a=1e-4 * self.by_asset(self.steps["tradingCosts"]),
            b=1.0 if "marketImpact" in self.steps else None,
            sigma=self.sigma,
        )

    def holding_cost(self, in_a_year: Any) -> Any:
        """Returns the fee that compounds to a twelfth of ours in a month that fits so often."""
        monthly = self.by_asset(self.steps.get("borrowCost", 0)).to_numpy() / 12
        yearly = (1 + monthly) ** np.full(len(self.dates), in_a_year)[:, None] - 1
        fees = pd.DataFrame(100 * yearly, self.dates, self.assets)
        return cvx.HoldingCost(short_fees=fees, periods_per_year=12)

    def calendar_months_in_a_year(self) -> Any:
        """Returns how often each month fits in a year, as the simulator counts it."""
        return pd.Timedelta(days=365.24) / (self.dates + pd.offsets.MonthEnd() - self.dates)

    def limits(self) -> list[Any]:
        steps = self.steps
        rows = [cvx.LongCash() if "cash" in steps else cvx.NoCash()]
        if "longOnly" in steps:
            rows.append(cvx.LongOnly())
        if "weightBounds" in steps:
            low, high = steps["weightBounds"]
            rows += [cvx.MinWeights(low), cvx.MaxWeights(high)]
        if "maxGrossExposure" in steps:
            rows.append(cvx.LeverageLimit(steps["maxGrossExposure"]))
        if "maxTurnover" in steps:
            rows.append(cvx.TurnoverLimit(steps["maxTurnover"] / 2))
        return rows

    def policy(self) -> Any:
        steps = self.steps
        sizes = self.with_cash(steps.get("trackWeights", np.ones(len(self.assets))))
        utility = (
            cvx.ReturnsForecast(self.means, decay=steps.get("forecastDecay", 1))
            + cvx.CashReturn()
            - steps["maximizeUtility"] / 2 * cvx.FullCovariance(self.covariances)
            - self.trading_cost()
            - self.holding_cost(12)
        )
        return cvx.MultiPeriodOptimization(
            OBJECTIVE_SCALE * utility,
            self.limits(),
            include_cash_return=False,
            planning_horizon=steps["planAhead"],
            benchmark=sizes / sizes.sum() if "trackWeights" in steps else cvx.AllCash,
            fallback_solver=None,
            solver="CLARABEL",
            **TIGHT,
            **(CAREFUL if "marketImpact" in steps else {}),
        )

    def plan(self) -> dict[str, Any]:
        """Returns the plan from the data's end. Its later periods have no public accessor."""
        policy = self.policy()
        past, _, volumes, _, _ = self.data.serve(self.dates[-1])
        policy.initialize_estimator_recursive(
            universe=self.start.index, trading_calendar=self.dates[-1:]
        )
        policy.values_in_time_recursive(
            t=self.dates[-1],
            current_weights=self.start / WEALTH,
            current_portfolio_value=WEALTH,
            past_returns=past,
            past_volumes=volumes,
            current_prices=None,
        )
        return {
            "objective": -policy._problem.value / OBJECTIVE_SCALE,
            "weights": [step.value[:-1].round(10).tolist() for step in policy._w_plus_at_lags],
        }

    def wealth(self, policy: Any, in_a_year: Any, folder: str) -> list[float]:
        simulator = cvx.MarketSimulator(
            market_data=self.data,
            costs=[self.trading_cost(), self.holding_cost(in_a_year)],
            base_location=folder,
        )
        result = simulator.backtest(policy, self.dates[0], self.dates[-1], h=self.start)
        return [round(value, 4) for value in result.v]


class PaidByPurchases(cvx.policies.Policy):  # type: ignore[misc]
    """Shrinks a policy's long purchases until they and their costs leave its cash as planned."""

    def __init__(self, setting: Setting) -> None:
        self.inner = setting.policy()
        self.steps, self.sigma, self.volume = setting.steps, setting.sigma, setting.volume

    def values_in_time(
        self, t: Any, current_weights: Any, current_portfolio_value: float, **_: Any
    ) -> Any:
        wanted = (self.inner.current_value - current_weights).iloc[:-1]
        pays = (wanted > 0) & (current_weights.iloc[:-1] > -DUST)
        rates = 1e-4 * np.array(self.steps["tradingCosts"])
        impact = self.sigma.loc[t] * np.sqrt(current_portfolio_value / self.volume)
        impact *= "marketImpact" in self.steps

        def trades(share: float) -> Any:
            return wanted.mask(pays, share * wanted)

        def overdraft(share: float) -> float:
            size = trades(share).abs()
            return float(trades(share).sum() - wanted.sum() + rates @ size + impact @ size**1.5)

        share = brentq(overdraft, 0, 1, xtol=1e-15) if overdraft(0) < 0 < overdraft(1) else 1
        return current_weights + pd.Series([*trades(share), -trades(share).sum()], self.index)

    def initialize_estimator(self, universe: Any, **_: Any) -> None:
        self.index = universe


def of_cvxportfolio(returns: Any, name: str, steps: Steps) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        setting = Setting(returns, steps, folder)
        return {
            "name": name,
            "steps": steps,
            **setting.plan(),
            "wealth": setting.wealth(setting.policy(), 12, folder),
            "wealthByOurConventions": setting.wealth(
                PaidByPurchases(setting), setting.calendar_months_in_a_year(), folder
            ),
        }


def best_sharpe(window: Any, steps: Steps) -> dict[str, Any]:
    rate = (1 + steps.get("cash", 0)) ** (1 / 12) - 1
    frontier = EfficientFrontier(
        window.mean(),
        window.cov(),
        weight_bounds=tuple(steps.get("weightBounds", (0, 1))),
        solver="CLARABEL",
        solver_options=TIGHT,
    )
    return {"steps": steps, "weights": list(frontier.max_sharpe(rate).values())}


def posterior(window: Any, random: np.random.Generator, rate: float) -> dict[str, Any]:
    """Returns a view on one asset, on a pair and on a basket, and the returns that follow."""
    sizes = pd.Series(random.uniform(1, 9, window.shape[1]).round(2), window.columns)
    picks = np.zeros((3, len(sizes)))
    picks[0, 0], picks[1, [3, 9]], picks[2, 4:8] = 1, (1, -1), 0.25
    expected = random.uniform(0, 0.15, 3).round(3)
    confidence = random.uniform(0.2, 0.9, 3).round(2)
    aversion, yearly = round(random.uniform(2, 4), 1), 12 * window.cov()
    model = BlackLittermanModel(
        yearly,
        pi=black_litterman.market_implied_prior_returns(sizes, aversion, yearly, rate),
        P=picks,
        Q=expected,
        omega="idzorek",
        view_confidences=confidence,
    )
    return {
        "market": sizes.tolist(),
        "riskAversion": aversion,
        "riskFree": rate,
        "views": list(zip(picks.tolist(), expected.tolist(), confidence.tolist())),
        "returns": model.bl_returns().tolist(),
    }


def parities(returns: Any, row: int) -> dict[str, Any]:
    window = returns.iloc[row - WINDOW : row]
    tree = HRPOpt(window).optimize("single")
    return {
        "row": row,
        "equal": RiskBudgeting(solver_params=TIGHT).fit(window).weights_.tolist(),
        "hierarchical": [tree[asset] for asset in returns.columns],
    }


def main() -> None:
    warnings.simplefilter("ignore", UserWarning)
    random = np.random.default_rng(12)
    returns = monthly_returns()
    last = returns.tail(WINDOW)
    sharpe: list[Steps] = [
        {"longOnly": True},
        {"weightBounds": [0.01, 0.15]},
        {"weightBounds": [-0.2, 0.3]},
        {"longOnly": True, "cash": 0.04},
    ]
    chosen = mandates(random, returns.shape[1])
    write(
        "peer-references.json",
        {
            "returns": dated(returns.index, returns.to_numpy()),
            "cvxportfolio": [of_cvxportfolio(returns, *pair) for pair in chosen.items()],
            "sharpe": [best_sharpe(last, steps) for steps in sharpe],
            "blackLitterman": [posterior(last, random, rate) for rate in (0, 0.03)],
            "parities": [parities(returns, row) for row in range(WINDOW, len(returns), 4)],
        },
    )
    rule_references.main()


if __name__ == "__main__":
    main()
