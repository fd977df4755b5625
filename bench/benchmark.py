"""Times Fusefolio beside its peers in one run, and prints the tables of docs/performance.md."""

from __future__ import annotations

import argparse
import math
import statistics
import subprocess
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from scipy import sparse

import general
import java_side
import peers
import programmes
from cases import FF48, GROUPS, Array, Case
from fusefolio_launcher.system import ROOT

SECTIONS = [*GROUPS, "general", "scaling", "others", "kernels"]
PEERS = ["PIQP", "Clarabel", "OSQP"]
PAPER_SOLVERS = ["PAPER_SBSA", "PAPER_SBSA_LSA", "PAPER_SB"]
ONE_THREAD = "-Dfusefolio.threads=1"
SMALL_HEAP = "-Xmx256m"

# Up to this many assets, whole covariances can serve a peer better than the factor form.
MOST_DENSE_ASSETS = 1000


def shown(seconds: float) -> str:
    if math.isnan(seconds):
        return "missed"
    if math.isinf(seconds):
        return "limit"
    return f"{1e3 * seconds:,.0f}" if seconds >= 0.1 else f"{1e3 * seconds:.3g}"


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n### {title}\n")
    for cells in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(cells)} |", flush=True)


def market(assets: int, periods: int) -> dict[str, Any]:
    return {"job": "market", "assets": assets, "periods": periods}


