"""The benchmark's sections on the paper's model."""

from __future__ import annotations

import statistics
from collections.abc import Iterator
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from scipy import sparse

import java_side
import peers
import programmes
from cases import FF48, GROUPS, Case
from comparison import Entry, Run, shown, table

PAPER_SOLVERS = ["PAPER_SBSA", "PAPER_SBSA_LSA", "PAPER_SB"]
SMALL_HEAP = "-Xmx256m"

# Up to this many assets, whole covariances can serve a peer better than the factor form.
MOST_DENSE_ASSETS = 1000


def _job(run: Run, case: Case, kind: str = "plan") -> dict[str, Any]:
    returns = java_side.stored(case.name, case.returns(run.data))
    return {**asdict(case), "job": kind, "returns": returns}


def attempts(run: Run, case: Case, group: str) -> Iterator[tuple[str, peers.Attempt]]:
    returns = case.returns(run.data)
    large = group == "large"
    if large and returns.shape[1] <= MOST_DENSE_ASSETS:
        dense = programmes.portfolio(case, returns, False, True)
        yield "PIQP", partial(peers.piqp_solve, dense, "sparse_ldlt_ineq_cond")
    by_factors = large or case.factors > 0
    for one_sided in (True,) if large else (True, False):
        programme = programmes.portfolio(case, returns, by_factors, one_sided)
        for back_end in ("sparse_ldlt", "sparse_ldlt_ineq_cond")[: 1 if by_factors else 2]:
            yield "PIQP", partial(peers.piqp_solve, programme, back_end)
        yield "Clarabel", partial(peers.clarabel_solve, programme)
        if one_sided:
            yield "OSQP", partial(peers.osqp_solve, programme)
        if one_sided and group == "paper":
            staged = programmes.by_period(programme, case.periods, returns.shape[1])
            yield "PIQP", partial(peers.piqp_solve, staged, "sparse_multistage")


def portfolios(group: str, run: Run) -> None:
    large = group == "large"
    entries = [
        Entry(
            case.name,
            _job(run, case) | {"fromReturns": large or case.factors > 0},
            partial(attempts, run, case, group),
        )
        for case in GROUPS[group]
    ]
    run.compare(group, entries, *([SMALL_HEAP] if large else []), large=large)


def growth(run: Run) -> list[list[str]]:
    monthly = [replace(FF48, name=f"monthly{m}", every=1, periods=m) for m in (29, 290)]
    jobs = [_job(run, case) | {"fromReturns": True} for case in monthly]
    label = "the paper's model on FF48 by the month, 29 periods; 290"
    grid = [_job(run, FF48, "grid")]
    (one,), (every,) = run.ask(grid, java_side.ONE_THREAD), run.ask(grid)
    if one["objectives"] != every["objectives"]:
        raise SystemExit("the grid's results depend on the number of threads")
    times = [shown(every["seconds"]), shown(one["seconds"])]
    gain = f"{one['seconds'] / every['seconds']:.1f}"
    return [
        run.growth(label, jobs, java_side.ONE_THREAD),
        ["a 20 by 20 grid on FF48-30y, all threads; one", *times, gain],
    ]


def first_calls(run: Run) -> None:
    rows = []
    for case in (FF48, *GROUPS["large"]):
        answers = [run.ask([_job(run, case, "first")], SMALL_HEAP)[0] for _ in range(run.repeats)]
        seconds, heap, process = (
            statistics.median(own[key] for own in answers)
            for key in ("seconds", "heap", "resident")
        )
        rows.append([case.name, shown(seconds), f"{heap:.0f}", f"{process:.0f}"])
    table("first call", ["in a 256 MB heap", "ms", "peak heap, MB", "peak process, MB"], rows)


def others(run: Run) -> None:
    """Times the Java solvers that are too slow to repeat."""
    rows = []
    for case in GROUPS["paper"]:
        programme = programmes.portfolio(case, case.returns(run.data), False, True)
        matrices = {name: sparse.coo_matrix(getattr(programme, name)) for name in "pag"}
        plain = {
            name: [m.row.tolist(), m.col.tolist(), m.data.tolist()] for name, m in matrices.items()
        }
        plain |= {
            "q": programme.q.tolist(),
            "b": programme.b.tolist(),
            "signed": (programme.lower == 0).tolist(),
        }
        (own,) = run.ask([_job(run, case, "others") | {"programme": plain, "limit": run.limit}])
        rows.append([case.name, *(own[name] for name in [*PAPER_SOLVERS, "ojAlgo"])])
    table("others", ["ms (error of the objective)", *PAPER_SOLVERS, "ojAlgo"], rows)
