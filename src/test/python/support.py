"""Runs programs and notebooks as a user would."""

import json
import os
import shutil
import subprocess

from fusefolio_launcher.jupyter import in_environment
from fusefolio_launcher.system import ROOT


def output(folder, *command, env=None, text=None, timeout=None):
    done = subprocess.run(
        command,
        cwd=folder,
        env=env,
        input=text,
        capture_output=True,
        text=True,
        timeout=timeout,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def write_program(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def copy_sources(copy):
    """Returns a checkout in which nothing has been built."""
    for folder in ("binder", "data", "licenses", ".mvn", "src/main", "src/launcher"):
        shutil.copytree(ROOT / folder, copy / folder)
    for file in ("pom.xml", "fusefolio", "LICENSE", "NOTICE.md"):
        shutil.copy(ROOT / file, copy)
    return copy


def write_notebook(path, kernel, sources):
    cells = [
        {"cell_type": "code", "source": s, "metadata": {}, "outputs": [], "execution_count": None}
        for s in sources
    ]
    metadata = {"kernelspec": {"name": kernel, "display_name": kernel}}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}
    path.write_text(json.dumps(notebook))


def run_notebook(folder, kernel, sources, **variables):
    """Returns what each cell shows, by media type. What it prints is under "stdout"."""
    in_environment("check_notebooks", [])  # Installs Jupyter.
    tools = ROOT / ".venv" / "lab" / "bin"
    path = folder / "mine.ipynb"
    write_notebook(path, kernel, sources)
    search = os.pathsep.join([str(tools), os.environ["PATH"]])
    env = {**os.environ, "PATH": search, "JUPYTER_DATA_DIR": str(folder / "jupyter"), **variables}
    output(folder, tools / "jupyter", "execute", "--inplace", "--timeout=300", path, env=env)
    return [_shown(cell["outputs"]) for cell in json.loads(path.read_text())["cells"]]


def _shown(outputs):
    shown = {}
    for item in outputs:
        for kind, text in (
            item["data"] if "data" in item else {item["name"]: item["text"]}
        ).items():
            shown[kind] = shown.get(kind, "") + "".join(text)
    return shown
