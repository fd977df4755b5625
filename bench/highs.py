"""HiGHS as a peer on linear programmes, as they stand or through their duals."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from peers import Attempt
from programmes import Programme, smooth

METHODS = {"simplex": "simplex", "ipm": "interior point"}


def _model(programme: Programme) -> Any:
    rows = sparse.vstack([programme.a, programme.g], "csc")
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = rows.shape
    model.col_cost_ = programme.q
    model.col_lower_, model.col_upper_ = programme.lower, programme.upper
    model.row_lower_ = np.r_[programme.b, programme.least]
    model.row_upper_ = np.r_[programme.b, programme.most]
    matrix = model.a_matrix_
    matrix.start_, matrix.index_, matrix.value_ = rows.indptr, rows.indices, rows.data
    model.offset_ = programme.constant
    return model


def _solve(model: Any, sign: int, method: str, tolerance: float) -> tuple[float, float]:
    """Only the value is judged, so the interior point is spared its crossover."""
    solver = highspy.Highs()
    options = {
        "output_flag": False,
        "threads": 1,
        "solver": method,
        # On these programmes the presolve costs more than it saves.
        "presolve": "off",
        "run_crossover": "off",
        "ipm_optimality_tolerance": tolerance,
        # HiGHS takes no tighter one.
        "primal_feasibility_tolerance": max(tolerance, 1e-10),
        "dual_feasibility_tolerance": max(tolerance, 1e-10),
    }
    for name, value in options.items():
        if solver.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refuses {name} = {value}")
    began = time.perf_counter()
    solver.passModel(model)
    solver.run()
    seconds = time.perf_counter() - began
    return seconds, sign * solver.getInfo().objective_function_value


def _dual(programme: Programme) -> Programme:
    """Returns the dual, negated. A variable in a single row becomes a bound on its multiplier.

    That leaves CVaR with a row for each asset, not for each scenario, and so with a small basis.
    The weights come with the solution, as its multipliers.
    """
    above, below = np.isfinite(programme.most), np.isfinite(programme.least)
    capped, floored = np.isfinite(programme.upper), np.isfinite(programme.lower)
    g, each = programme.g.tocsr(), sparse.eye(len(programme.q), format="csr")
    # With x counted from its floor, the rows are Ax = b and then Gx >= least.
    columns = sparse.vstack([programme.a, g[below], -g[above], -each[capped]], "csc").T
    columns.eliminate_zeros()
    floor = np.where(floored, programme.lower, 0)
    sides = [programme.b, programme.least[below], -programme.most[above], -programme.upper[capped]]
    cost = floor @ columns - np.concatenate(sides)
    single = floored & (np.diff(columns.indptr) == 1) & (columns @ np.ones(len(cost)) > 0)
    upper, entries = np.full(len(cost), np.inf), columns[single]
    np.minimum.at(upper, entries.indices, programme.q[single] / entries.data)
    flat = sparse.csc_matrix((len(cost), len(cost)))
    constant = -programme.constant - float(programme.q @ floor)
    base = smooth(flat, cost, columns[~floored], programme.q[~floored], constant)
    base = base.with_limits(columns[floored & ~single], -np.inf, programme.q[floored & ~single])
    lower = np.where(np.arange(len(cost)) < len(programme.b), -np.inf, 0)
    return replace(base, lower=lower, upper=upper)


def attempts(programme: Programme, with_dual: bool) -> Iterator[tuple[str, Attempt]]:
    """The models are made here, so that making them does not count against a time limit."""
    forms = [(" (dual LP)", _model(_dual(programme)), -1)] if with_dual else []
    forms.append(("", _model(programme), 1))
    for method, name in METHODS.items():
        for label, model, sign in forms:
            yield f"HiGHS {name}{label}", partial(_solve, model, sign, method)
