"""Finds and runs other programs."""

from __future__ import annotations

import fcntl
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# What jshell and the kernel import for the user.
IMPORTS = ROOT / "src" / "launcher" / "imports.jsh"


class LauncherError(Exception):
    """A failure whose message says all that the user needs."""


def say(message: str) -> None:
    """Reports on stderr, since stdout belongs to the command's result."""
    print(f"fusefolio: {message}", file=sys.stderr, flush=True)


def prefer_a_jdk() -> None:
    """Points JAVA_HOME at the JDK of javac, if it is unset and the default java is a bare JRE."""
    java, javac = shutil.which("java"), shutil.which("javac")
    if os.environ.get("JAVA_HOME") or java is None or javac is None:
        return
    compiler = Path(javac).resolve()
    if not Path(java).resolve().with_name("javac").exists() and compiler.with_name("java").exists():
        os.environ["JAVA_HOME"] = str(compiler.parents[1])


def jdk_tool(name: str) -> str:
    """Returns a JDK program, from JAVA_HOME if that is set, as Maven does."""
    home = os.environ.get("JAVA_HOME")
    found = shutil.which(name, path=str(Path(home) / "bin") if home else None)
    if found is None:
        where = f"JAVA_HOME ({home})" if home else "the PATH"
        raise LauncherError(f"there is no {name} in {where}. Install JDK 17 or later.")
    return found


def maven(*arguments: str) -> list[str]:
    found = shutil.which("mvn")
    if found is None:
        raise LauncherError("there is no mvn on the PATH. Install Maven 3.8 or later.")
    return [found, "--batch-mode", "--no-transfer-progress", *arguments]


def run(command: Sequence[str | Path], env: Mapping[str, str] | None = None) -> None:
    """Runs a command in the checkout and shows its output."""
    if subprocess.run(command, cwd=ROOT, env=env, check=False).returncode != 0:
        raise LauncherError(f"this failed: {' '.join(map(str, command))}")


def run_quietly(command: Sequence[str | Path], failure: str) -> str:
    """Runs a command in the checkout and returns its output, which is shown only if it fails."""
    done = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if done.returncode != 0:
        print(done.stdout, file=sys.stderr)
        raise LauncherError(failure)
    return done.stdout


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Lets one launcher at a time prepare a folder."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
