"""Plans in weights for the peers. A mandate has the fields of reference/mandates.json."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

import peers
from cases import SP500, Array, read_returns
from estimates import Risk, estimate
from programmes import Programme, smooth, with_scores

Mandate = dict[str, Any]

GROUPS = 10

# The sizes up to which a whole covariance, and PIQP's dense back end, are worth a try.
MOST_DENSE_ASSETS = 500
MOST_DENSE_VARIABLES = 500

USUAL: Mandate = {
    "file": SP500,
    "assets": 431,
    "lastDate": "2016-12-30",
    "window": 504,
    "rebalanceEvery": 21,
    "planAhead": 4,
    "covariance": "factors",
    "factors": 15,
    "shrunk": 0.9,
    "decay": 0.7,
    "objective": "maximizeUtility",
    "gamma": 10,
    "costBp": 10,
    "startsInFirst": 100,
    "bounds": [0, 0.03],
    "groups": [0.05, 0.15],
}
GENERATED: Mandate = USUAL | {
    "name": "5,000 generated stocks",
    "file": None,
    "assets": 5000,
    "factors": 50,
    "bounds": [0, 0.01],
    "startsInFirst": 500,
}
DAILY: Mandate = {key: value for key, value in USUAL.items() if key != "groups"} | {
    "name": "127 daily decisions on 431 stocks",
    "rebalanceEvery": 1,
    "costBp": 2,
}
DAILY_DECISIONS = 127


def _generated(rows: int, assets: int, factors: int) -> Array:
    """Returns daily returns from a market, ever weaker further factors, and each stock's own."""
    random = np.random.default_rng(1)
    loadings = random.normal(size=(factors, assets)) * 0.004 / np.sqrt(np.c_[1 : factors + 1])
    loadings[0] = 0.01 * random.uniform(0.5, 1.5, assets)
    own = random.normal(size=(rows, assets)) * random.uniform(0.01, 0.025, assets)
    common: Array = random.normal(size=(rows, factors)) @ loadings
    return np.asarray(3e-4 + common + own, np.float64)


def returns(mandate: Mandate, data: Path, more_rows: int = 0) -> Array:
    rows = mandate["window"] + more_rows
    if mandate["file"] is None:
        return _generated(rows, mandate["assets"], mandate["factors"])
    table = read_returns(data / mandate["file"], ("USDOLLAR",))
    kept = table[table.index <= mandate["lastDate"]].iloc[-rows:, : mandate["assets"]]
    return np.array(kept, dtype=np.float64, order="C")


def expected(mandate: Mandate, window: Array) -> Array:
    """Returns the first period's expected returns."""
    means = window.mean(axis=0)
    shrunk: Array = means + mandate["shrunk"] * (means.mean() - means)
    return shrunk * int(mandate["rebalanceEvery"])


def smooth_part(mandate: Mandate, window: Array, risk: Risk, whole: bool) -> Programme:
    periods, width = mandate["planAhead"], window.shape[1]
    each = sparse.eye(periods)
    risk = risk.times(mandate["gamma"] * mandate["rebalanceEvery"])
    block = risk.whole() if whole else sparse.diags(risk.own)
    benchmark = np.full(width, 1 / width if "trackEqualWeights" in mandate else 0)
    pull = block @ benchmark
    cost = -np.tile(pull, periods)
    if mandate["objective"] == "maximizeUtility":
        cost -= np.kron(mandate["decay"] ** np.arange(periods), expected(mandate, window))
    budget = sparse.kron(each, np.ones((1, width)))
    hessian = sparse.kron(each, block, "csc")
    base = smooth(hessian, cost, budget, np.ones(periods), periods * float(pull @ benchmark) / 2)
    low, high = mandate.get("bounds", (-np.inf, np.inf))
    base = replace(
        base, lower=np.full(len(cost), low, float), upper=np.full(len(cost), high, float)
    )
    if "groups" in mandate:
        members = np.arange(width) % GROUPS == np.c_[:GROUPS]
        base = base.with_limits(sparse.kron(each, 1.0 * members, "csc"), *mandate["groups"])
    if whole:
        return base
    loadings = sparse.kron(each, risk.loadings, "csc")
    return with_scores(base, loadings, np.tile(risk.loadings @ benchmark, periods))


def _totals(mandate: Mandate) -> Any:
    return sparse.kron(sparse.eye(mandate["planAhead"]), np.ones((1, mandate["assets"])), "csr")


def with_shorts(mandate: Mandate, base: Programme, way: str) -> Programme:
    """Adds any fee for borrowing, and any cap on the gross exposure."""
    totals = _totals(mandate)
    size = totals.shape[1]
    if "maxGross" in mandate or "borrow" in mandate:
        base, sizes, _ = base.with_magnitudes(sparse.eye(size), 0, way)
        half = np.full(size, mandate.get("borrow", 0) / 2)
        base = base.with_cost(half @ sizes, 0).with_cost(-half, 0)
        if "maxGross" in mandate:
            base = base.with_limits(totals @ sizes, -np.inf, mandate["maxGross"])
    return base


def with_trades(mandate: Mandate, base: Programme, way: str) -> tuple[Programme, Any, Array]:
    """Adds the costs and their limits. It also returns the sizes of the trades."""
    totals, width = _totals(mandate), mandate["assets"]
    size = totals.shape[1]
    trades = sparse.csr_matrix(sparse.eye(size) - sparse.eye(size, k=-width))
    held = (np.arange(size) < mandate["startsInFirst"]) / mandate["startsInFirst"]
    unsold = np.arange(size) % width < mandate.get("unsold", 0)
    base = base.with_limits(trades[unsold], held[unsold], np.inf)
    base, sizes, shift = base.with_magnitudes(trades, held, way)
    rates = np.full(size, 1e-4 * mandate["costBp"])
    base = base.with_cost(rates @ sizes, float(rates @ shift))
    if "maxTurnover" in mandate:
        base = base.with_limits(totals @ sizes, -np.inf, mandate["maxTurnover"] - totals @ shift)
    return base, sizes, shift


def attempts(
    mandate: Mandate, window: Array, thorough: bool
) -> Iterator[tuple[str, peers.Attempt]]:
    """Yields each way in which a peer can solve a mandate, or else only the usual winners."""
    risk = estimate(window, mandate["covariance"], mandate.get("factors", 0))
    factors, width = risk.loadings.shape
    forms = [False] if factors < width else []
    forms += [True] if width <= MOST_DENSE_ASSETS and 4 * factors > width else []
    for whole in forms:
        base = smooth_part(mandate, window, risk, whole)
        for way in ("one-sided", "parts", "both") if thorough else ("one-sided", "parts"):
            programme, sizes, shift = with_trades(mandate, with_shorts(mandate, base, way), way)
            if "volume" in mandate:
                variances = risk.own + (risk.loadings**2).sum(axis=0)
                cost = np.tile(np.sqrt(variances / mandate["volume"]), mandate["planAhead"])
                yield "Clarabel", partial(peers.clarabel_impact, programme, sizes, shift, cost)
                continue
            yield "PIQP", partial(peers.piqp_solve, programme, "sparse_ldlt")
            if "groups" not in mandate or whole:
                yield "PIQP", partial(peers.piqp_solve, programme, "sparse_ldlt_ineq_cond")
            if len(programme.q) <= MOST_DENSE_VARIABLES:
                yield "PIQP", partial(peers.piqp_solve, programme, "dense_cholesky")
            if thorough or way == "one-sided":
                yield "Clarabel", partial(peers.clarabel_solve, programme)
            if thorough and way != "both":
                yield "OSQP", partial(peers.osqp_solve, programme)
