"""The problems outside finance, for the peers."""

from __future__ import annotations

import gzip
import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

import peers
from cases import Array
from programmes import Programme, smooth, with_l1

REFERENCE = ["cgh", "nile", "nile-trend", "gasoline", "gasoline-sum-zero", "haxby-face-house"]
SPARSE = ["AUG3DC", "mayonnaise", "ftse-trend"]
SIDE = 256
CHAIN_PENALTIES = (0.05, 10.0)
IMAGE_PENALTY = 0.4


def chain(size: int) -> Array:
    """Returns steps of 1,000 points under unit noise."""
    return np.arange(size) // 1000 % 3 + np.random.default_rng(1).normal(size=size)


def image() -> Array:
    """Returns a disc on a ramp, with noise."""
    row, column = np.indices((SIDE, SIDE))
    clean = (np.hypot(row - 100, column - 140) < 60) + column / SIDE
    return np.asarray(clean + np.random.default_rng(1).normal(0, 0.3, clean.shape), np.float64)


def _first(size: int) -> Any:
    return sparse.eye(size - 1, size, 1) - sparse.eye(size - 1, size)


def _forms(base: Programme, differences: Any, tau1: float, tau2: float) -> list[Programme]:
    terms = [(sparse.eye(differences.shape[1]), tau1), (differences, tau2)]
    return [with_l1(base, terms, one_sided) for one_sided in (True, False)]


def _denoising(y: Array, differences: Any, tau1: float, tau2: float) -> list[Programme]:
    base = smooth(
        sparse.eye(len(y)), -y, sparse.csc_matrix((0, len(y))), np.zeros(0), float(y @ y) / 2
    )
    return _forms(base, differences, tau1, tau2)


def _spectra(file: Path, order: int, sum_zero: bool) -> list[Programme]:
    """Regresses the first column on the others, with a variable for each residual or without."""
    table = pd.read_csv(file)
    centred = (table - table.mean()).to_numpy()
    y, x = centred[:, 0], centred[:, 1:]
    rows, size = x.shape
    sums = np.tile(np.r_[np.ones(size), np.zeros(rows)], (int(sum_zero), 1))
    base = smooth(
        sparse.diags(np.r_[np.zeros(size), np.ones(rows)]),
        np.zeros(size + rows),
        np.vstack([np.hstack([x, -np.eye(rows)]), sums]),
        np.r_[y, np.zeros(len(sums))],
    )
    gram = smooth(x.T @ x, -x.T @ y, sums[:, :size], np.zeros(len(sums)), float(y @ y) / 2)
    differences = _first(size) if order == 1 else _first(size - 1) @ _first(size)
    return [*_forms(base, differences, 0.01, 0.05), *_forms(gram, differences, 0.01, 0.05)]


def _equality_constrained(file: Path, name: str) -> Programme:
    entries = json.loads(gzip.decompress(file.read_bytes()))
    entry = next(entry for entry in entries if entry["name"] == name)

    def matrix(key: str, rows: int) -> Any:
        row, column, value = zip(*entry[key])
        return sparse.csc_matrix((value, (row, column)), (rows, entry["n"]))

    target = np.array(entry["rowLow"], float)
    return smooth(matrix("Q", entry["n"]), np.array(entry["c"]), matrix("A", len(target)), target)


def _haxby(folder: Path) -> tuple[Array, Any]:
    """Returns the standardised rows times their labels, and the differences between neighbours."""
    table = pd.read_csv(folder / "haxby_slice_fmri.csv.gz").query("label in ('face', 'house')")
    voxels = table.iloc[:, 2:]
    signs = np.where(table["label"] == "face", 1, -1)
    place = {tuple(map(int, name.split("_")[1:])): k for k, name in enumerate(voxels)}
    pairs = [
        (k, place[beside])
        for (x, y), k in place.items()
        for beside in ((x + 1, y), (x, y + 1))
        if beside in place
    ]
    one = sparse.eye(len(place), format="csr")
    differences = one[[b for _, b in pairs]] - one[[a for a, _ in pairs]]
    return ((voxels - voxels.mean()) / voxels.std(ddof=0)).to_numpy() * signs[:, None], differences


def _programmes(name: str, folder: Path) -> list[Programme]:
    if name == "cgh":
        y = pd.read_csv(folder / "cgh_gbm.csv")["log2ratio"].to_numpy()
        return _denoising(y, _first(len(y)), 0.2, 2)
    if name.startswith("nile"):
        y = pd.read_csv(folder / "nile.csv")["volume"].to_numpy(float)
        first = _first(len(y))
        if name == "nile":
            return _denoising(y, first, 0, 1000)
        return _denoising(y, _first(len(y) - 1) @ first, 0, 5000)
    if name == "image":
        one, first = sparse.eye(SIDE), _first(SIDE)
        grid = sparse.vstack([sparse.kron(one, first), sparse.kron(first, one)])
        return _denoising(image().ravel(), grid, 0, IMAGE_PENALTY)[:1]
    if name == "AUG3DC":
        return [_equality_constrained(folder / "maros_meszaros.json.gz", name)]
    if name == "ftse-trend":
        y = pd.read_csv(folder / "ftse_log_price.csv")["log_price"].to_numpy()
        return _denoising(y, _first(len(y) - 1) @ _first(len(y)), 0, 1e4)
    if name == "mayonnaise":
        return _spectra(folder / "mayonnaise_nir.csv.gz", 2, False)
    return _spectra(folder / "gasoline_nir.csv", 1, name.endswith("zero"))


def attempts(name: str, data: Path) -> Iterator[tuple[str, peers.Attempt]]:
    """Yields each way in which a peer can solve a case."""
    if name.startswith("haxby"):
        yield "Clarabel", partial(peers.clarabel_logistic, *_haxby(data / "general"))
        return
    for programme in _programmes(name, data / "general"):
        for back_end in ("sparse_ldlt_ineq_cond", "sparse_ldlt")[: 1 if name == "image" else 2]:
            yield "PIQP", partial(peers.piqp_solve, programme, back_end)
        yield "Clarabel", partial(peers.clarabel_solve, programme)
