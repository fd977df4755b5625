"""Runs the peers, each in a process of its own under a time limit. Modelling time is left out."""

from __future__ import annotations

import math
import multiprocessing
import statistics
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any

import clarabel
import cvxpy as cp
import numpy as np
import osqp
import piqp
from scipy import sparse

from cases import Array
from programmes import Programme

# Takes a tolerance, and returns the seconds of set-up and solve, and the objective.
Attempt = Callable[[float], tuple[float, float]]

AGREEMENT = 1e-6

# A smaller objective, as that of perfect tracking, is judged as if it had this size.
LEAST_OBJECTIVE = 1e-6

# Each peer gets the loosest of these with which it reaches the optimum.
TOLERANCES = (1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11)
LONG_RUN_TOLERANCES = (1e-7, 1e-9, 1e-11)
REPEAT_SECONDS = 0.3

MISSED = math.nan
TIMED_OUT = math.inf


def piqp_solve(programme: Programme, back_end: str, tolerance: float) -> tuple[float, float]:
    p, q, a, b, g = programme.p, programme.q, programme.a, programme.b, programme.g
    dense = back_end == "dense_cholesky"
    if dense:
        p, a, g = (matrix.toarray("F") for matrix in (p, a, g))
    began = time.perf_counter()
    solver = piqp.DenseSolver() if dense else piqp.SparseSolver()
    settings = solver.settings
    settings.kkt_solver = getattr(piqp.KKTSolver, back_end)
    settings.eps_abs = settings.eps_rel = tolerance
    settings.eps_duality_gap_abs = settings.eps_duality_gap_rel = tolerance
    solver.setup(p, q, a, b, g, programme.least, programme.most, programme.lower, programme.upper)
    solver.solve()
    return time.perf_counter() - began, programme.objective(solver.result.x)


def _limited_forms(programme: Programme) -> tuple[Any, Array, Array]:
    """Returns the inequalities, and a row for each bounded variable, with their limits."""
    forms = sparse.vstack([programme.g, sparse.eye(len(programme.q))], "csr")
    least, most = np.r_[programme.least, programme.lower], np.r_[programme.most, programme.upper]
    kept = np.isfinite(least) | np.isfinite(most)
    return forms[kept], least[kept], most[kept]


def _stacked(programme: Programme) -> tuple[Any, Any, Array]:
    """Returns the upper triangle, and all rows with their upper limits, equalities first."""
    forms, least, most = _limited_forms(programme)
    above, below = np.isfinite(most), np.isfinite(least)
    rows = sparse.vstack([programme.a, forms[above], -forms[below]], "csc")
    limits = np.r_[programme.b, most[above], -least[below]]
    return sparse.triu(programme.p, format="csc"), rows, limits


def _clarabel(data: tuple[Any, ...], tolerance: float) -> tuple[float, Any]:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
    began = time.perf_counter()
    solution = clarabel.DefaultSolver(*data, settings).solve()
    return time.perf_counter() - began, solution


def clarabel_solve(programme: Programme, tolerance: float) -> tuple[float, float]:
    p, rows, limits = _stacked(programme)
    equal = len(programme.b)
    cones = [clarabel.ZeroConeT(equal), clarabel.NonnegativeConeT(len(limits) - equal)]
    seconds, solution = _clarabel((p, programme.q, rows, limits, cones), tolerance)
    return seconds, programme.objective(np.array(solution.x))


def clarabel_impact(
    programme: Programme, sizes: Any, shift: Array, cost: Array, tolerance: float
) -> tuple[float, float]:
    """Adds cost * (Sx + shift)^1.5 to a programme, on power cones."""
    count, size = sizes.shape
    more = programme.with_variables(cost, -np.inf)
    p, rows, limits = _stacked(more)
    triples = sparse.bmat(
        [[None, -sparse.eye(count)], [sparse.csc_matrix((count, size)), None], [-sizes, None]],
        "csr",
    )
    order = np.arange(3 * count).reshape(3, count).T.ravel()
    cones = [clarabel.ZeroConeT(len(more.b)), clarabel.NonnegativeConeT(len(limits) - len(more.b))]
    cones += [clarabel.PowerConeT(2 / 3)] * count
    limits = np.r_[limits, np.r_[np.zeros(count), np.ones(count), shift][order]]
    data = (p, more.q, sparse.vstack([rows, triples[order]], "csc"), limits, cones)
    seconds, solution = _clarabel(data, tolerance)
    return seconds, more.objective(np.array(solution.x))


