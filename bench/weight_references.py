"""Writes the tests' optima of the model in weights, from CVXPY on a seeded monthly market."""

from __future__ import annotations

import contextlib
import itertools
import json
import warnings
from dataclasses import dataclass
from typing import Any

import cvxpy as cp
import numpy as np
import pandas as pd

from cases import Array
from fusefolio_launcher.system import ROOT

FOLDER = ROOT / "src" / "test" / "resources" / "fusefolio"
ASSETS, FACTORS, WINDOW, EVERY, PERIODS = 8, 2, 36, 3, 4
YEARS = EVERY / 12
DAYS_IN_A_ROW = 252 / 12
WEALTH = 1e6
COMBINATIONS, PAPER_MODELS, SHARPE_MODELS, LEVERED_MODELS = 80, 6, 16, 60
DINKELBACH_STEPS = 8
FEASIBLE = 1e-10

SOLVERS: list[dict[str, Any]] = [
    {"solver": "PIQP", "eps_abs": 1e-12, "eps_rel": 1e-12, "eps_duality_gap_abs": 1e-12},
    {"solver": "CLARABEL", "tol_gap_abs": 1e-12, "tol_gap_rel": 1e-12, "tol_feas": 1e-12},
]

# On cones Clarabel stalls with weights that are 5e-7 off, unless it takes shorter, exacter steps.
CAREFUL = {
    "max_step_fraction": 0.7,
    "static_regularization_constant": 1e-11,
    "equilibrate_enable": False,
    "iterative_refinement_reltol": 1e-16,
    "iterative_refinement_abstol": 1e-16,
}

# Each step of a key means nothing, or is refused, without the step of its value.
NEEDS = {
    "activeWeightBounds": "trackWeights",
    "borrowing": "cash",
    "factorExposure": "factorModel",
    "forecastDecay": "planAhead",
    "noTrade": "currentHoldings",
}

Steps = dict[str, Any]


@dataclass(frozen=True)
class Market:
    """Month-end returns, an index, signals from the middle of each month, and a factor model."""

    dates: Any
    returns: Array
    index: Array
    signal_dates: Any
    signals: Array
    exposures: Array
    factor_covariance: Array
    specific_variance: Array

    @staticmethod
    def seeded(random: np.random.Generator) -> Market:
        rows = WINDOW + PERIODS * EVERY
        exposures = np.c_[random.uniform(0.5, 1.5, ASSETS), random.normal(0, 1, ASSETS)].round(2)
        factors = random.normal((0.008, 0), (0.04, 0.02), (rows, FACTORS))
        dates = pd.date_range("2015-01-31", periods=rows, freq="ME")
        return Market(
            dates,
            (factors @ exposures.T + random.normal(0.002, 0.04, (rows, ASSETS))).round(4),
            (factors[:, 0] + random.normal(0, 0.005, rows)).round(4),
            dates - pd.Timedelta(days=14),
            random.normal(0.07, 0.08, (rows, ASSETS)).round(3),
            exposures,
            np.array([[16e-4, 1e-4], [1e-4, 4e-4]]),
            random.uniform(1e-3, 3e-3, ASSETS).round(5),
        )


def objectives(random: np.random.Generator) -> list[Steps]:
    aversion = round(random.uniform(2, 20), 2)
    return [
        {"maximizeUtility": aversion},
        {"minimizeRisk": True, "riskAversion": aversion},
        {"minimizeRisk": True, "fusedLasso": [0, 0]},
        {"targetVolatility": round(random.uniform(0.14, 0.2), 3)},
    ]


