"""JupyterLab and the Java kernel, kept apart from the user's own Jupyter."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import NoReturn

from .build import ensure_built
from .environment import ensure_environment
from .jvm import VECTOR_API
from .system import ROOT
from .versions import require_java, require_python

NOTEBOOKS = ROOT / "notebooks"

# These could turn the token off, or move the private folders.
OVERRIDDEN = ("JUPYTER_TOKEN", "JUPYTER_TOKEN_FILE", "JUPYTER_CONFIG_PATH", "JUPYTER_RUNTIME_DIR")


NO_NEWS = '{"@jupyterlab/apputils-extension:notification": {"fetchNews": "false"}}'


def _prepare() -> tuple[Path, dict[str, str]]:
    """Returns the environment's bin folder, and variables that hide the user's own settings."""
    require_python()
    java = Path(require_java()).parent
    ensure_built()
    tools = ensure_environment("lab", ROOT / "binder" / "requirements.txt")
    home = ROOT / ".venv" / "jupyter"
    variables = {name: value for name, value in os.environ.items() if name not in OVERRIDDEN}
    variables.update(
        PATH=os.pathsep.join([str(tools), str(java), os.environ.get("PATH", "")]),
        JUPYTER_CONFIG_DIR=str(home / "config"),
        JUPYTER_DATA_DIR=str(home / "data"),
        JUPYTER_PREFER_ENV_PATH="1",
    )
    variables.setdefault("JJAVA_JVM_OPTS", f"-Djava.awt.headless=true {VECTOR_API}")
    return tools, variables


def lab(options: list[str]) -> NoReturn:
    """Becomes JupyterLab, on loopback and with its token. The options go to Jupyter."""
    from .kernel import TUTORIAL_KERNELS, prepare_tutorial_kernels

    tools, variables = _prepare()
    prepare_tutorial_kernels(os.environ.get("JJAVA_JVM_OPTS", "").split())
    variables["JUPYTER_PATH"] = variables["JUPYTER_CONFIG_PATH"] = str(TUTORIAL_KERNELS)
    # Jupyter starts among the tutorials, and a path is meant from where the user is.
    paths = {own: str(Path(own).resolve()) for own in options if own and Path(own).exists()}
    options = [paths.get(own, own) for own in options]
    elsewhere = paths or any(re.search("notebook.dir|root_dir", own) for own in options)
    command = [
        str(tools / "jupyter-lab"),
        "--ip=127.0.0.1",
        *([] if elsewhere else ["--LabApp.default_url=/lab/tree/01-quick-start.ipynb"]),
        # Left on, each of these would call a host on the internet.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        *(["--allow-root"] if os.geteuid() == 0 else []),
        *options,
    ]
    settings = Path(variables["JUPYTER_CONFIG_DIR"]) / "labconfig"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "default_setting_overrides.json").write_text(NO_NEWS)
    os.chdir(NOTEBOOKS)
    os.execve(command[0], command, variables)


def in_environment(module: str, options: list[str]) -> tuple[list[str], dict[str, str]]:
    """Returns the command, and its variables, that runs a launcher module beside Jupyter."""
    tools, variables = _prepare()
    variables["PYTHONPATH"] = str(ROOT / "src" / "launcher")
    return [str(tools / "python"), "-m", f"{__package__}.{module}", *options], variables
