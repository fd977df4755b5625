"""Writes what perfattr, skfolio, holdout and SciPy say of attribution, luck and signals."""

from __future__ import annotations

from typing import Any

import holdout
import numpy as np
import pandas as pd
import perfattr
from scipy.stats import spearmanr
from skfolio.attribution import predicted_factor_attribution, realized_factor_attribution
from skfolio.measures import deflated_sharpe_ratio
from sklearn.linear_model import LinearRegression

from weight_references import dated, write

WINDOW, EVERY, PERIODS, ASSETS = 10, 5, 16, 6
GROUPS = ["A", "A", "B", "B", "B", "C"]
NAMES = [f"Asset {i + 1}" for i in range(ASSETS)]
FACTORS = ["Factor 1", "Factor 2"]


def drifted(weights: Any, returns: Any) -> Any:
    """Each row's weights, when a list of them is restored every few rows."""
    grown = (1 + returns).groupby(np.arange(len(returns)) // EVERY).cumprod() / (1 + returns)
    worth = grown * np.repeat(weights, EVERY, axis=0)
    return worth.div(worth.sum(axis=1), axis=0)


def brinson(sides: list[Any], returns: Any, names: list[str], method: Any) -> Any:
    """Returns perfattr's linked effects of the assets, pooled under some names."""
    frames = []
    for weights in sides:
        held = weights.T.groupby(names).sum().T
        earned = (weights * returns).T.groupby(names).sum().T / held
        rows = [
            (date, date, name, held.at[date, name], earned.at[date, name])
            for date in held.index
            for name in held.columns
        ]
        columns = ["from_date", "thru_date", "identifier", "weight", "return"]
        frames.append(pd.DataFrame(rows, columns=columns))
    prepared = perfattr.prepare_attribution(*frames)
    return perfattr.calculate_attribution(
        prepared.portfolio,
        prepared.benchmark,
        method=method,
        effect_linking_method=perfattr.EffectLinkingMethod.FRONGELLO,
    ).overall_detail.set_index("identifier")


def by_factor(model: dict[str, Any], sides: list[Any], returns: Any) -> dict[str, Any]:
    exposures, specific = np.array(model["exposures"]), np.array(model["specific"])
    fit = LinearRegression(fit_intercept=False).fit(exposures, returns.T, 1 / specific)
    active = (sides[0] - sides[1]).to_numpy()
    plan, benchmark = ((side * returns).sum(axis=1).to_numpy() for side in sides)
    names = {"asset_names": NAMES, "factor_names": FACTORS}
    realised = realized_factor_attribution(
        weights=active,
        factor_returns=fit.coef_,
        portfolio_returns=plan - benchmark,
        exposures=exposures,
        idio_returns=returns.to_numpy() - fit.coef_ @ exposures.T,
        **names,
    )
    planned = [
        predicted_factor_attribution(own, exposures, model["covariance"], specific, **names)
        for own in active[::EVERY]
    ]
    variances = np.array([own.total.vol**2 for own in planned])
    linked, grown = np.zeros(len(FACTORS)), 1.0
    for earned, own, theirs in zip(active @ exposures * fit.coef_, plan, benchmark):
        linked, grown = linked * (1 + theirs) + grown * earned, grown * (1 + own)
    shares = [own.factors.pct_total_variance for own in planned]
    return {
        "factors": linked.tolist(),
        "factorRisks": realised.factors.pct_total_variance.tolist(),
        "plannedRisks": np.average(shares, axis=0, weights=variances).tolist(),
    }


def attribution(random: np.random.Generator) -> dict[str, Any]:
    dates = pd.bdate_range("2020-11-02", periods=WINDOW + EVERY * PERIODS)
    common = random.normal(0.001, 0.01, (len(dates), 1))
    returns = pd.DataFrame(common + random.normal(0, 0.01, (len(dates), ASSETS)), dates).round(5)
    earned, closes = returns.iloc[WINDOW:], dates[WINDOW - 1 : -1 : EVERY]
    lists = [random.multinomial(58, np.ones(ASSETS) / ASSETS, PERIODS) + 1.0 for _ in range(2)]
    lists[0] += [-16, 16, 0, 0, 0, 0]
    sides = [drifted(own / 64, earned) for own in lists]
    model = {
        "exposures": np.c_[random.uniform(0.5, 1.5, ASSETS), random.normal(size=ASSETS)].tolist(),
        "covariance": [[1e-4, 1e-5], [1e-5, 2e-5]],
        "specific": random.uniform(5e-5, 2e-4, ASSETS).tolist(),
    }
    methods = perfattr.AttributionMethod
    groups = brinson(sides, earned, GROUPS, methods.BRINSON_FACHLER_TWO_EFFECT)
    assets = brinson(sides, earned, NAMES, methods.BRINSON_HOOD_BEEBOWER_TWO_EFFECT)
    periods = (1 + earned).groupby(np.arange(len(earned)) // EVERY).prod().to_numpy()
    coefficients = [
        np.mean([spearmanr(own, later)[0] for own, later in zip(lists[1], periods[ahead:])])
        for ahead in range(3)
    ]
    return {
        "returns": dated(dates, returns.to_numpy()),
        "plan": dated(closes, lists[0] / 64),
        "benchmark": dated(closes, lists[1] / 64),
        "groups": GROUPS,
        "allocation": groups["linked_allocation_effect"].tolist(),
        "selection": groups["linked_selection_effect"].tolist(),
        "assets": assets["linked_total_effect"].tolist(),
        "coefficients": coefficients,
        **model,
        **by_factor(model, sides, earned),
    }


def luck(random: np.random.Generator, rows: int, trials: int, edge: float) -> dict[str, Any]:
    """Each trial holds one asset, of which the first has an edge."""
    returns = 0.01 * random.standard_t(5, (WINDOW + rows, trials))
    returns[:, 0] += edge
    returns = returns.round(5)
    earned = returns[WINDOW:]
    ratios = earned.mean(axis=0) / earned.std(axis=0, ddof=1)
    return {
        "returns": returns.tolist(),
        "deflated": deflated_sharpe_ratio(earned[:, ratios.argmax()], ratios),
        "overfitting": holdout.probability_of_backtest_overfitting(earned).pbo,
    }


def main() -> None:
    random = np.random.default_rng(23)
    cases = [luck(random, 160, 8, 0), luck(random, 203, 5, 0.003)]
    write("research-references.json", {"attribution": [attribution(random)], "luck": cases})


if __name__ == "__main__":
    main()
