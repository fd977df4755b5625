"""Solves a case of reference/few-holdings.json with SCIP."""

from __future__ import annotations

import gzip
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
from pyscipopt import Model, quicksum

from cases import Array, read_returns

# SCIP's tolerances are absolute, so the mean variance is scaled to this.
SCALE = 1e3
MATCHED = 1 + 1e-6


@dataclass(frozen=True)
class Found:
    """The best variance, the seconds after which SCIP first had it, and its gap at the end."""

    variance: float
    seconds: float
    gap: float


def _moments(case: dict[str, Any], data: Path) -> tuple[Array, Array]:
    """Returns the covariance, and each mean's excess over the floor, which is zero without one."""
    if "firstReturns" in case:
        returns = np.array(read_returns(data / case["file"], ()).iloc[: case["firstReturns"]])
        return np.cov((returns[:, 1:] - returns[:, :1]).T), np.zeros(returns.shape[1] - 1)
    numbers = np.array(gzip.decompress((data / case["file"]).read_bytes()).split(), float)
    size = int(numbers[0])
    means, deviations = numbers[1 : 1 + 2 * size].reshape(size, 2).T
    correlation = np.zeros((size, size))
    for i, j, value in numbers[1 + 2 * size :].reshape(-1, 3):
        correlation[int(i) - 1, int(j) - 1] = correlation[int(j) - 1, int(i) - 1] = value
    return correlation * np.outer(deviations, deviations), means - case["returnFloor"]


def _exact(covariance: Array, excess: Array, held: list[int], least: float) -> float:
    """Returns the least variance of some assets, free of the slack that SCIP allows its rows."""
    w = cp.Variable(len(held))
    risk = cp.quad_form(w, cp.psd_wrap(covariance[np.ix_(held, held)]))
    problem = cp.Problem(cp.Minimize(risk), [cp.sum(w) == 1, w >= least, excess[held] @ w >= 0])
    return float(problem.solve(cp.CLARABEL, tol_gap_abs=1e-11, tol_gap_rel=1e-11, tol_feas=1e-11))


def search(case: dict[str, Any], data: Path, limit: float) -> Found:
    """The risk is a sum of squares of the covariance's factors, with a binary for each holding."""
    covariance, excess = _moments(case, data)
    unit = float(np.diag(covariance).mean()) / SCALE
    covariance, excess = covariance / unit, SCALE * excess
    values, vectors = np.linalg.eigh(covariance)
    factors = (vectors * np.sqrt(np.abs(values))).T[values > 1e-10 * values[-1]]
    model = Model()
    model.hideOutput()
    model.setParam("limits/time", limit)
    weights = [model.addVar(ub=1) for _ in excess]
    holds = [model.addVar(vtype="B") for _ in excess]
    scores = [model.addVar(lb=None) for _ in factors]
    risk = model.addVar()
    for w, z in zip(weights, holds):
        model.addCons(w <= z)
        model.addCons(w >= case["minPosition"] * z)
    for score, row in zip(scores, factors):
        model.addCons(score == quicksum(a * w for a, w in zip(row, weights)))
    model.addCons(quicksum(weights) == 1)
    model.addCons(quicksum(holds) <= case["maxHoldings"])
    if excess.any():
        model.addCons(quicksum(a * w for a, w in zip(excess, weights)) >= 0)
    model.addCons(quicksum(score * score for score in scores) <= risk)
    model.setObjective(risk)
    model.optimize()
    found = [
        (
            _exact(
                covariance,
                excess,
                [i for i, z in enumerate(holds) if own[z] > 0.5],
                case["minPosition"],
            ),
            model.getSolTime(own),
        )
        for own in model.getSols()
    ]
    best = min(variance for variance, _ in found)
    seconds = min(when for variance, when in found if variance <= MATCHED * best)
    gap = 0 if model.getStatus() == "optimal" else 1 - model.getDualbound() / best
    return Found(best * unit, seconds, gap)
