"""A taxable account as a mixed-integer programme, and as two convex ones."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
from scipy import sparse

from cases import Array
from estimates import Risk

SHORT, LONG = 0.408, 0.238
WASH_DAYS = 30
# Solvers' tolerances are absolute, so the objective is in basis points.
POINTS = 1e4
IPOPT = str(Path(__file__).with_name("ipopt.opt"))


@dataclass(frozen=True)
class Lots:
    """Each lot's asset, its weight, the share of that which is gain, and its age in days."""

    asset: Any
    size: Array
    gain: Array
    age: Any

    def owners(self, width: int) -> Any:
        count = len(self.size)
        return sparse.csr_matrix((np.ones(count), (self.asset, np.arange(count))), (width, count))

    def tax(self, days: int) -> Array:
        """Returns the tax on a unit of each lot, some days from now."""
        taxes: Array = self.gain * np.where(self.age + days > 365, LONG, SHORT)
        return taxes


@dataclass(frozen=True)
class Account:
    """It tracks equal weights. The risk is for one period, times the risk aversion."""

    lots: Lots
    risk: Risk
    cost: float
    days: tuple[int, ...] = (0,)
    years: tuple[int, ...] = (0,)
    cap: float | None = None
    worth: float = 1
    fifo: bool = False

    @property
    def width(self) -> int:
        return len(self.risk.own)

    def shared_risk(self, weights: Any) -> Any:
        return cp.sum_squares(self.risk.loadings @ (weights - 1 / self.width)) / 2

    def own_risk(self, weights: Any) -> Any:
        return cp.sum_squares(cp.multiply(np.sqrt(self.risk.own), weights - 1 / self.width)) / 2


def _first_in_first_out(account: Account, left: Any, sold: Any, resold: Any, choice: Any) -> Any:
    """A lot, or what the plan bought, is sold only once the next older one is used up."""
    lots, rows = account.lots, []
    emptied = choice(len(lots.size))
    rows.append(left <= cp.multiply(lots.size, 1 - emptied))
    for asset in range(account.width):
        order = sorted(np.flatnonzero(lots.asset == asset), key=lambda lot: -lots.age[lot])
        rows += [sold[later] <= emptied[lot] for lot, later in zip(order, order[1:])]
        rows += [resold[asset] <= emptied[order[-1]]]
    return rows


def programme(account: Account, choice: Any) -> Any:
    """Returns the plan's problem, in which `choice(n)` gives n zeros and ones."""
    lots, width = account.lots, account.width
    owners, loses = lots.owners(width), lots.gain < 0
    weights, fresh = owners @ lots.size, np.zeros(width)
    sales: list[Any] = []
    gains: list[Any] = []
    rows, buys, value, tax = [], [], 0, 0
    for days in account.days:
        sold, bought = cp.Variable(len(loses), nonneg=True), cp.Variable(width, nonneg=True)
        resold = cp.Variable(width, nonneg=True) if days else cp.Constant(np.zeros(width))
        buys.append(choice(width))
        young = (lots.age + days <= WASH_DAYS).astype(float)
        washed = loses & (owners.T @ (owners @ young) > young)
        rows += [bought <= buys[-1], sold <= cp.multiply(lots.size, 1 - owners.T @ buys[-1])]
        rows += [resold <= fresh, resold <= 1 - buys[-1]] if days else []
        if washed.any():
            # A plan of one period may free such losses by selling the young lots too.
            cleared = owners.T @ choice(width) if len(account.days) == 1 else 0 * young
            rows += [
                sold[washed] <= cleared[washed],
                sold >= cp.multiply(young * lots.size, cleared),
            ]
        weights, fresh = weights + bought - resold - owners @ sold, fresh + bought - resold
        if account.fifo:
            rows += _first_in_first_out(
                account, lots.size - sum(sales) - sold, sold, resold, choice
            )
        sales.append(sold)
        gains.append(lots.gain @ sold)
        rows.append(cp.sum(weights) == 1)
        value += account.shared_risk(weights) + account.own_risk(weights)
        value += account.cost * (cp.sum(bought) + cp.sum(resold) + cp.sum(sold))
        tax += lots.tax(days) @ sold
    rows.append(sum(sales) <= lots.size)
    for sold, day in zip(sales, account.days):
        near = [buy for buy, other in zip(buys, account.days) if 0 < abs(day - other) <= WASH_DAYS]
        rows += [cp.multiply(loses, sold) <= 1 - owners.T @ buy for buy in near]
    if account.cap is not None:
        for last, year in enumerate(account.years):
            rows.append(sum(gains[account.years.index(year) : last + 1]) <= account.cap)
    value += tax if account.worth == 1 else cp.maximum(tax, account.worth * tax)
    return cp.Problem(cp.Minimize(POINTS * value), rows)


