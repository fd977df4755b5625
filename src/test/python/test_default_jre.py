"""Builds and starts where the default java cannot compile, as on Binder's Ubuntu."""

import os
import shlex
import subprocess
from pathlib import Path

import pytest
from support import copy_sources, write_program

from fusefolio_launcher.system import ROOT, jdk_tool

# What the kernel needs of the java on the PATH.
KERNEL = """class Kernel { public static void main(String[] unused) {
  try (var shell = jdk.jshell.JShell.builder().executionEngine("local").build()) {
    System.out.println(shell.eval("6 * 7").get(0).value());
  }
} }"""


@pytest.fixture
def machine(tmp_path: Path) -> dict[str, str]:
    """Returns the variables of a machine whose java is a real one without the compiler."""
    java = Path(jdk_tool("java"))
    write_program(
        tmp_path / "jre" / "bin" / "java",
        f'exec {shlex.quote(str(java))} --limit-modules java.se,jdk.unsupported "$@"',
    )
    (tmp_path / "Kernel.java").write_text(KERNEL)
    variables = {name: value for name, value in os.environ.items() if name != "JAVA_HOME"}
    path = [str(tmp_path / "jre" / "bin"), str(java.parent), os.environ["PATH"]]
    return {**variables, "PATH": os.pathsep.join(path)}


@pytest.fixture
def checkout(tmp_path: Path) -> Path:
    return copy_sources(tmp_path / "checkout")


def run(folder: Path, variables: dict[str, str], *command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, cwd=folder, env=variables, capture_output=True, text=True, check=False
    )


def test_the_simulated_jre_can_neither_build_nor_run_a_kernel(
    tmp_path: Path, checkout: Path, machine: dict[str, str]
) -> None:
    assert "No compiler is provided" in run(checkout, machine, "mvn", "-B", "compile").stdout
    assert "jdk.compiler" in run(tmp_path, machine, "java", "Kernel.java").stderr


def test_post_build_passes_over_the_jre(
    tmp_path: Path, checkout: Path, machine: dict[str, str]
) -> None:
    done = run(checkout, {**machine, "JAVA_HOME": str(tmp_path / "jre")}, "binder/postBuild")
    assert done.returncode == 0, done.stderr
    assert (checkout / "target" / "dist" / "lib" / "fusefolio.jar").is_file()


@pytest.mark.parametrize("home", [None, "jre", "old", "nowhere"])
def test_start_gives_the_kernel_a_jdk(
    tmp_path: Path, machine: dict[str, str], home: str | None
) -> None:
    write_program(tmp_path / "old" / "bin" / "javac", "echo javac 11.0.2")
    write_program(tmp_path / "old" / "bin" / "java", "exit 1")
    if home:
        machine["JAVA_HOME"] = str(tmp_path / home)
    done = run(tmp_path, machine, str(ROOT / "binder" / "start"), "java", "Kernel.java")
    assert done.stdout == "42\n", done.stderr


def test_the_launcher_passes_over_the_jre(checkout: Path, machine: dict[str, str]) -> None:
    done = run(checkout, machine, "./fusefolio", "--version")
    assert done.stdout.startswith("Fusefolio"), done.stderr
