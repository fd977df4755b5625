"""The scenario risks for the peers. A mandate has the fields of reference/scenario-risks.json."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

import highs
import mandates
import peers
from cases import Array
from estimates import Risk, estimate
from mandates import Mandate
from programmes import Programme, widened

DEFAULTS: Mandate = {"planAhead": 1, "shrunk": 0, "decay": 1, "costBp": 0}

DRAWDOWNS = ("cdar", "maxDrawdown")
QUADRATIC = ("variance", "semivariance")
CENTRED = ("semivariance", "meanAbsoluteDeviation")

# The scenarios fill the factors in, so PIQP's dense back end keeps up until about this size.
MOST_DENSE_VARIABLES = 2500


def _last(programme: Programme, count: int) -> Any:
    """Returns a row for each of the newest variables."""
    size = len(programme.q)
    return sparse.eye(count, size, size - count, format="csr")


def _with_excesses(
    base: Programme, losses: Any, lower: float = 0, curvature: float = 0
) -> tuple[Programme, Any]:
    """Adds a variable of at least each loss, and returns them as rows."""
    count = losses.shape[0]
    base = base.with_variables(np.zeros(count), lower, curvature)
    excesses = _last(base, count)
    return base.with_limits(excesses - widened(losses, len(base.q)), 0, np.inf), excesses


def _with_drawdowns(base: Programme, losses: Any) -> tuple[Programme, Any]:
    """Adds the chain d_t >= max(0, d_{t-1} + loss_t), which starts from a peak."""
    count = losses.shape[0]
    return _with_excesses(
        base, sparse.hstack([widened(losses, len(base.q)), sparse.eye(count, k=-1)])
    )


def _with_tail(base: Programme, losses: Any, level: float | None) -> tuple[Programme, Array]:
    """Returns as a linear form the mean of the losses beyond a level, or else the greatest."""
    count = losses.shape[0]
    beyond = sparse.hstack([widened(losses, len(base.q)), -np.ones((count, 1))])
    base = base.with_variables(np.zeros(1), -np.inf)
    threshold = np.r_[np.zeros(len(base.q) - 1), 1]
    if level is None:
        return base.with_limits(beyond, -np.inf, 0), threshold
    base, _ = _with_excesses(base, beyond)
    return base, np.r_[threshold, np.full(count, 1 / ((1 - level) * count))]


def _with_measure(base: Programme, losses: Any, entry: Mandate) -> tuple[Programme, Array]:
    """Returns a piecewise linear measure as a linear form."""
    if entry["risk"] == "meanAbsoluteDeviation":
        # The deviations above the mean add up to those below it.
        base, excesses = _with_excesses(base, losses)
        return base, np.full(losses.shape[0], 2 / losses.shape[0]) @ excesses
    if entry["risk"] in DRAWDOWNS:
        base, losses = _with_drawdowns(base, losses)
    return _with_tail(base, losses, entry.get("level"))


def _with_objective(base: Programme, losses: Any, mandate: Mandate) -> Programme:
    weight = mandate["gamma"] * mandate["rebalanceEvery"]
    if mandate["risk"] == "semivariance":
        return _with_excesses(base, losses, -np.inf, 2 * weight / (losses.shape[0] - 1))[0]
    base, measure = _with_measure(base, losses, mandate)
    return base.with_cost(weight * measure, 0)


def _with_limit(base: Programme, losses: Any, limit: Mandate) -> Programme:
    if limit["risk"] == "maxDrawdown":
        size = len(base.q)
        base, _ = _with_drawdowns(base, losses)
        caps = np.full(losses.shape[0], limit["most"])
        return replace(base, upper=np.r_[base.upper[:size], caps])
    base, measure = _with_measure(base, losses, limit)
    return base.with_limits(sparse.csr_matrix(measure), -np.inf, limit["most"])


def _programme(mandate: Mandate, window: Array, way: str) -> Programme:
    count, width = window.shape
    variance = mandate["risk"] == "variance"
    risk = estimate(window, "sample", 0) if variance else Risk(window[:0], np.zeros(width))
    base = mandates.with_shorts(mandate, mandates.smooth_part(mandate, window, risk, True), way)
    if mandate["costBp"]:
        base = mandates.with_trades(mandate, base, way)[0]
    for period in range(mandate["planAhead"]):
        weights = sparse.eye(width, len(base.q), period * width)
        losses = sparse.csr_matrix(-window) @ weights
        centred = sparse.csr_matrix(window.mean(axis=0) - window) @ weights
        if "limits" in mandate:
            # With a variable for each loss, the measures share one dense block.
            base = base.with_variables(np.zeros(count), -np.inf)
            base = base.with_equalities(widened(losses, len(base.q)) - _last(base, count), 0)
            losses = _last(base, count)
        if not variance:
            base = _with_objective(base, centred if mandate["risk"] in CENTRED else losses, mandate)
        for limit in mandate.get("limits", ()):
            base = _with_limit(base, centred if limit["risk"] in CENTRED else losses, limit)
    return base


def has_dual(mandate: Mandate) -> bool:
    """The dual of a chain of drawdowns still has a row for each scenario, and is slower."""
    risk = (DEFAULTS | mandate)["risk"]
    return risk not in QUADRATIC and risk not in DRAWDOWNS


def attempts(mandate: Mandate, window: Array, dual: bool) -> Iterator[tuple[str, peers.Attempt]]:
    """Yields the usual winners first, since the best time so far is the limit for the rest."""
    mandate = DEFAULTS | mandate
    # HiGHS's simplex and interior point take no quadratic term.
    if mandate["risk"] in QUADRATIC:
        programme = _programme(mandate, window, "one-sided")
    else:
        magnitudes = mandate["costBp"] or "maxGross" in mandate
        for way in ("parts", "one-sided") if magnitudes else ("one-sided",):
            programme = _programme(mandate, window, way)
            yield from highs.attempts(programme, dual)
    yield "Clarabel", partial(peers.clarabel_solve, programme)
    yield "PIQP", partial(peers.piqp_solve, programme, "sparse_ldlt")
    if mandate["risk"] in QUADRATIC and len(programme.q) <= MOST_DENSE_VARIABLES:
        yield "PIQP", partial(peers.piqp_solve, programme, "dense_cholesky")
