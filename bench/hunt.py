"""Draws the seeded random mandates of the hunt for cliffs."""

from __future__ import annotations

import random

from cases import NASDAQ
from mandates import USUAL, Mandate

# The most assets times periods, which keeps a peer within seconds.
MOST_VARIABLES = 9000
MOST_WITH_WINDOW_AS_RISK = 1800


def _market(draw: random.Random) -> Mandate:
    if draw.random() < 0.7:
        return {
            "assets": draw.choice([10, 30, 60, 100, 200, 431]),
            "lastDate": f"{draw.randint(2009, 2016)}-{draw.randint(3, 12):02}-15",
            "window": draw.choice([63, 252, 504]),
            "rebalanceEvery": draw.choice([1, 5, 21, 63]),
        }
    return {
        "file": NASDAQ,
        "assets": draw.choice([50, 300, 1000, 2196]),
        "lastDate": f"{draw.randint(2006, 2007)}-{draw.randint(1, 12):02}-15",
        "window": draw.choice([52, 104]),
        "rebalanceEvery": draw.choice([1, 4, 13]),
    }


def _limits(draw: random.Random, assets: int, held: int) -> Mandate:
    cap = min(1, draw.choice([1.5, 3, 10]) / held)
    book = draw.choice(["long", "long", "capped", "capped", "130/30", "short", "free"])
    limits: Mandate = {}
    if book != "free":
        limits["bounds"] = {"long": [0, 1], "capped": [0, cap]}.get(book, [-cap, cap])
    if book == "130/30":
        limits["maxGross"] = 1.6
    if book in ("130/30", "short") and draw.random() < 0.5:
        limits["borrow"] = 0.002
    for name, chance, values in (
        ("groups", 0.5, [[0.05, 0.15], [0.09, 0.11], [0, 0.2]]),
        ("maxTurnover", 0.25, [0.02, 0.1, 0.5]),
        ("unsold", 0.1, [assets // 10, assets // 2]),
        ("volume", 0.15, [0.1, 10]),
    ):
        if draw.random() < chance:
            limits[name] = draw.choice(values)
    return limits


def mandate(seed: int) -> Mandate:
    draw = random.Random(seed)
    drawn = {key: value for key, value in USUAL.items() if key not in ("bounds", "groups")}
    drawn |= _market(draw)
    assets = drawn["assets"]
    kind = draw.choice(["factors", "factors", "ledoitWolf", "sample"])
    most = MOST_VARIABLES if kind == "factors" else MOST_WITH_WINDOW_AS_RISK
    held = max(10, draw.choice([assets, assets // 4, min(assets, 100)]) // 10 * 10)
    drawn |= {
        "name": f"seed {seed}",
        "covariance": kind,
        "factors": min(assets // 3, draw.choice([3, 15, 40])),
        "planAhead": draw.choice([p for p in (1, 2, 4, 12, 26) if p == 1 or p * assets <= most]),
        "objective": draw.choice(["maximizeUtility", "maximizeUtility", "minimizeRisk"]),
        "gamma": draw.choice([1, 5, 20, 100]),
        "shrunk": draw.choice([0.5, 0.9]),
        "decay": draw.choice([0.5, 0.9, 1]),
        "costBp": draw.choice([0, 1, 5, 20]),
        "startsInFirst": held,
    }
    if draw.random() < 0.25:
        drawn |= {"trackEqualWeights": True, "gamma": 20 * drawn["gamma"]}
    return drawn | _limits(draw, assets, held)