@dataclass
class Run:
    data: Path
    limit: float
    long_limit: float
    ratios: dict[str, float] = field(default_factory=dict)

    def job(self, case: Case, kind: str = "plan") -> dict[str, Any]:
        returns = java_side.stored(case.name.replace("τ", "tau"), case.returns(self.data))
        return {**asdict(case), "job": kind, "returns": returns}

    def attempts(self, case: Case, group: str) -> Iterator[tuple[str, peers.Attempt]]:
        returns: Array = case.returns(self.data)
        large = group == "large"
        if large and returns.shape[1] <= MOST_DENSE_ASSETS:
            dense = programmes.portfolio(case, returns, False, True)
            yield "PIQP", partial(peers.piqp_solve, dense, "sparse_ldlt_ineq_cond")
        for one_sided in (True,) if large else (True, False):
            programme = programmes.portfolio(case, returns, large, one_sided)
            for back_end in ("sparse_ldlt",) if large else ("sparse_ldlt", "sparse_ldlt_ineq_cond"):
                yield "PIQP", partial(peers.piqp_solve, programme, back_end)
            yield "Clarabel", partial(peers.clarabel_solve, programme)
            if one_sided:
                yield "OSQP", partial(peers.osqp_solve, programme)
            if one_sided and group == "paper":
                staged = programmes.by_period(programme, case.periods, returns.shape[1])
                yield "PIQP", partial(peers.piqp_solve, staged, "sparse_multistage")

    def ratio(self, name: str, own: float, times: dict[str, float], limit: float) -> str:
        """Notes the fastest peer's time over ours. If none finished, that is a lower bound."""
        finished = [seconds for seconds in times.values() if math.isfinite(seconds)]
        if not finished and not any(map(math.isinf, times.values())):
            raise SystemExit(f"{name}: no peer agrees with Fusefolio's objective")
        self.ratios[name] = min(finished, default=limit) / own
        return f"{'' if finished else 'over '}{self.ratios[name]:,.1f}"

    def summarise(self, names: list[str]) -> None:
        ratios = [self.ratios[name] for name in names]
        print(f"\nGeometric mean {statistics.geometric_mean(ratios):.1f}, least {min(ratios):.1f}.")

    def portfolios(self, group: str) -> None:
        cases, large = GROUPS[group], group == "large"
        limit = self.long_limit if large else self.limit
        jobs = [self.job(case) for case in cases]
        heap = [SMALL_HEAP] if large else []
        single = java_side.ask(jobs, ONE_THREAD, *heap)
        every = java_side.ask(jobs, *heap) if group in ("paper", "large") else None
        rows = []
        for k, (case, own) in enumerate(zip(cases, single)):
            times = peers.best_times(self.attempts(case, group), own["objective"], limit, large)
            ours = own["fromReturns" if large else "seconds"]
            row = [case.name, shown(ours), *(shown(times[peer]) for peer in PEERS)]
            row.append(self.ratio(case.name, ours, times, limit))
            rows.append(
                row + ([shown(own["fromReturns"]), shown(every[k]["fromReturns"])] if every else [])
            )
        more = ["from returns, one thread", "all threads"] if every else []
        table(group, ["ms", "SBSA", *PEERS, "times faster", *more], rows)
        self.summarise([case.name for case in cases])

    def general(self) -> None:
        jobs: list[dict[str, Any]] = [
            {"job": "problem", "name": name, "data": str(self.data)} for name in general.REFERENCE
        ]
        image = java_side.stored("image", general.image())
        picture = {"job": "image", "name": "image", "values": image, "tau": general.IMAGE_PENALTY}
        # In one JVM, the image would use up the others' time for warming.
        answers = java_side.ask(jobs, ONE_THREAD) + java_side.ask([picture], ONE_THREAD)
        rows = []
        for job, own in zip([*jobs, picture], answers):
            name, large = job["name"], job["name"] == "image"
            limit = self.long_limit if large else self.limit
            times = peers.best_times(general.attempts(name, self.data), own["objective"], limit)
            others = [shown(times[peer]) if peer in times else "" for peer in PEERS[:2]]
            ratio = self.ratio(name, own["seconds"], times, limit)
            rows.append([name, shown(own["seconds"]), *others, ratio])
        table("general", ["ms", "SBSA", *PEERS[:2], "times faster"], rows)
        self.summarise(general.REFERENCE)

    def scaling(self) -> None:
        rows: list[list[Any]] = []
        chains = [
            {"job": "chain", "values": java_side.stored(f"chain{n}", general.chain(n))}
            | {"taus": general.CHAIN_PENALTIES}
            for n in (100_000, 1_000_000)
        ]
        short, long = (own["seconds"] for own in java_side.ask(chains, "-Xmx2g"))
        rows.append(["a chain of 100,000 points; of 1,000,000", short, long, long / short])
        monthly = [replace(FF48, name=f"monthly{m}", every=1, periods=m) for m in (29, 290)]
        for label, jobs in (
            ("FF48 by the month, 29 periods; 290", [self.job(case, "held") for case in monthly]),
            ("48 generated assets, 30 periods; 300", [market(48, 30), market(48, 300)]),
            ("60 periods, 500 generated assets; 5,000", [market(500, 60), market(5000, 60)]),
        ):
            small, big = java_side.ask(jobs, ONE_THREAD, "-Xmx2g")
            held = f"{label} (holding {small['held']:.1f}; {big['held']:.1f})"
            rows.append([held, small["seconds"], big["seconds"], big["seconds"] / small["seconds"]])
        grid = [self.job(FF48, "grid")]
        (one,), (two,) = java_side.ask(grid, ONE_THREAD), java_side.ask(grid)
        if one["objectives"] != two["objectives"]:
            raise SystemExit("the grid's results depend on the number of threads")
        rows.append(
            [
                "20 by 20 grid on FF48-30y, all threads; one",
                two["seconds"],
                one["seconds"],
                one["seconds"] / two["seconds"],
            ]
        )
        first = [java_side.ask([self.job(FF48, "first")])[0] for _ in range(5)]
        attempts = [pair for pair in self.attempts(FF48, "scaling") if pair[0] == "PIQP"]
        piqp = peers.best_times(attempts, first[0]["objective"], self.limit)["PIQP"]
        cold = statistics.median(own["seconds"] for own in first)
        rows.append(
            [
                "PIQP on FF48-30y; that grid, all threads",
                piqp,
                two["seconds"],
                two["seconds"] / piqp,
            ]
        )
        rows.append(["PIQP on FF48-30y; our first call in a new JVM", piqp, cold, cold / piqp])
        cells = [[str(a), shown(b), shown(c), f"{d:.2f}"] for a, b, c, d in rows]
        table("scaling", ["ms", "first", "second", "ratio"], cells)
        memory = []
        for case in (FF48, *GROUPS["large"]):
            (own,) = java_side.ask([self.job(case, "first")], SMALL_HEAP)
            memory.append(
                [case.name, shown(own["seconds"]), f"{own['heap']:.0f}", f"{own['resident']:.0f}"]
            )
        table("first call", ["in a 256 MB heap", "ms", "peak heap, MB", "peak process, MB"], memory)

    def others(self) -> None:
        """Times the Java solvers that are too slow to repeat."""
        rows = []
        for case in GROUPS["paper"]:
            programme = programmes.portfolio(case, case.returns(self.data), False, True)
            matrices = {name: sparse.coo_matrix(getattr(programme, name)) for name in "pag"}
            plain = {
                name: [m.row.tolist(), m.col.tolist(), m.data.tolist()]
                for name, m in matrices.items()
            }
            plain |= {
                "q": programme.q.tolist(),
                "b": programme.b.tolist(),
                "signed": (programme.lower == 0).tolist(),
            }
            (own,) = java_side.ask(
                [self.job(case, "others") | {"programme": plain, "limit": self.limit}]
            )
            rows.append([case.name, *(own[name] for name in [*PAPER_SOLVERS, "ojAlgo"])])
        table("others", ["ms (error of the objective)", *PAPER_SOLVERS, "ojAlgo"], rows)

    def kernels(self) -> None:
        options = ["-f=1", "-wi=2", "-i=3", "-w=1s", "-r=1s", "-tu=us", "-bm=avgt"]
        text = subprocess.check_output(
            [*java_side.command("org.openjdk.jmh.Main"), *options], text=True
        )
        results = [line.split() for line in text[text.rindex("Benchmark ") :].splitlines()[1:]]
        table("kernels", ["JMH", "µs"], [[cells[0], cells[3]] for cells in results])


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"default: all of {', '.join(SECTIONS)}")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--limit", type=float, default=2, help="seconds for a peer's solve")
    parser.add_argument("--long-limit", type=float, default=30, help="the same on large cases")
    parser.add_argument("--chart", type=Path, help="draw the ratios into this PNG file")
    options = parser.parse_args()
    if not options.data.is_dir() or set(options.sections) - set(SECTIONS):
        parser.error(
            f"give a folder of data, and sections from {SECTIONS}; see docs/performance.md"
        )
    run = Run(options.data.resolve(), options.limit, options.long_limit)
    for section in options.sections or SECTIONS:
        if section in GROUPS:
            run.portfolios(section)
        else:
            getattr(run, section)()
    if options.chart:
        java_side.ask(
            [{"job": "chart", "file": str(options.chart.resolve()), "ratios": run.ratios}]
        )


if __name__ == "__main__":
    main()
