"""Writes skfolio's optimal values under the scenario risks, long-only, on the shared stocks.

Only values are written: the returns and the assets' names stay out of the repository.
"""

from __future__ import annotations

from typing import Any

from skfolio import RiskMeasure
from skfolio.optimization import MeanRisk, ObjectiveFunction

from rule_references import TIGHT, write_cases

LEVEL = 0.95
GAMMA = 10

# Each is under the name of our measure.
MEASURES = {
    "cvar": RiskMeasure.CVAR,
    "worstLoss": RiskMeasure.WORST_REALIZATION,
    "meanAbsoluteDeviation": RiskMeasure.MEAN_ABSOLUTE_DEVIATION,
    "semivariance": RiskMeasure.SEMI_VARIANCE,
    "cdar": RiskMeasure.CDAR,
    "maxDrawdown": RiskMeasure.MAX_DRAWDOWN,
}

# So many of the first stocks, the rows in the window, and the row after it. Neither window has a
# whole number of rows in its tail.
CASES = [(30, 504, 756), (100, 756, 2268)]


def fitted(window: Any, **settings: Any) -> Any:
    """Returns the optimal portfolio, as skfolio measures it from its weights."""
    model = MeanRisk(cvar_beta=LEVEL, cdar_beta=LEVEL, solver_params=TIGHT, **settings).fit(window)
    return model.predict(window)


def halfway(least: float, free: float) -> float:
    """Returns a limit that can be kept, and that binds."""
    return round(float(least + free) / 2, 6)


def case(returns: Any, assets: int, rows: int, row: int) -> dict[str, Any]:
    window = returns.iloc[row - rows : row, :assets]
    least = {
        name: float(getattr(fitted(window, risk_measure=measure), measure.value))
        for name, measure in MEASURES.items()
    }
    most_cvar = halfway(least["cvar"], fitted(window).cvar)
    calm = fitted(window, max_cvar=most_cvar)
    # skfolio's risk aversion weighs the whole variance, and ours half of it.
    utility = {"objective_function": ObjectiveFunction.MAXIMIZE_UTILITY, "risk_aversion": GAMMA / 2}
    most_drawdown = halfway(least["maxDrawdown"], fitted(window, **utility).max_drawdown)
    useful = fitted(window, max_max_drawdown=most_drawdown, **utility)
    return {
        "assets": assets,
        "window": rows,
        "row": row,
        "least": least,
        "underCvar": {"most": most_cvar, "variance": calm.variance},
        "underDrawdown": {
            "most": most_drawdown,
            "utility": useful.mean - GAMMA / 2 * useful.variance,
        },
    }


def main() -> None:
    write_cases("risk-references.json", case, CASES)


if __name__ == "__main__":
    main()