def every_step(random: np.random.Generator) -> Steps:
    """Returns random arguments for each step but the objective."""

    def draw(low: float, high: float) -> float:
        return round(random.uniform(low, high), 3)

    def each(low: float, high: float) -> list[float]:
        return [draw(low, high) for _ in range(ASSETS)]

    held = np.array(each(-0.05, 0.4)) * (np.arange(ASSETS) % 4 > 0)
    return {
        "planAhead": int(random.integers(1, 6)),
        "currentHoldings": (WEALTH * held / max(held.sum(), 0.5)).round().tolist(),
        "trackWeights": each(1, 5),
        "trackIndex": True,
        "forecastDecay": draw(0.2, 0.9),
        "signals": True,
        "factorModel": True,
        "tradingCosts": each(1, 60),
        "borrowCost": each(0.002, 0.05),
        "marketImpact": [1e6 * volume for volume in each(0.2, 20)],
        "maxTurnover": draw(0.1, 0.6),
        "scoreExposure": [draw(0, 0.1), draw(0.1, 0.2), each(-1, 1)],
        "factorExposure": [draw(-0.1, 0), draw(0, 0.1)],
        "betaExposure": [draw(0.9, 0.95), draw(0.95, 1)],
        "netExposure": [draw(0, 0.3), draw(0.3, 0.6)],
        "activeWeightBounds": [draw(-0.15, -0.03), draw(0.03, 0.15)],
        "noTrade": [1, 4],
        "buyOnly": [0, 2, 5],
        "cash": draw(0, 0.04),
        "targetReturn": draw(0.08, 0.2),
        "targetAsFloor": True,
        "fusedLasso": [WEALTH * tau for tau in random.choice([1e-5, 1e-4, 1e-3], 2).tolist()],
        "longOnly": True,
        "weightBounds": [draw(-0.1, 0.02), draw(0.25, 0.5)],
        "groupLimit": [draw(0.3, 0.5), draw(0.5, 0.6), [0, 1, 2]],
        "maxGrossExposure": draw(1, 1.4),
    }


def completed(chosen: list[str], objective: Steps, arguments: Steps) -> Steps:
    """Returns the chosen steps with those that they need, and without those that they replace."""
    names = {*chosen, *(NEEDS[name] for name in chosen if name in NEEDS)}
    names |= {"cash"} if "netExposure" in names else set()
    names -= {"trackIndex"} if "trackWeights" in names else set()
    steps = objective | {name: value for name, value in arguments.items() if name in names}
    if "targetVolatility" in steps and "planAhead" in steps:
        # A longer causal plan aims only its first period, which no convex problem states.
        steps["planAhead"] = 1
    return steps


def models(random: np.random.Generator) -> list[Steps]:
    """Returns each objective alone, each step alone in two of them, and random combinations."""
    found = objectives(random)
    arguments = every_step(random)
    for name, objective in itertools.product(arguments, (found[0], found[2])):
        found.append(completed([name], objective, arguments))
    for k in range(COMBINATIONS):
        arguments = every_step(random)
        likely = ("planAhead", "currentHoldings", "marketImpact")
        chosen = [name for name in arguments if random.random() < (0.5 if name in likely else 0.2)]
        found.append(completed(chosen, objectives(random)[k % 4], arguments))
    return found


