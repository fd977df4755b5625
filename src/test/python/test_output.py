"""Sends results where a shell can: to redirections, descriptors, pipes and full devices."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from fusefolio_launcher.output import replacing
from fusefolio_launcher.system import ROOT, LauncherError

PRICES = "Date,A,B\n2020-01-31,10.0,20.0\n2020-02-29,11.0,19.0\n2020-03-31,12.0,21.0\n"
RESULT = "Range"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="this needs Linux's devices")


@pytest.fixture
def folder(tmp_path: Path) -> Path:
    (tmp_path / "p.csv").write_text(PRICES)
    (tmp_path / "log").write_text("earlier\n")
    return tmp_path


def shell(folder: Path, script: str) -> subprocess.CompletedProcess[str]:
    launcher = shlex.quote(str(ROOT / "fusefolio"))
    command = ["bash", "-o", "pipefail", "-c", f'fusefolio() {{ {launcher} "$@"; }}; {script}']
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module", autouse=True)
def built() -> None:
    """Keeps the message of a first build out of the streams under test."""
    assert shell(ROOT, "fusefolio classpath").returncode == 0


@pytest.mark.parametrize(
    "output",
    [
        "/dev/stdout >> log",
        "/dev/fd/1 >> log",
        "log >> log",
        "/dev/stderr 2>> log",
        "log 2>> log",
        "/dev/fd/7 7>> log",
        pytest.param("/proc/self/fd/1 >> log", marks=on_linux),
        pytest.param("/proc/self/fd/7 7>> log", marks=on_linux),
    ],
)
def test_a_log_is_appended_to(folder: Path, output: str) -> None:
    done = shell(folder, f"fusefolio inspect p.csv --csv {output}")
    log = (folder / "log").read_text()
    assert done.returncode == 0
    assert log.startswith("earlier\n" + PRICES)
    assert RESULT in log + done.stdout


def test_outputs_take_their_turn_in_a_redirection(folder: Path) -> None:
    shell(folder, "{ echo first; fusefolio inspect p.csv --csv /dev/stdout; echo last; } > log")
    result = shell(folder, "fusefolio inspect p.csv").stdout
    assert (folder / "log").read_text() == f"first\n{PRICES}{result}last\n"


@pytest.mark.parametrize(
    "script",
    [
        "fusefolio inspect p.csv --csv /dev/stdout --report /dev/stdout | cat",
        "fusefolio inspect p.csv --csv >(cat) --report /dev/null",
        "mkfifo pipe; timeout 60 cat pipe & fusefolio inspect p.csv --csv pipe && test -p pipe",
    ],
)
def test_a_pipe_gets_the_table(folder: Path, script: str) -> None:
    done = shell(folder, script)
    assert (done.returncode, done.stderr) == (0, "")
    assert PRICES in done.stdout


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (">> p.csv", "also its standard output"),
        ("--csv /dev/fd/7 7>> p.csv", "already an input"),
        ("--csv /dev/fd/7 --report log 7>> log", "already an output"),
        ("--csv /dev/stdin < log", "not open for writing"),
        ("--csv /dev/fd/7 7< log", "not open for writing"),
        ("--csv /dev/fd/999", "not open for writing"),
    ],
)
def test_a_stream_that_would_do_harm_is_refused(folder: Path, options: str, cause: str) -> None:
    done = shell(folder, f"fusefolio inspect p.csv {options}")
    assert done.returncode == 2
    assert cause in done.stderr
    assert (folder / "p.csv").read_text() == PRICES
    assert (folder / "log").read_text() == "earlier\n"


@on_linux
@pytest.mark.parametrize(
    "command",
    [
        "solve",
        "inspect p.csv --csv /dev/stdout",
        "solve --help",
        "--version",
        "--help",
        "classpath",
    ],
)
def test_a_full_standard_output_fails_with_one_line(folder: Path, command: str) -> None:
    done = shell(folder, f"LC_ALL=C fusefolio {command} > /dev/full")
    assert done.returncode == 1
    (line,) = done.stderr.splitlines()
    assert "standard output: No space left" in line


@pytest.mark.parametrize("command", ["inspect p.csv", "inspect p.csv --csv /dev/stdout", "--help"])
def test_a_reader_that_has_left_gets_no_message(folder: Path, command: str) -> None:
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        done = subprocess.run(
            [ROOT / "fusefolio", *command.split()],
            cwd=folder,
            env={**os.environ, "LC_ALL": "C"},
            stdout=pipe,
            stderr=subprocess.PIPE,
            check=False,
        )
    assert (done.returncode, done.stderr) == (141, b"")


@on_linux
def test_a_file_that_fails_costs_neither_the_plan_nor_the_other_files(folder: Path) -> None:
    done = shell(folder, "fusefolio solve --trades /dev/fd/7 --csv w.csv 7> /dev/full")
    assert done.returncode == 2
    assert "Certified optimal" in done.stdout
    assert done.stderr.startswith("fusefolio: Cannot write /dev/fd/7")
    assert (folder / "w.csv").read_text().startswith("Date,AAPL")


def test_the_launcher_keeps_a_read_only_file(folder: Path) -> None:
    log = folder / "log"
    log.chmod(0o444)
    with pytest.raises(LauncherError, match="read-only"), replacing(log) as draft:
        draft.write_text("new")
    assert log.read_text() == "earlier\n"


def test_the_launcher_writes_through_a_link(folder: Path) -> None:
    (folder / "link").symlink_to("log")
    with replacing(folder / "link") as draft:
        draft.write_text("new")
    assert (folder / "log").read_text() == "new"
    assert {path.name for path in folder.iterdir()} == {"p.csv", "log", "link"}
