"""Writes the weights that skfolio gives for the benchmarks' rules, on the shared stocks.

Only weights are written: the returns and the assets' names stay out of the repository.
"""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd
from skfolio.cluster import HierarchicalClustering, LinkageMethod
from skfolio.distance import CovarianceDistance
from skfolio.moments import EmpiricalCovariance, LedoitWolf
from skfolio.optimization import (
    HierarchicalRiskParity,
    InverseVolatility,
    MaximumDiversification,
    RiskBudgeting,
)
from skfolio.prior import EmpiricalPrior
from skfolio.seriation import HierarchicalSeriation

from fusefolio_launcher.system import ROOT
from weight_references import write

STOCKS = ROOT.parent / "shared" / "data" / "stocks" / "sp500_daily_returns_2007_2016.csv.gz"
WINDOW = 252
TIGHT = {"tol_gap_abs": 1e-13, "tol_gap_rel": 1e-13, "tol_feas": 1e-13}
GROUP_BUDGETS = np.array([5, 3, 1, 1])

# So many of the first stocks, the row after the window, and whether the covariance is shrunk.
CASES = [(30, 252, False), (30, 504, False), (30, 1512, True), (100, 2268, False), (431, 756, True)]


def rules(assets: int, shrunk: bool) -> dict[str, Any]:
    """Asset i has the budget 1 + i mod 5, and is in the group min(i mod 7, 3)."""
    estimator = LedoitWolf() if shrunk else EmpiricalCovariance()
    prior = {"prior_estimator": EmpiricalPrior(covariance_estimator=estimator)}
    places = np.arange(assets)
    groups = np.minimum(places % 7, 3)

    def budgeted(budgets: Any) -> Any:
        return RiskBudgeting(risk_budget=budgets / budgets.mean(), solver_params=TIGHT, **prior)

    def hierarchical(reordered: bool) -> Any:
        tree = HierarchicalClustering(linkage_method=LinkageMethod.SINGLE)
        order = HierarchicalSeriation(
            hierarchical_clustering_estimator=tree, optimal_ordering=reordered
        )
        # By default the tree comes from the sample's correlations, whatever the covariance.
        distance = CovarianceDistance(covariance_estimator="precomputed") if shrunk else None
        return HierarchicalRiskParity(
            seriation_estimator=order, distance_estimator=distance, **prior
        )

    return {
        "byAsset": budgeted(1 + places % 5),
        "byGroup": budgeted((GROUP_BUDGETS / np.bincount(groups))[groups]),
        "inverseVolatility": InverseVolatility(**prior),
        "maximumDiversification": MaximumDiversification(solver_params=TIGHT, **prior),
        "hierarchical": hierarchical(reordered=False),
        "hierarchicalReordered": hierarchical(reordered=True),
    }


def case(returns: Any, assets: int, row: int, shrunk: bool) -> dict[str, Any]:
    window = returns.iloc[row - WINDOW : row, :assets]
    weights = {
        name: rule.fit(window).weights_.round(15).tolist()
        for name, rule in rules(assets, shrunk).items()
    }
    return {"assets": assets, "row": row, "shrunk": shrunk, **weights}


def write_cases(name: str, of_case: Callable[..., dict[str, Any]], cases: Iterable[Any]) -> None:
    """Gives the stocks' returns and each case's settings to a function, and stores its answers."""
    if not STOCKS.exists():
        print(f"{STOCKS} is absent, so {name} stays as it is.", file=sys.stderr)
        return
    # Clarabel warns when it stops short of tolerances as tight as these.
    warnings.simplefilter("ignore", UserWarning)
    returns = pd.read_csv(STOCKS, index_col=0, parse_dates=True)
    write(name, {"cases": [of_case(returns, *own) for own in cases]})


def main() -> None:
    write_cases("rule-references.json", case, CASES)


if __name__ == "__main__":
    main()
