"""Writes the tests' reference values: optima from CVXPY, estimates from scikit-learn and pandas."""

from __future__ import annotations

import contextlib
import itertools
import json
import warnings
from typing import Any

import cvxpy as cp
import numpy as np
import pandas as pd
from sklearn.covariance import OAS, LedoitWolf
from sklearn.decomposition import PCA

from cases import Array
from fusefolio_launcher.system import ROOT

TARGET = ROOT / "src" / "test" / "resources" / "fusefolio" / "references.json"
ASSETS, WINDOW, EVERY, PERIODS = 8, 30, 6, 5
COMBINATIONS = 120

SOLVERS: list[dict[str, Any]] = [
    {"solver": "PIQP", "eps_abs": 1e-12, "eps_rel": 1e-12, "eps_duality_gap_abs": 1e-12},
    {"solver": "CLARABEL", "tol_gap_abs": 1e-12, "tol_gap_rel": 1e-12, "tol_feas": 1e-12},
]

FEASIBLE = 1e-11
SMALL_WEALTH = 0.3

# All in cash has an objective of zero, against which no error is relative.
LEAST_OBJECTIVE = 1e-7

Steps = dict[str, Any]


def every_step(random: np.random.Generator) -> Steps:
    """Returns random arguments for each step of the model, in the order of their application."""

    def draw(low: float, high: float) -> float:
        return round(random.uniform(low, high), 3)

    return {
        "longOnly": True,
        "weightBounds": [draw(-0.1, 0.04), draw(0.2, 0.4)],
        "firstAssetBounds": [draw(0.05, 0.1), draw(0.1, 0.2)],
        "sector": [draw(0.3, 0.5), draw(0.5, 0.6), [0, 1, 2]],
        "overlappingSector": [draw(0, 0.1), draw(0.1, 0.3), [2, 3, 6]],
        "maxGrossExposure": draw(1, 1.3),
        "cash": draw(0, 0.03),
        "targetWealth": draw(1.1, 1.6),
        "targetReturn": draw(0.01, 0.1),
        "targetAsFloor": True,
        "noTarget": True,
        "currentHoldings": [draw(-0.05, 0.4) * (i % 3 > 0) for i in range(ASSETS)],
        "driftAware": True,
        "costs": [draw(1, 10), [draw(1, 60) for _ in range(ASSETS)]],
    }


def limits(steps: Steps, risky: Any, wealth: Any) -> list[Any]:
    """Returns one period's limits."""
    rows = [risky >= 0] if "longOnly" in steps else []
    for i in range(ASSETS):
        own = steps.get("firstAssetBounds") if i == 0 else None
        if bounds := own or steps.get("weightBounds"):
            rows += [risky[i] >= bounds[0] * wealth, risky[i] <= bounds[1] * wealth]
    for low, high, members in (steps[name] for name in steps if name.lower().endswith("sector")):
        rows += [cp.sum(risky[members]) >= low * wealth, cp.sum(risky[members]) <= high * wealth]
    if "maxGrossExposure" in steps:
        rows.append(cp.norm1(risky) <= steps["maxGrossExposure"] * wealth)
    return rows


