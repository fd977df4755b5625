"""The cases as quadratic programmes, in each form that might suit a general solver best."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cases import Array, Case

SECTOR_SIZE = 8


@dataclass(frozen=True)
class Programme:
    """min x'Px/2 + q'x + constant, with Ax = b, Gx <= 0 and x >= lower."""

    p: Any
    q: Array
    a: Any
    b: Array
    g: Any
    lower: Array
    constant: float = 0.0

    def objective(self, x: Array) -> float:
        return float(x @ (self.p @ x) / 2 + self.q @ x + self.constant)

    def permuted(self, order: NDArray[np.intp]) -> Programme:
        p, a, g = self.p[order][:, order].tocsc(), self.a[:, order], self.g[:, order]
        return Programme(p, self.q[order], a, self.b, g, self.lower[order], self.constant)


def _widened(matrix: Any, columns: int) -> Any:
    empty = sparse.csc_matrix((matrix.shape[0], columns - matrix.shape[1]))
    return sparse.hstack([matrix, empty], "csc")


def with_l1(base: Programme, terms: list[tuple[Any, float]], one_sided: bool) -> Programme:
    """Adds tau |Fx|_1 for each term: as t >= +-Fx, or as Fx + 2s with s >= max(0, -Fx)."""
    size = len(base.q)
    kept = [(_widened(form, size), tau) for form, tau in terms if tau > 0]
    forms = sparse.vstack([form for form, _ in kept])
    weight = np.concatenate([np.full(form.shape[0], tau) for form, tau in kept])
    one = sparse.eye(len(weight))
    sides = [sparse.hstack([sign * forms, -one]) for sign in ((-1,) if one_sided else (-1, 1))]
    total = size + len(weight)
    return Programme(
        sparse.block_diag([base.p, sparse.csc_matrix(one.shape)], "csc"),
        np.r_[base.q + forms.T @ weight, 2 * weight] if one_sided else np.r_[base.q, weight],
        _widened(base.a, total),
        base.b,
        sparse.vstack([_widened(base.g, total), *sides], "csc"),
        np.r_[base.lower, np.full(len(weight), 0 if one_sided else -np.inf)],
        base.constant,
    )


def smooth(p: Any, q: Array, a: Any, b: Array, constant: float = 0.0) -> Programme:
    free = np.full(len(q), -np.inf)
    none = sparse.csc_matrix((0, len(q)))
    return Programme(sparse.csc_matrix(p), q, sparse.csc_matrix(a), b, none, free, constant)


def _limits(case: Case, width: int) -> tuple[Any, Array]:
    """Returns one period's sums of assets, and the share of wealth that each may reach."""
    sums, shares = [sparse.csc_matrix((0, width))], []
    if case.cap:
        sums.append(sparse.eye(width))
        shares += [case.cap] * width
    if case.sector:
        sums.append(
            sparse.csc_matrix((np.ones(width), (np.arange(width) // SECTOR_SIZE, np.arange(width))))
        )
        shares += [case.sector] * sums[-1].shape[0]
    return sparse.vstack(sums), np.array(shares)


def portfolio(case: Case, returns: Array, factors: bool, one_sided: bool) -> Programme:
    """Has the holdings, then any factor scores or wealths, then the l1 terms' variables."""
    windows = case.windows(returns)
    periods, width = case.periods, returns.shape[1]
    size = periods * width
    growth = np.array([1 + case.every * window.mean(axis=0) for window in windows])
    totals = sparse.block_diag([np.ones((1, width))] * periods)
    grown = sparse.block_diag(growth[:, None, :])
    budget = (
        sparse.eye(periods + 1, periods) @ totals - sparse.eye(periods + 1, periods, -1) @ grown
    )
    wealth = np.r_[1, np.zeros(periods - 1), -growth.mean(axis=1).prod()]
    sums, shares = _limits(case, width)
    if factors:
        defined = sparse.block_diag([(w - w.mean(axis=0)) / np.sqrt(len(w) - 1) for w in windows])
        risk = [sparse.csc_matrix((size, size)), sparse.eye(defined.shape[0])]
    else:
        defined = totals if len(shares) else sparse.csc_matrix((0, size))
        risk = [*(np.cov(w.T) for w in windows), sparse.csc_matrix((defined.shape[0],) * 2)]
    more = defined.shape[0]
    rows = sparse.vstack(
        [_widened(budget, size + more), sparse.hstack([defined, -sparse.eye(more)])]
    )
    limits = sparse.csc_matrix((0, size + more))
    if len(shares):
        each = sparse.eye(periods)
        limits = sparse.hstack([sparse.kron(each, sums), sparse.kron(each, -shares[:, None])])
    base = Programme(
        sparse.block_diag(risk, "csc"),
        np.r_[np.full(size, case.tau1 if case.long else 0.0), np.zeros(more)],
        rows,
        np.r_[wealth, np.zeros(more)],
        limits,
        np.r_[np.full(size, 0 if case.long else -np.inf), np.full(more, -np.inf)],
    )
    change = sparse.eye(size - width, size, width) - sparse.eye(size - width, size)
    terms = [(sparse.eye(size), 0 if case.long else case.tau1), (change, case.tau2)]
    return with_l1(base, terms, one_sided)


def by_period(programme: Programme, periods: int, width: int) -> Programme:
    """Orders a plain portfolio's variables by period, as PIQP's multistage back end needs."""
    period = np.arange(periods * width) // width
    stages = np.r_[3 * period + 2, 3 * period + 1, 3 * period[width:]]
    return programme.permuted(np.argsort(stages, kind="stable"))