def by_scip(account: Account, limit: float) -> tuple[float, float, bool]:
    """Returns SCIP's seconds, the exact value of its choices, and whether it proved them."""
    choices: list[Any] = []

    def choice(count: int) -> Any:
        choices.append(cp.Variable(count, boolean=True))
        return choices[-1]

    problem = programme(account, choice)
    try:
        problem.solve(cp.SCIP, scip_params={"limits/time": limit, "nlpi/ipopt/optfile": IPOPT})
    except cp.SolverError:
        return limit, np.inf, False
    made = iter(np.round(own.value) for own in choices)
    exact = programme(account, lambda count: next(made))
    value = exact.solve(cp.CLARABEL, tol_gap_abs=1e-9, tol_gap_rel=1e-11, tol_feas=1e-11) / POINTS
    return problem.solver_stats.solve_time, value, problem.status == cp.OPTIMAL


def _convex(account: Account, may_buy: Any, may_sell: Any, open_: Any) -> tuple[float, float, Any]:
    """Returns Clarabel's seconds, its value and each asset's trade, in typical weights.

    An asset whose side is open gets the convex envelope of its tax and own risk, as the
    perspectives of a purchase and of a sale.
    """
    lots, width = account.lots, account.width
    now = lots.owners(width) @ lots.size
    kept = np.flatnonzero(may_sell[lots.asset])
    owners, sizes = lots.owners(width)[:, kept], width * lots.size[kept]
    sold = cp.Variable(len(kept), nonneg=True)
    bought = sparse.eye(width, format="csc")[:, may_buy] @ cp.Variable(may_buy.sum(), nonneg=True)
    sales, apart, own = owners @ sold, width * now - 1, account.risk.own
    trade = bought - sales
    rows = [cp.sum(trade) == 0]
    risk = own @ (apart**2 + 2 * cp.multiply(apart, trade))
    risk += cp.sum_squares(cp.multiply(np.sqrt(own), trade)[~open_]) if not open_.all() else 0
    buys = np.zeros(len(kept))
    if open_.any():
        side, squares = cp.Variable(open_.sum(), bounds=[0, 1]), cp.Variable((2, open_.sum()))
        for square, part, share in ((squares[0], bought, side), (squares[1], sales, 1 - side)):
            rows.append(cp.SOC(square + share, cp.vstack([2 * part[open_], square - share])))
        risk += own[open_] @ cp.sum(squares, 0)
        buys = owners[open_].T @ side
    rows.append(sold <= cp.multiply(sizes, 1 - buys))
    value = account.shared_risk(now + trade / width) + risk / (2 * width**2)
    value += (account.cost * cp.sum(bought + sales) + lots.tax(0)[kept] @ sold) / width
    problem = cp.Problem(cp.Minimize(POINTS * value), rows)
    problem.solve(cp.CLARABEL)
    return problem.solver_stats.solve_time, problem.value / POINTS, trade.value


def by_envelopes(account: Account) -> tuple[float, float, float]:
    """Returns Clarabel's seconds for the two solves of Moehle et al., the bound and the value."""
    every = np.ones(account.width, bool)
    loses = account.lots.owners(account.width) @ (account.lots.gain < 0) > 0
    first, bound, trade = _convex(account, every, every, loses)
    second, value, _ = _convex(account, ~loses | (trade > 0), ~loses | (trade <= 0), ~every)
    return first + second, bound, value
