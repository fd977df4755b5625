"""Times skfolio's walk forward on the least CVaR for the job on standard input, less imports."""

from __future__ import annotations

import json
import math
import sys
import time
from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from skfolio import RiskMeasure
from skfolio.model_selection import WalkForward, cross_val_predict
from skfolio.optimization import MeanRisk

SOLVERS = ("CLARABEL", "HIGHS")
TRIAL_WINDOWS = 2

# A run that would be longer than the first is thinned to about the second.
MOST_SECONDS = 60
SAMPLE_SECONDS = 15


class Thinned(WalkForward):  # type: ignore[misc, unused-ignore]
    """Keeps only every so many of the windows."""

    stride = 1

    def split(self, *data: Any, **named: Any) -> Iterator[Any]:
        return islice(super().split(*data, **named), 0, None, self.stride)


def walk(job: dict[str, Any], returns: Any, solver: str, stride: int) -> dict[str, Any]:
    """Returns the weights of the windows that it took, and the seconds scaled to all of them."""
    began = time.perf_counter()
    windows = Thinned(train_size=job["window"], test_size=job["rebalanceEvery"])
    windows.stride = stride
    model = MeanRisk(risk_measure=RiskMeasure.CVAR, cvar_beta=job["level"], solver=solver)
    result: Any = cross_val_predict(model, returns, cv=windows)
    seconds = (time.perf_counter() - began) * job["decisions"] / len(result)
    weights = [portfolio.weights.tolist() for portfolio in result]
    return {"solver": solver, "stride": stride, "seconds": seconds, "weights": weights}


def main() -> None:
    job = json.load(sys.stdin)
    rows = np.fromfile(job["returns"]["file"], ">f8").astype(float)
    returns = pd.DataFrame(rows.reshape(-1, job["returns"]["columns"])).add_prefix("asset ")
    few = math.ceil(job["decisions"] / TRIAL_WINDOWS)
    trials = [walk(job, returns, solver, few) for solver in SOLVERS]
    best = min(trials, key=lambda trial: trial["seconds"])
    stride = math.ceil(best["seconds"] / SAMPLE_SECONDS) if best["seconds"] > MOST_SECONDS else 1
    print(json.dumps(walk(job, returns, best["solver"], stride)))


if __name__ == "__main__":
    main()
