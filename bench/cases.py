"""The benchmark's portfolios."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]


@cache
def read_returns(file: Path, without: tuple[str, ...]) -> pd.DataFrame:
    table = pd.read_csv(file, index_col=0).drop(columns=list(without), errors="ignore")
    if "prices" in file.name:
        return table.ffill().pct_change().iloc[1:]
    return table / 100 if file.parent.name == "french" else table


@dataclass(frozen=True)
class Case:
    """A plan in the paper's model.

    `cap` bounds each weight, and `sector` each run of eight assets; both need `long`. `gross` caps
    the summed absolute weights. With `factors` the covariance has so many principal components.
    """

    name: str
    file: str
    start: str
    periods: int
    window: int
    every: int
    tau1: float
    tau2: float
    without: tuple[str, ...] = ()
    long: bool = False
    cap: float | None = None
    sector: float | None = None
    gross: float | None = None
    factors: int = 0

    def returns(self, data: Path) -> Array:
        """Returns the rows from the first window to the first date of the last period."""
        table = read_returns(data / self.file, self.without)
        labels = list(table.index.astype(str))
        first = labels.index(self.start) if self.start in labels else None
        first = first or next(k for k, label in enumerate(labels) if label >= self.start)
        last = first + (self.periods - 1) * self.every
        return np.array(table.iloc[first - self.window : last + 1], dtype=np.float64, order="C")

    def windows(self, returns: Array) -> list[Array]:
        return [returns[j * self.every :][: self.window] for j in range(self.periods)]

    def at(self, tau1: float, tau2: float) -> Case:
        return replace(self, name=f"{self.name}, τ {tau1:g} {tau2:g}", tau1=tau1, tau2=tau2)


FF48 = Case("FF48-30y", "french/ff48_equal_weighted_201507.csv", "198507", 29, 120, 12, 1e-2, 1e-2)
FF100 = replace(
    FF48,
    name="FF100-30y",
    file="french/100_Portfolios_10x10_VW_202303.csv",
    tau2=1e-3,
    without=("ME7 BM10", "ME10 BM8", "ME10 BM9", "BIG HiBM"),
)
ES50 = Case("ES50-Q", "stocks/eurostoxx50_daily_prices.csv", "2009-01-01", 21, 260, 65, 1e-3, 1e-4)
DOW = Case("Dow-28", "stocks/bruni_DowJones_weekly.csv", "T300", 20, 156, 26, 1e-3, 1e-3)
SP500 = "stocks/sp500_daily_returns_2007_2016.csv.gz"
NASDAQ = "stocks/nasdaq_weekly_prices_2003_2008.csv.gz"

GROUPS = {
    "paper": [
        replace(FF48, name="FF48-10y", start="200507", periods=9),
        replace(FF48, name="FF48-20y", start="199507", periods=19),
        FF48,
        replace(FF100, name="FF100-10y", start="200507", periods=9, tau1=1e-3, tau2=1e-4),
        replace(FF100, name="FF100-20y", start="199507", periods=19, tau1=1e-3, tau2=1e-4),
        FF100,
        replace(ES50, name="ES50-A", periods=5, every=260),
        ES50,
    ],
    "penalties": [
        *(FF48.at(tau, tau) for tau in (1e-6, 1e-5, 1e-4, 1e-3, 1e-1)),
        *(FF48.at(*taus) for taus in ((1e-3, 1e-4), (1e-6, 1e-1), (1e-1, 1e-6))),
    ],
    # The solver's constants were chosen without these.
    "held-out": [
        *(DOW.at(tau, tau) for tau in (1e-6, 1e-4, 1e-3, 1e-1)),
        *(
            replace(FF48, name="FF48-1980", start="198001", periods=15).at(t, t)
            for t in (1e-5, 3e-3)
        ),
        *(
            replace(FF100, name="FF100-2008", start="200801", periods=14).at(t, t)
            for t in (1e-6, 1e-2)
        ),
        replace(ES50, name="ES50-2011", start="2011-03-01", periods=24, every=21).at(1e-5, 1e-4),
    ],
    "limits": [
        replace(FF48, name="FF48-30y long-only", long=True),
        replace(FF48, name="FF48-30y at most 10%", long=True, cap=0.1),
        replace(FF48, name="FF48-30y sectors at most 25%", long=True, sector=0.25),
        replace(FF100, name="FF100-30y both", long=True, cap=0.1, sector=0.25),
        replace(ES50, name="ES50-Q both", long=True, cap=0.1, sector=0.25),
    ],
    "130-30": [
        Case(
            name, file, start, periods, window, every, 0, 1e-6, ("USDOLLAR",), gross=1.6, factors=k
        )
        for name, file, start, periods, window, every, k in (
            ("130/30, 431 stocks, 4 periods", SP500, "2016-01-04", 4, 504, 21, 15),
            ("130/30, 2,196 stocks, 1 period", NASDAQ, "2007-03-05", 1, 104, 4, 5),
            ("130/30, 2,196 stocks, 4 periods", NASDAQ, "2007-03-05", 4, 104, 4, 5),
        )
    ],
    "large": [
        Case("SP500-Q", SP500, "2008-01-04", 35, 252, 63, 1e-4, 1e-4, ("USDOLLAR",)),
        Case("NASDAQ-Q", NASDAQ, "2005-03-07", 12, 104, 13, 1e-3, 1e-3),
    ],
}