def optimum(returns: Array, steps: Steps) -> float | None:
    """Solves the model as docs/model.md defines it. Returns None if it is infeasible."""
    held = np.array(steps["currentHoldings"]) if "currentHoldings" in steps else None
    initial = 1.0 if held is None else float(held.sum())
    tau1, tau2 = steps["fusedLasso"]
    if "costs" in steps:
        aversion, points = steps["costs"]
        tau1, tau2 = 0, 1e-4 * np.array(points) * initial / (aversion * EVERY)
    drifts = "driftAware" in steps or "costs" in steps
    cost: Any = 0
    rows = []
    wealth: Any = initial
    before: Any = held
    naive = initial
    for j in range(PERIODS):
        window = returns[j * EVERY :][:WINDOW]
        growth = 1 + EVERY * window.mean(axis=0)
        risky = cp.Variable(ASSETS)
        cash: Any = cp.Variable(nonneg=True) if "cash" in steps else 0
        cost += cp.sum_squares(np.linalg.cholesky(np.cov(window.T)).T @ risky) / 2
        cost += tau1 * cp.norm1(risky)
        if before is not None:
            cost += cp.norm1(cp.multiply(tau2, risky - before))
        rows += [cp.sum(risky) + cash == wealth, *limits(steps, risky, wealth)]
        before = cp.multiply(growth, risky) if drifts else risky
        wealth = growth @ risky + (1 + steps.get("cash", 0)) * cash
        naive *= growth.mean()
    target = steps.get("targetWealth", naive)
    if "targetReturn" in steps:
        target = initial * (1 + steps["targetReturn"]) ** PERIODS
    if "noTarget" not in steps:
        rows.append(wealth >= target if "targetAsFloor" in steps else wealth == target)
    rough = cp.Problem(cp.Minimize(cost), rows)
    rough.solve(cp.CLARABEL)
    if rough.value == np.inf:
        return None
    if rough.value < LEAST_OBJECTIVE:
        return 0.0
    # No one solver is accurate on every model, so the least of their feasible values counts.
    values = []
    for size, settings in itertools.product((1, 100, 10_000), SOLVERS):
        problem = cp.Problem(cp.Minimize(size * cost / rough.value), rows)
        with contextlib.suppress(cp.SolverError), warnings.catch_warnings(action="ignore"):
            problem.solve(**settings)
        if problem.status == cp.INFEASIBLE:
            return None
        if problem.status in (cp.OPTIMAL, cp.OPTIMAL_INACCURATE):
            violation = max(np.max(row.violation()) for row in rows)
            values += [float(cost.value)] if violation < FEASIBLE else []
    return min(values)


def optimum_at_scale(returns: Array, steps: Steps) -> float | None:
    """Solves small holdings in a smaller unit of money, since the solvers falter on them."""
    if sum(steps.get("currentHoldings", [1])) > SMALL_WEALTH:
        return optimum(returns, steps)
    factor = 10 / SMALL_WEALTH
    in_money = steps.keys() & {"currentHoldings", "fusedLasso", "targetWealth"}
    value = optimum(returns, steps | {name: factor * np.array(steps[name]) for name in in_money})
    return None if value is None else value / factor**2


def models(random: np.random.Generator) -> list[Steps]:
    """Returns each step alone, and then random combinations."""
    alone = [{name: value} for name, value in every_step(random).items()]
    mixed = [
        {name: value for name, value in every_step(random).items() if random.random() < 0.3}
        for _ in range(COMBINATIONS)
    ]
    taus = [0, 1e-5, 1e-4, 1e-3, 1e-2]
    return [{"fusedLasso": random.choice(taus, 2).tolist(), **steps} for steps in alone + mixed]


def estimates(window: Array) -> dict[str, Any]:
    table = pd.DataFrame(window)
    components = PCA(2, svd_solver="full").fit(window)
    common = components.components_.T * components.explained_variance_ @ components.components_
    covariance = {
        "sample": table.cov(),
        "ledoitWolf": LedoitWolf().fit(window).covariance_,
        "oas": OAS().fit(window).covariance_,
        "exponential": table.ewm(halflife=7).cov().tail(ASSETS),
        "factors": common + np.diag(table.var() - np.diag(common)),
    }
    mean = {
        "sample": table.mean(),
        "exponential": table.ewm(halflife=7).mean().tail(1),
        "shrunk": 0.7 * table.mean() + 0.3 * table.mean().mean(),
    }
    return {
        "rows": len(window),
        "covariance": {name: np.ravel(value).tolist() for name, value in covariance.items()},
        "mean": {name: np.ravel(value).tolist() for name, value in mean.items()},
    }


def main() -> None:
    random = np.random.default_rng(5)
    length = WINDOW + PERIODS * EVERY
    market = random.normal(0.008, 0.04, (length, 1)) * random.uniform(0.3, 1.5, ASSETS)
    returns = (market + random.normal(0.002, 0.03, (length, ASSETS))).round(4)
    solved = [
        {"steps": steps, "objective": optimum_at_scale(returns, steps)} for steps in models(random)
    ]
    parts = {
        "returns": returns.tolist(),
        "models": [model for model in solved if model["objective"] != 0],
        "estimates": [estimates(returns[:rows]) for rows in (5, length)],
    }
    lists = (f'"{k}": [\n' + ",\n".join(map(json.dumps, v)) + "\n]" for k, v in parts.items())
    draft = TARGET.with_suffix(".tmp")
    draft.write_text("{" + ",\n".join(lists) + "}\n")
    draft.replace(TARGET)


if __name__ == "__main__":
    main()
