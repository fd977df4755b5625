"""The benchmark's portfolios, and their moments as pandas and NumPy compute them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Case:
    name: str
    file: str
    start: str
    periods: int
    window: int
    every: int
    tau1: float
    tau2: float
    without: tuple[str, ...] = ()

    def returns(self, data: Path) -> Array:
        """Returns the rows from the first window to the first date of the last period."""
        table = pd.read_csv(data / self.file, index_col=0).drop(columns=list(self.without))
        if "prices" in self.file:
            table = table.ffill().pct_change().iloc[1:]
        elif self.file.startswith("french"):
            table = table / 100
        first = int(table.index.astype(str).searchsorted(self.start))
        last = first + (self.periods - 1) * self.every
        return np.array(table.iloc[first - self.window : last + 1], dtype=np.float64)

    def windows(self, returns: Array) -> list[Array]:
        return [returns[j * self.every :][: self.window] for j in range(self.periods)]


FF48 = Case("FF48-30y", "french/ff48_equal_weighted_201507.csv", "198507", 29, 120, 12, 1e-2, 1e-2)
FF100 = replace(
    FF48,
    name="FF100-30y",
    file="french/100_Portfolios_10x10_VW_202303.csv",
    tau2=1e-3,
    without=("ME7 BM10", "ME10 BM8", "ME10 BM9", "BIG HiBM"),
)
ES50 = Case("ES50-Q", "stocks/eurostoxx50_daily_prices.csv", "2009-01-01", 21, 260, 65, 1e-3, 1e-4)

PAPER = [
    replace(FF48, name="FF48-10y", start="200507", periods=9),
    replace(FF48, name="FF48-20y", start="199507", periods=19),
    FF48,
    replace(FF100, name="FF100-10y", start="200507", periods=9, tau1=1e-3, tau2=1e-4),
    replace(FF100, name="FF100-20y", start="199507", periods=19, tau1=1e-3, tau2=1e-4),
    FF100,
    replace(ES50, name="ES50-A", periods=5, every=260),
    ES50,
]
