"""Runs notebooks offline in a real Java kernel, and reports their faults."""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from .jupyter import NOTEBOOKS
from .notebook_faults import faults
from .output import emit, replacing
from .system import LauncherError, say

CELL_SECONDS = 600


def _drop_scripts(data: dict[str, str]) -> None:
    """Keeps a chart's picture alone: Jupyter runs no script of a notebook that came from others."""
    if "image/png" in data:
        data.pop("text/html", None)
    elif "text/html" in data:
        data["text/html"] = re.sub("<script.*?</script>", "", data["text/html"], flags=re.S)


def _save(notebook: Any, path: Path) -> None:
    """Writes a notebook atomically, without the empty outputs that progress bars leave."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [
                output
                for output in cell.outputs
                if "data" not in output or any(output.data.values())
            ]
            for output in cell.outputs:
                _drop_scripts(output.get("data", {}))
    with replacing(path) as draft:
        nbformat.write(notebook, draft)


def check(path: Path, kernel: str, write: bool) -> bool:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name=kernel,
        timeout=CELL_SECONDS,
        allow_errors=True,
        record_timing=False,
        resources={"metadata": {"path": str(NOTEBOOKS)}},
    ).execute(stderr=subprocess.DEVNULL)  # That is the kernel's own log, not a cell's output.
    found = [
        f"{path.name}, cell {number}: {fault}"
        for number, cell in enumerate(notebook.cells, 1)
        if cell.cell_type == "code"
        for fault in faults(cell.source, cell.outputs)
    ]
    emit("\n".join(found) if found else f"{path.name}: ok")
    if write and not found:
        _save(notebook, path)
    return not found


def main() -> int:
    parser = argparse.ArgumentParser(prog="./fusefolio check-notebooks", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all in notebooks/")
    parser.add_argument("--write", action="store_true", help="save the outputs of those that pass")
    parser.add_argument("--kernel", default="java", help="the kernel's name (default: java)")
    options = parser.parse_args()
    paths = options.notebooks or sorted(NOTEBOOKS.glob("*.ipynb"))
    for path in paths:
        if not path.is_file():
            parser.error(f"there is no notebook {path}")
    os.environ["FUSEFOLIO_OFFLINE"] = "1"
    try:
        results = [check(path, options.kernel, options.write) for path in paths]
    except LauncherError as failure:
        say(str(failure))
        return 1
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
