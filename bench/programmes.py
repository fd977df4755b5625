"""The cases as quadratic programmes, in each form that might suit a general solver best."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cases import Array, Case
from estimates import estimate

SECTOR_SIZE = 8


@dataclass(frozen=True)
class Programme:
    """min x'Px/2 + q'x + constant, with Ax = b, least <= Gx <= most and lower <= x <= upper."""

    p: Any
    q: Array
    a: Any
    b: Array
    g: Any
    least: Array
    most: Array
    lower: Array
    upper: Array
    constant: float = 0.0

    def objective(self, x: Array) -> float:
        return float(x @ (self.p @ x) / 2 + self.q @ x + self.constant)

    def permuted(self, order: NDArray[np.intp]) -> Programme:
        p, a, g = self.p[order][:, order].tocsc(), self.a[:, order], self.g[:, order]
        lower, upper = self.lower[order], self.upper[order]
        return replace(self, p=p, q=self.q[order], a=a, g=g, lower=lower, upper=upper)

    def with_variables(self, cost: Array, lower: float = 0, curvature: Any = 0.0) -> Programme:
        count = len(cost)
        size = len(self.q) + count
        return replace(
            self,
            p=sparse.block_diag([self.p, sparse.diags(np.zeros(count) + curvature)], "csc"),
            q=np.r_[self.q, cost],
            a=widened(self.a, size),
            g=widened(self.g, size),
            lower=np.r_[self.lower, np.full(count, lower)],
            upper=np.r_[self.upper, np.full(count, np.inf)],
        )

    def with_equalities(self, rows: Any, target: Any) -> Programme:
        a = sparse.vstack([self.a, widened(rows, len(self.q))], "csc")
        return replace(self, a=a, b=np.r_[self.b, np.zeros(rows.shape[0]) + target])

    def with_limits(self, rows: Any, least: Any, most: Any) -> Programme:
        zeros = np.zeros(rows.shape[0])
        return replace(
            self,
            g=sparse.vstack([self.g, widened(rows, len(self.q))], "csc"),
            least=np.r_[self.least, zeros + least],
            most=np.r_[self.most, zeros + most],
        )

    def with_magnitudes(self, forms: Any, shift: Any, way: str) -> tuple[Programme, Any, Array]:
        """Adds variables for |Fx - shift|, and returns it as a matrix and a constant.

        The ways are t >= +-(Fx - shift); Fx - shift + 2s with s >= max(0, shift - Fx); and the
        difference of two positive parts.
        """
        count = forms.shape[0]
        forms, one, zeros = widened(forms, len(self.q)), sparse.eye(count), np.zeros(count)
        none = sparse.csc_matrix(forms.shape)
        if way == "parts":
            more = self.with_variables(np.zeros(2 * count))
            more = more.with_equalities(sparse.hstack([forms, -one, one]), shift)
            return more, sparse.hstack([none, one, one], "csr"), zeros
        more = self.with_variables(zeros, 0 if way == "one-sided" else -np.inf)
        more = more.with_limits(sparse.hstack([-forms, -one]), -np.inf, -shift)
        if way == "one-sided":
            return more, sparse.hstack([forms, 2 * one], "csr"), zeros - shift
        more = more.with_limits(sparse.hstack([forms, -one]), -np.inf, shift)
        return more, sparse.hstack([none, one], "csr"), zeros

    def with_cost(self, cost: Array, constant: float) -> Programme:
        q = self.q + np.r_[cost, np.zeros(len(self.q) - len(cost))]
        return replace(self, q=q, constant=self.constant + constant)


def widened(matrix: Any, columns: int) -> Any:
    empty = sparse.csc_matrix((matrix.shape[0], columns - matrix.shape[1]))
    return sparse.hstack([matrix, empty], "csc")


def with_l1(base: Programme, terms: list[tuple[Any, float]], one_sided: bool) -> Programme:
    """Adds tau |Fx|_1 for each term."""
    for form, tau in terms:
        if tau > 0 and form.shape[0]:
            base, sizes, _ = base.with_magnitudes(form, 0, "one-sided" if one_sided else "both")
            base = base.with_cost(tau * np.ones(form.shape[0]) @ sizes, 0)
    return base


def smooth(p: Any, q: Array, a: Any, b: Array, constant: float = 0.0) -> Programme:
    free, empty = np.full(len(q), np.inf), np.zeros(0)
    none = sparse.csc_matrix((0, len(q)))
    p, a = sparse.csc_matrix(p), sparse.csc_matrix(a)
    return Programme(p, q, a, b, none, empty, empty, -free, free, constant)


def with_scores(base: Programme, loadings: Any, shift: Any = 0) -> Programme:
    """Adds |Fx - shift|^2 / 2, with a variable for each entry."""
    count = loadings.shape[0]
    rows = sparse.hstack([widened(loadings, len(base.q)), -sparse.eye(count)])
    return base.with_variables(np.zeros(count), -np.inf, 1).with_equalities(rows, shift)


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
    risks = [estimate(w, "factors" if case.factors else "sample", case.factors) for w in windows]
    hessian = sparse.block_diag([sparse.diags(r.own) if factors else r.whole() for r in risks])
    base = smooth(hessian, np.full(size, case.tau1 if case.long else 0.0), budget, wealth)
    base = replace(base, lower=np.zeros(size)) if case.long else base
    if factors:
        base = with_scores(base, sparse.block_diag([risk.loadings for risk in risks]))
    sums, shares = _limits(case, width)
    each = sparse.eye(periods)
    if len(shares):
        defined = sparse.hstack([widened(totals, len(base.q)), -each])
        limits = widened(sparse.kron(each, sums), len(base.q))
        base = base.with_variables(np.zeros(periods), -np.inf).with_equalities(defined, 0)
        limits = sparse.hstack([limits, sparse.kron(each, -shares[:, None])])
        base = base.with_limits(limits, -np.inf, 0)
    if case.gross:
        way = "one-sided" if one_sided else "parts"
        base, sizes, _ = base.with_magnitudes(sparse.eye(size), 0, way)
        gross = totals @ sizes - case.gross * widened(totals, len(base.q))
        base = base.with_limits(gross, -np.inf, 0)
    change = sparse.eye(size - width, size, width) - sparse.eye(size - width, size)
    terms = [(sparse.eye(size), 0 if case.long else case.tau1), (change, case.tau2)]
    return with_l1(base, terms, one_sided)


def by_period(programme: Programme, periods: int, width: int) -> Programme:
    """Orders a plain portfolio's variables by period, as PIQP's multistage back end needs."""
    period = np.arange(periods * width) // width
    stages = np.r_[3 * period + 2, 3 * period + 1, 3 * period[width:]]
    return programme.permuted(np.argsort(stages, kind="stable"))
