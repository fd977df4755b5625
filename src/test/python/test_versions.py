"""An old Java or Python is named before anything is built or installed."""

import os
import subprocess
import sys

import pytest
from support import copy_sources, write_program

# Runs the launcher as another version of Python would.
AS_PYTHON = """import platform, runpy, sys
version = sys.argv.pop(1)
platform.python_version = lambda: version
platform.python_version_tuple = lambda: tuple(version.split("."))
runpy.run_path("fusefolio", run_name="__main__")"""


def refusal(checkout, command, **variables):
    env = {**os.environ, "JUPYTER_DATA_DIR": str(checkout / "jupyter"), **variables}
    done = subprocess.run(
        command, cwd=checkout, env=env, capture_output=True, text=True, check=False
    )
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert not list(checkout.glob(".venv/*/bin"))
    assert not (checkout / "target").exists()
    assert not (checkout / "jupyter").exists()
    return done.stderr


@pytest.mark.parametrize("command", ["solve", "lab", "install-kernel", "jar", "test"])
@pytest.mark.parametrize(("version", "has_release"), [("11.0.2", True), ("1.8.0_392", False)])
def test_an_old_java(tmp_path, command, version, has_release):
    jdk = tmp_path / "jdk"
    for tool in ("java", "javac"):
        write_program(jdk / "bin" / tool, f"echo 'openjdk version \"{version}\"' >&2")
    if has_release:
        (jdk / "release").write_text(f'JAVA_VERSION="{version}"\n')
    checkout = copy_sources(tmp_path / "checkout")
    said = refusal(checkout, ["./fusefolio", command], JAVA_HOME=str(jdk))
    assert f"is Java {version}. Install JDK 17 or later" in said


@pytest.mark.parametrize(
    ("version", "command"), [("3.8.10", "solve"), ("3.10.4", "lab"), ("3.10.4", "test")]
)
def test_an_old_python(tmp_path, version, command):
    checkout = copy_sources(tmp_path / "checkout")
    said = refusal(checkout, [sys.executable, "-c", AS_PYTHON, version, command])
    assert version in said
    assert "3.11 or later" in said
