"""The peers' covariances, estimated apart from Fusefolio's."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from sklearn.covariance import ledoit_wolf_shrinkage

from cases import Array


@dataclass(frozen=True)
class Risk:
    """The covariance F'F + diag(own), with a factor in each row of `loadings`."""

    loadings: Array
    own: Array

    def whole(self) -> Array:
        return self.loadings.T @ self.loadings + np.diag(self.own)

    def times(self, factor: float) -> Risk:
        return Risk(np.sqrt(factor) * self.loadings, factor * self.own)


def estimate(window: Array, kind: str, factors: int) -> Risk:
    centred = window - window.mean(axis=0)
    rows, width = centred.shape
    if kind == "ledoitWolf":
        share = ledoit_wolf_shrinkage(window)
        return Risk(centred * np.sqrt((1 - share) / rows), np.full(width, share * centred.var()))
    scaled = centred / np.sqrt(rows - 1)
    if kind == "sample":
        return Risk(scaled, np.zeros(width))
    _, sizes, directions = np.linalg.svd(scaled, full_matrices=False)
    loadings = sizes[:factors, None] * directions[:factors]
    return Risk(loadings, np.maximum(0, (scaled**2).sum(axis=0) - (loadings**2).sum(axis=0)))