def clarabel_logistic(signed: Array, differences: Any, tolerance: float) -> tuple[float, float]:
    """Solves logistic regression with both penalties at one, on exponential cones."""
    u, margin = cp.Variable(signed.shape[1]), cp.Variable(len(signed))
    cost = cp.sum(cp.logistic(-margin)) + cp.norm1(u) + cp.norm1(differences @ u)
    data = cp.Problem(cp.Minimize(cost), [margin == signed @ u]).get_problem_data(cp.CLARABEL)[0]
    sizes = data["dims"]
    cones = [clarabel.ZeroConeT(sizes.zero), clarabel.NonnegativeConeT(sizes.nonneg)]
    cones += [clarabel.ExponentialConeT()] * sizes.exp
    flat = sparse.csc_matrix((len(data["c"]),) * 2)
    seconds, solution = _clarabel((flat, data["c"], data["A"], data["b"], cones), tolerance)
    return seconds, solution.obj_val


def osqp_solve(programme: Programme, tolerance: float) -> tuple[float, float]:
    p = sparse.triu(programme.p, format="csc")
    limited, least, most = _limited_forms(programme)
    rows = sparse.vstack([programme.a, limited], "csc")
    lower, upper = np.r_[programme.b, least], np.r_[programme.b, most]
    settings = {"eps_abs": tolerance, "eps_rel": tolerance, "max_iter": 10**7, "polishing": True}
    began = time.perf_counter()
    solver = osqp.OSQP()
    solver.setup(p, programme.q, rows, lower, upper, verbose=False, **settings)
    x = solver.solve(raise_error=False).x
    return time.perf_counter() - began, programme.objective(x)


def _measure(attempt: Attempt, optimum: float, long_run: bool, out: Connection) -> None:
    for tolerance in LONG_RUN_TOLERANCES if long_run else TOLERANCES:
        seconds, objective = attempt(tolerance)
        if abs(objective - optimum) <= AGREEMENT * max(abs(optimum), LEAST_OBJECTIVE):
            times = [seconds]
            while sum(times) < REPEAT_SECONDS and len(times) < 50:
                out.send(None)
                times.append(attempt(tolerance)[0])
            out.send(statistics.median(times))
            return
        out.send(None)
    out.send(MISSED)


def _limited(attempt: Attempt, optimum: float, limit: float, long_run: bool) -> float:
    """Returns the median seconds, or TIMED_OUT if one solve takes longer than the limit."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_measure, args=(attempt, optimum, long_run, sender))
    process.start()
    sender.close()
    try:
        while receiver.poll(limit):
            if (seconds := receiver.recv()) is not None:
                return float(seconds)
        return TIMED_OUT
    except EOFError:
        return MISSED
    finally:
        process.kill()
        process.join()


@dataclass(frozen=True)
class Winner:
    peer: str
    attempt: Attempt
    seconds: float


def fastest(
    attempts: Iterable[tuple[str, Attempt]], optimum: float, limit: float, long_run: bool = False
) -> Winner:
    """Returns the fastest peer in its best form. A form is dropped once it is clearly slower."""
    best = None
    for peer, attempt in attempts:
        known = best.seconds if best else MISSED
        patience = min(limit, 1.3 * known + 0.05) if math.isfinite(known) else limit
        seconds = _limited(attempt, optimum, patience, long_run)
        if math.isnan(known) or seconds < known:
            best = Winner(peer, attempt, seconds)
    assert best is not None
    return best
