"""Private Python environments, so that nothing is installed into the user's own."""

from __future__ import annotations

import sys
from pathlib import Path

from .system import ROOT, locked, run_quietly, say
from .versions import require_python


def make_environment(folder: Path) -> None:
    run_quietly(
        [sys.executable, "-m", "venv", "--clear", folder],
        "Python could not make an environment. On Debian, install python3-venv.",
    )


def ensure_environment(name: str, requirements: Path) -> Path:
    """Returns the bin folder of an environment that has the pinned packages."""
    folder = ROOT / ".venv" / name
    stamp = folder / "requirements.stamp"
    # An environment holds absolute paths, so one in a moved checkout is made anew.
    wanted = f"{folder}\n{requirements.read_text()}"
    with locked(folder):
        if not stamp.exists() or stamp.read_text() != wanted:
            require_python()
            say(f"installing {requirements.relative_to(ROOT)} into {folder.relative_to(ROOT)}")
            make_environment(folder)
            run_quietly(
                [folder / "bin" / "python", "-m", "pip", "install", "-r", requirements],
                "pip failed; its output is above.",
            )
            stamp.write_text(wanted)
    return folder / "bin"