def levered_models(random: np.random.Generator) -> list[Steps]:
    """Returns uncertain returns, bounds on trades and borrowing: alone, and among other steps."""
    found = []
    for k in range(LEVERED_MODELS):
        arguments = every_step(random)
        own = {
            "returnUncertainty": random.uniform(0, 0.08, ASSETS).round(3).tolist(),
            "tradeBounds": (random.uniform(0.02, 0.25, (ASSETS, 2)) * [-1, 1]).round(3).tolist(),
            "borrowing": [-0.6, round(arguments["cash"] + random.uniform(0.005, 0.06), 3)],
        }
        alone = k < 2 * len(own)
        chosen = [name for n, name in enumerate(own) if n == k % 3 or (not alone and k >> n & 1)]
        chosen += ["currentHoldings"] if alone or random.random() < 0.7 else []
        chosen += [name for name in arguments if not alone and random.random() < 0.15]
        bold: Steps = {"maximizeUtility": round(random.uniform(0.5, 3), 2)}
        objective = bold if alone or k % 2 else objectives(random)[k // 2 % 4]
        found.append(completed(chosen, objective, arguments | own))
    return found


class Period:
    """What is known of the period that begins on a row, so many steps ahead."""

    def __init__(self, market: Market, steps: Steps, row: int, ahead: int) -> None:
        self.market, self.steps = market, steps
        self.window = market.returns[row - WINDOW : row]
        self.index = market.index[row - WINDOW : row]
        self.covariance = np.cov(self.window.T)
        if "factorModel" in steps:
            common = market.exposures @ market.factor_covariance @ market.exposures.T
            self.covariance = common + np.diag(market.specific_variance)
        self.expected = EVERY * self.window.mean(axis=0)
        if "signals" in steps:
            known = market.signals[market.signal_dates <= market.dates[row - 1]]
            self.expected = (1 + known[-1]) ** YEARS - 1
        self.expected = self.expected * steps.get("forecastDecay", 1) ** ahead
        sizes = np.array(steps.get("trackWeights", np.ones(ASSETS)))
        self.reference = sizes / sizes.sum()

    def deviations(self, weights: Any) -> Any:
        """Returns a vector whose square is the variance of one row, against what is tracked."""
        if "trackIndex" in self.steps:
            both = np.cov(np.c_[self.window, self.index].T)
            return np.linalg.cholesky(both).T @ cp.hstack([weights, -np.ones(1)])
        active = weights - self.reference if "trackWeights" in self.steps else weights
        return np.linalg.cholesky(self.covariance).T @ active

    def beta(self) -> Any:
        if "trackIndex" in self.steps:
            return np.polyfit(self.index, self.window, 1)[0]
        moves = self.covariance @ self.reference
        return moves / (self.reference @ moves)

    def interest(self, cash: Any) -> Any:
        """Returns what borrowed cash costs beyond the rate that cash earns."""
        steps = self.steps
        if "borrowing" not in steps:
            return 0
        spread = (1 + steps["borrowing"][1]) ** YEARS - (1 + steps["cash"]) ** YEARS
        return spread * cp.neg(cash)

    def costs(self, weights: Any, cash: Any, trades: Any) -> Any:
        steps = self.steps
        cost = YEARS * np.array(steps.get("borrowCost", np.zeros(ASSETS))) @ cp.neg(weights)
        if "returnUncertainty" in steps:
            cost += YEARS * np.array(steps["returnUncertainty"]) @ cp.abs(weights)
        cost += self.interest(cash)
        if trades is None:
            return cost
        cost += 1e-4 * np.array(steps.get("tradingCosts", [10] * ASSETS)) @ cp.abs(trades)
        if "marketImpact" in steps:
            daily = np.sqrt(np.diag(self.covariance) / DAYS_IN_A_ROW)
            volume = np.array(steps["marketImpact"]) / WEALTH
            cost += daily / np.sqrt(volume) @ cp.power(cp.abs(trades), 1.5)
        return cost

    def baseline(self) -> Any:
        """Returns the expected return of what is tracked, or else of cash."""
        if "trackIndex" in self.steps:
            return EVERY * self.index.mean()
        if "trackWeights" in self.steps:
            return self.expected @ self.reference
        return (1 + self.steps.get("cash", 0)) ** YEARS - 1

    def floor(self) -> Any:
        if "targetReturn" in self.steps:
            return (1 + self.steps["targetReturn"]) ** YEARS - 1
        return self.expected.mean() if "targetAsFloor" in self.steps else None

    def limits(self, weights: Any, trades: Any) -> list[Any]:
        steps = self.steps
        free = [i for i in range(ASSETS) if i not in steps.get("noTrade", [])]
        bounded = {
            "weightBounds": lambda: weights[free],
            "activeWeightBounds": lambda: (weights - self.reference)[free],
            "groupLimit": lambda: cp.sum(weights[steps["groupLimit"][2]]),
            "scoreExposure": lambda: np.array(steps["scoreExposure"][2]) @ weights,
            "factorExposure": lambda: self.market.exposures[:, 1] @ weights,
            "betaExposure": lambda: self.beta() @ weights,
            "netExposure": lambda: cp.sum(weights),
        }
        rows = [weights[free] >= 0] if "longOnly" in steps else []
        for name in (name for name in bounded if name in steps):
            rows += [bounded[name]() >= steps[name][0], bounded[name]() <= steps[name][1]]
        if "maxGrossExposure" in steps:
            rows.append(cp.norm1(weights) <= steps["maxGrossExposure"])
        if "maxTurnover" in steps and trades is not None:
            rows.append(cp.norm1(trades) <= steps["maxTurnover"])
        if "tradeBounds" in steps and trades is not None:
            low, high = np.array(steps["tradeBounds"]).T
            rows += [trades >= low, trades <= high]
        if "noTrade" in steps:
            rows.append(trades[steps["noTrade"]] == 0)
        if "buyOnly" in steps:
            rows.append((weights if trades is None else trades)[steps["buyOnly"]] >= 0)
        return rows


def periods(market: Market, steps: Steps) -> list[Period]:
    if "planAhead" in steps:
        return [Period(market, steps, len(market.dates), k) for k in range(steps["planAhead"])]
    return [Period(market, steps, WINDOW + j * EVERY, 0) for j in range(PERIODS)]


def least(cost: Any, rows: list[Any]) -> float | None:
    """Returns the least feasible value that any solver finds, or None if there is no point."""
    rough = cp.Problem(cp.Minimize(cost), rows)
    rough.solve(cp.CLARABEL)
    if rough.value == np.inf:
        return None
    values = []
    for size, settings in itertools.product((1, 100, 10_000), SOLVERS):
        problem = cp.Problem(cp.Minimize(size * cost / max(abs(rough.value), 1e-6)), rows)
        with contextlib.suppress(cp.SolverError):
            problem.solve(**settings)
        if problem.status in (cp.OPTIMAL, cp.OPTIMAL_INACCURATE):
            violation = max(np.max(row.violation()) for row in rows)
            values += [float(cost.value)] if violation < FEASIBLE else []
    return min(values)


def formulation(market: Market, steps: Steps) -> tuple[Any, Any, list[Any]]:
    """Returns the objective without its risk, the deviations of all periods, and the limits."""
    aversion = steps.get("maximizeUtility", steps.get("riskAversion"))
    seeks_return = "minimizeRisk" not in steps
    tau1, tau2 = np.array(steps.get("fusedLasso", [0, 0])) / WEALTH
    before: Any = None
    if "currentHoldings" in steps:
        before = np.array(steps["currentHoldings"]) / WEALTH
    cost: Any = 0
    rows, deviations = [], []
    for period in periods(market, steps):
        weights = cp.Variable(ASSETS)
        cash: Any = cp.Variable(nonneg=True) if "cash" in steps else 0
        if "borrowing" in steps:
            cash += steps["borrowing"][0]
        trades = None if before is None else weights - before
        earned = period.expected @ weights + ((1 + steps.get("cash", 0)) ** YEARS - 1) * cash
        deviations.append(period.deviations(weights))
        cost += tau1 * cp.norm1(weights) + (0 if trades is None else tau2 * cp.norm1(trades))
        cost += period.costs(weights, cash, trades) if seeks_return or aversion else 0
        cost -= earned if seeks_return else 0
        rows += [cp.sum(weights) + cash == 1, *period.limits(weights, trades)]
        if period.floor() is not None:
            rows.append(earned - period.interest(cash) >= period.floor())
        before = weights
    return cost, cp.hstack(deviations), rows


def optimum(market: Market, steps: Steps) -> float | None:
    """Solves the model in weights. Under a volatility, the value is the costs less the return."""
    cost, spread, rows = formulation(market, steps)
    aversion = steps.get("maximizeUtility", steps.get("riskAversion"))
    if "targetVolatility" in steps:
        count = len(periods(market, steps))
        rows.append(cp.norm2(spread) <= steps["targetVolatility"] * (count / 12) ** 0.5)
    else:
        cost += (aversion * EVERY if aversion else 1) / 2 * cp.sum_squares(spread)
    return least(cost, rows)


def sharpe_models(random: np.random.Generator) -> list[Steps]:
    """Returns bounded models that start from holdings, so that no plan is free of all risk."""
    found = []
    for _ in range(SHARPE_MODELS):
        arguments = every_step(random)
        chosen = [name for name in arguments if random.random() < 0.2]
        chosen += ["weightBounds", "currentHoldings"]
        found.append(completed(chosen, {"maximizeSharpe": True}, arguments))
    return found


def best_ratio(market: Market, steps: Steps) -> dict[str, Any]:
    """Returns the best ratio of summed excess to the root of summed variance, after Dinkelbach."""
    cost, spread, rows = formulation(market, steps)
    baseline = sum(period.baseline() for period in periods(market, steps))
    excess, risk = -cost - baseline, EVERY**0.5 * cp.norm2(spread)
    ratio = 0.0
    for _ in range(DINKELBACH_STEPS):
        problem = cp.Problem(cp.Maximize(100 * (excess - ratio * risk)), rows)
        problem.solve(**SOLVERS[-1], **CAREFUL)
        if problem.value == -np.inf or excess.value <= 0:
            return {"steps": steps, "ratio": None}
        ratio = float(excess.value / risk.value)
    return {"steps": steps, "ratio": ratio, "baseline": baseline}


def paper_models(random: np.random.Generator) -> list[Steps]:
    return [
        {
            "paperModel": True,
            "fusedLasso": (WEALTH * random.choice([1e-5, 1e-4, 1e-3], 2)).tolist(),
            "wealthFloor": round(WEALTH * random.uniform(1, 1.03)),
            **({"longOnly": True} if k % 2 else {}),
        }
        for k in range(PAPER_MODELS)
    ]


def paper_optimum(market: Market, steps: Steps) -> float | None:
    """Solves the paper's model with a floor on wealth, in units of the initial wealth."""
    tau1, tau2 = np.array(steps["fusedLasso"]) / WEALTH
    money = cp.Variable((PERIODS, ASSETS))
    cost = tau1 * cp.sum(cp.abs(money)) + tau2 * cp.sum(cp.abs(money[1:] - money[:-1]))
    rows = [money >= 0] if "longOnly" in steps else []
    wealth: Any = 1
    naive = 1.0
    for j, period in enumerate(periods(market, steps)):
        cost += cp.sum_squares(period.deviations(money[j])) / 2
        rows.append(cp.sum(money[j]) == wealth)
        wealth = (1 + period.expected) @ money[j]
        rows.append(wealth >= steps["wealthFloor"] / WEALTH)
        naive *= 1 + period.expected.mean()
    value = least(cost, [*rows, wealth == naive])
    return None if value is None else value * WEALTH**2


def write(name: str, parts: dict[str, list[Any]]) -> None:
    """Writes lists as JSON, an item a line."""
    lists = (f'"{k}": [\n' + ",\n".join(map(json.dumps, v)) + "\n]" for k, v in parts.items())
    draft = FOLDER / f"{name}.tmp"
    draft.write_text("{" + ",\n".join(lists) + "}\n")
    draft.replace(FOLDER / name)


def dated(dates: Any, rows: Any) -> list[list[Any]]:
    """Returns rows of a date and its numbers."""
    numbers = np.reshape(rows, (len(dates), -1)).tolist()
    return [[f"{date:%Y-%m-%d}", *row] for date, row in zip(dates, numbers)]


def main() -> None:
    warnings.simplefilter("ignore", UserWarning)
    random = np.random.default_rng(11)
    market = Market.seeded(random)
    solved = [{"steps": steps, "objective": optimum(market, steps)} for steps in models(random)]
    solved += [
        {"steps": steps, "objective": paper_optimum(market, steps)}
        for steps in paper_models(random)
    ]
    ratios = [best_ratio(market, steps) for steps in sharpe_models(random)]
    solved += [
        {"steps": steps, "objective": optimum(market, steps)} for steps in levered_models(random)
    ]
    write(
        "weight-references.json",
        {
            "returns": dated(market.dates, market.returns),
            "index": dated(market.dates, market.index),
            "signals": dated(market.signal_dates, market.signals),
            "exposures": market.exposures.tolist(),
            "factorCovariance": market.factor_covariance.tolist(),
            "specificVariance": market.specific_variance.tolist(),
            "models": solved,
            "ratios": ratios,
        },
    )


if __name__ == "__main__":
    main()
