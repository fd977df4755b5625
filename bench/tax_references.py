"""Writes SCIP's proven optima for small taxable accounts, over one period and over several."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

import estimates
from tax_programmes import Account, Lots, by_scip
from weight_references import dated, write

ASSETS, WINDOW, GAMMA, PRICE = 5, 30, 60, 100
DATES = pd.date_range(end="2021-09-15", periods=WINDOW, freq="7D")
# None of these is within a few days of a wash sale's end or of a year on any period's date.
AGES = (7, 21, 98, 252, 343, 504)


def case(seed: int, window: Any) -> dict[str, Any]:
    random = np.random.default_rng(seed)
    periods, every = [(1, 4), (2, 2), (4, 2), (3, 26)][seed % 4]
    asset = np.repeat(np.arange(ASSETS), 2)
    age = np.concatenate([random.choice(AGES, 2, replace=False) for _ in range(ASSETS)])
    shares = random.integers(10, 400, len(asset))
    cost = np.round(PRICE * random.uniform(0.6, 1.25, len(asset)), 2)
    wealth = float(PRICE * shares.sum())
    cap = [None, 0, 1000][seed % 3]
    days = tuple(7 * every * j for j in range(periods))
    account = Account(
        Lots(asset, PRICE * shares / wealth, 1 - cost / PRICE, age),
        estimates.estimate(window, "sample", 0).times(GAMMA * every),
        1e-3,
        days,
        tuple((DATES[-1] + pd.Timedelta(days=day)).year for day in days),
        None if cap is None else cap / wealth,
        0.3 if seed % 5 == 0 else 1,
        seed % 7 < 2,
    )
    _, value, proven = by_scip(account, 600)
    if not proven:
        raise SystemExit(f"SCIP did not prove the account of seed {seed}")
    settings = {"planAhead": periods, "every": every, "cap": cap, "worth": account.worth}
    lots = np.c_[asset, age, shares, cost].tolist()
    return settings | {"fifo": account.fifo, "lots": lots, "value": value}


def main() -> None:
    random = np.random.default_rng(24)
    window = np.round(random.normal(0, 0.02, (WINDOW, ASSETS + 1)), 4)
    window = np.round(window[:, 1:] + window[:, :1], 4)
    cases = [case(seed, window) for seed in range(40)]
    write("tax-optima.json", {"returns": dated(DATES, window), "cases": cases})


if __name__ == "__main__":
    main()
