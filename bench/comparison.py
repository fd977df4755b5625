"""Times cases beside the fastest peer, and prints tables."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import java_side
import peers

Attempts = Iterable[tuple[str, peers.Attempt]]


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


def spread(ratios: list[float]) -> str:
    """Shows the median, and the range if there are several."""
    ends = f" ({min(ratios):,.1f} to {max(ratios):,.1f})" if len(ratios) > 1 else ""
    return f"{statistics.median(ratios):,.1f}{ends}"


@dataclass(frozen=True)
class Entry:
    """A case, with its job for Java and the ways of the peers."""

    name: str
    job: dict[str, Any]
    attempts: Callable[[], Attempts]


@dataclass
class Run:
    data: Path
    limit: float
    long_limit: float
    repeats: int
    java: list[str]
    ratios: dict[str, float] = field(default_factory=dict)

    def ask(self, jobs: list[dict[str, Any]], *options: str) -> list[dict[str, Any]]:
        return java_side.ask(jobs, *self.java, *options)

    def compare(self, title: str, entries: list[Entry], *options: str, large: bool = False) -> None:
        """The first repeat finds each case's fastest peer, and the others time only that one."""
        limit = self.long_limit if large else self.limit
        winners: list[list[peers.Winner]] = [[] for _ in entries]
        ours: list[list[float]] = [[] for _ in entries]
        for _ in range(self.repeats):
            answers = self.ask([entry.job for entry in entries], java_side.ONE_THREAD, *options)
            # Entries with the very same ways are one problem, on which the peers are timed once.
            timed: dict[Callable[[], Attempts], tuple[float, peers.Winner]] = {}
            for entry, own, times, found in zip(entries, answers, ours, winners):
                times.append(own["seconds"])
                ways = [(found[0].peer, found[0].attempt)] if found else entry.attempts()
                if found and math.isinf(found[0].seconds):
                    found.append(found[0])
                elif entry.attempts in timed:
                    optimum, won = timed[entry.attempts]
                    if not math.isclose(own["objective"], optimum, rel_tol=peers.AGREEMENT):
                        raise SystemExit(f"{entry.name}: the same problem had another objective")
                    found.append(won)
                else:
                    found.append(peers.fastest(ways, own["objective"], limit, large))
                    timed[entry.attempts] = own["objective"], found[-1]
                if math.isnan(found[-1].seconds):
                    raise SystemExit(f"{entry.name}: no peer agrees with Fusefolio's objective")
        rows, by_case = [], []
        for entry, times, found in zip(entries, ours, winners):
            by_case.append([min(won.seconds, limit) / own for won, own in zip(found, times)])
            self.ratios[entry.name] = statistics.median(by_case[-1])
            theirs = statistics.median(won.seconds for won in found)
            peer, over = ("", "over ") if math.isinf(theirs) else (f"{found[0].peer} ", "")
            cells = [shown(statistics.median(times)), peer + shown(theirs)]
            rows.append([entry.name, *cells, over + spread(by_case[-1])])
        table(title, ["ms", "SBSA", "fastest peer", "times faster"], rows)
        means = [statistics.geometric_mean(ratios) for ratios in zip(*by_case)]
        least = min(self.ratios[entry.name] for entry in entries)
        print(f"\nGeometric mean {spread(means)}, least {least:.1f}.")

    def growth(self, label: str, jobs: list[dict[str, Any]], *options: str) -> list[str]:
        """Returns a row with the times of a small and a large job, and their ratio."""
        pairs = [[own["seconds"] for own in self.ask(jobs, *options)] for _ in range(self.repeats)]
        times = [shown(statistics.median(column)) for column in zip(*pairs)]
        return [label, *times, spread([large / small for small, large in pairs])]
