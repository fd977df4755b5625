"""Times Fusefolio beside its peers in one run, and prints the tables of docs/performance.md."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import counts
import decisions
import general
import java_side
import machine
import paper
import scenarios
import taxes
from cases import GROUPS
from comparison import Entry, Run, table
from fusefolio_launcher.jvm import VECTOR_API
from fusefolio_launcher.system import ROOT


def _problems(title: str, names: list[str], run: Run) -> None:
    entries = [
        Entry(
            name,
            {"job": "problem", "name": name, "data": str(run.data)},
            partial(general.attempts, name, run.data),
        )
        for name in names
    ]
    run.compare(title, entries)


def _image(run: Run) -> None:
    values = java_side.stored("image", general.image())
    job = {"job": "image", "values": values, "tau": general.IMAGE_PENALTY}
    entry = Entry("image", job, partial(general.attempts, "image", run.data))
    run.compare("image", [entry], large=True)


def _scaling(run: Run) -> None:
    chains: list[dict[str, Any]] = [
        {"job": "chain", "values": java_side.stored(f"chain{n}", general.chain(n))}
        | {"taus": general.CHAIN_PENALTIES}
        for n in (100_000, 1_000_000)
    ]
    rows = [*decisions.growth(run), *paper.growth(run)]
    rows.append(run.growth("a chain of 100,000 points; of 1,000,000", chains, "-Xmx2g"))
    table("scaling", ["ms", "first", "second", "ratio"], rows)


SECTIONS: dict[str, Callable[[Run], None]] = {
    "mandates": decisions.references,
    "backtest": decisions.backtest,
    "study": decisions.study,
    "universe": decisions.universe,
    "orders": decisions.orders,
    "scenarios": scenarios.section,
    "taxes": taxes.section,
    **{group: partial(paper.portfolios, group) for group in GROUPS},
    "general": partial(_problems, "general", general.REFERENCE),
    "sparse": partial(_problems, "sparse", general.SPARSE),
    "image": _image,
    "scaling": _scaling,
    "first": paper.first_calls,
    "start": machine.start,
    "kernel": machine.first_in_the_kernel,
    "others": paper.others,
    "kernels": machine.kernels,
    "cliffs": decisions.cliffs,
    "few": counts.beside_scip,
    "tracking": counts.out_of_sample,
    "few-backtest": counts.backtest,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"default: all of {', '.join(SECTIONS)}")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--limit", type=float, default=3, help="seconds for a peer's solve")
    parser.add_argument("--long-limit", type=float, default=30, help="the same on large cases")
    parser.add_argument("--repeats", type=int, default=1, help="runs to take the median of")
    parser.add_argument("--stock", action="store_true", help="a stock JVM, which is the default")
    parser.add_argument("--vector", action="store_true", help="turn the Vector API on")
    parser.add_argument("--chart", type=Path, help="draw the ratios into this PNG file")
    options = parser.parse_args()
    if not options.data.is_dir() or set(options.sections) - set(SECTIONS) or options.repeats < 1:
        parser.error("give a folder of data, known sections and at least one repeat; see --help")
    java = [VECTOR_API] if options.vector and not options.stock else []
    run = Run(options.data.resolve(), options.limit, options.long_limit, options.repeats, java)
    for section in options.sections or SECTIONS:
        SECTIONS[section](run)
    if options.chart:
        run.ask([{"job": "chart", "file": str(options.chart.resolve()), "ratios": run.ratios}])


if __name__ == "__main__":
    main()
