"""Checks the versions of Java and Python, before anything is built or installed."""

from __future__ import annotations

import platform
import re
import subprocess
from pathlib import Path

from .system import LauncherError, jdk_tool

JAVA = 17

# This Java warns of sun.misc.Unsafe, which unpacks Parquet, and of Smile's native code.
FIRST_TO_WARN = 24

# What the pinned JupyterLab and the checkers need.
PYTHON = (3, 11)


def _java_version(java: str) -> str:
    """Reads the JDK's release file if it has one, which spares starting a JVM."""
    release = Path(java).resolve().parents[1] / "release"
    if release.is_file():
        text = release.read_text(errors="replace")
    else:
        done = subprocess.run([java, "-version"], capture_output=True, text=True, check=False)
        text = done.stderr + done.stdout
    found = re.search(r'(?:JAVA_VERSION=|version )"(\d[^"]*)"', text)
    if found is None:
        raise LauncherError(f"{java} does not say its version. Install JDK {JAVA} or later.")
    return found[1]


def require_java() -> str:
    """Returns the java of a JDK that is new enough."""
    java = jdk_tool("java")
    version = _java_version(java)
    if int(re.split(r"\D", version)[0]) < JAVA:
        raise LauncherError(
            f"{java} is Java {version}. Install JDK {JAVA} or later, and point JAVA_HOME at it."
        )
    jdk_tool("javac")
    return java


def quiet_options() -> list[str]:
    """Returns the options that keep a newer Java from warning about our libraries."""
    if int(re.split(r"\D", _java_version(jdk_tool("java")))[0]) < FIRST_TO_WARN:
        return []
    return ["--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"]


def require_python() -> None:
    if tuple(map(int, platform.python_version_tuple()[:2])) < PYTHON:
        raise LauncherError(
            f"this command needs Python {PYTHON[0]}.{PYTHON[1]} or later, and this is"
            f" {platform.python_version()}. Start it with a newer one: python3.11 fusefolio ..."
        )
