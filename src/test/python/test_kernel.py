"""Installs the kernel into a scratch Jupyter, and uses it away from the checkout."""

import json
import os
import shutil
import subprocess

import pytest
from support import copy_sources, output, run_notebook
from test_docs import blocks

from fusefolio_launcher.build import DIST, LIB, ensure_built
from fusefolio_launcher.system import ROOT

OTHER = '{"argv": ["other"], "display_name": "Other", "language": "java"}'

VECTORS = 'ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()'


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.json")}


def install(jupyter, *options):
    return subprocess.run(
        [ROOT / "fusefolio", "install-kernel", *options],
        env={**os.environ, "JUPYTER_DATA_DIR": str(jupyter)},
        capture_output=True,
        text=True,
        check=False,
    )


@pytest.fixture
def jupyter(tmp_path):
    """Returns a Jupyter data folder that already has another Java kernel."""
    other = tmp_path / "my jupyter" / "kernels" / "java"
    other.mkdir(parents=True)
    (other / "kernel.json").write_text(OTHER)
    return other.parents[1]


@pytest.fixture
def built_checkout(tmp_path):
    ensure_built()
    copy = copy_sources(tmp_path / "checkout")
    shutil.copytree(LIB, copy / LIB.relative_to(ROOT))
    shutil.copy(DIST.with_suffix(".stamp"), copy / "target")
    return copy


def test_the_readmes_example_runs_in_another_folder_without_the_checkout(
    tmp_path, jupyter, built_checkout
):
    env = {**os.environ, "JUPYTER_DATA_DIR": str(jupyter)}
    output(built_checkout, "./fusefolio", "install-kernel", "--memory", "512m", env=env)
    shutil.rmtree(built_checkout)
    work = tmp_path / "work"
    work.mkdir()
    sources = [
        "".join(blocks(ROOT / "README.md", "java")[:2]),
        "plan.weights()",
        "plan.holdingsChart()",
        f'{VECTORS} + " " + (Runtime.getRuntime().maxMemory() <= 512L << 20)',
    ]

    example, table, chart, jvm = run_notebook(
        work, "fusefolio", sources, JUPYTER_DATA_DIR=str(jupyter)
    )

    assert "Certified optimal" in example["stdout"]
    assert "stderr" not in example
    assert (work / "holdings.png").read_bytes().startswith(b"\x89PNG")
    assert "<table" in table["text/html"]
    assert "image/png" in chart
    assert jvm["text/plain"] == "true true"


def test_imports_and_rich_display_are_ready_in_the_first_cell(tmp_path, jupyter):
    assert install(jupyter).returncode == 0
    sources = [
        'Table.create("mine", DoubleColumn.create("x", 1.5))',
        'List.of(SBSA, LocalDate.EPOCH, Path.of("."), new Matrix(1, 1), Map.of()).size()',
        'help("sector")',
    ]
    table, size, found = run_notebook(tmp_path, "fusefolio", sources, JUPYTER_DATA_DIR=str(jupyter))
    assert "<table" in table["text/html"]
    assert size["text/plain"] == "5"
    assert "groupLimit" in found["text/html"]


def test_the_kernel_warms_the_solver_up_unless_told_not_to(tmp_path, jupyter):
    assert install(jupyter).returncode == 0
    folders = {"JUPYTER_DATA_DIR": str(jupyter)}
    threads = 'Thread.getAllStackTraces().keySet().toString().contains("fusefolio-warm-up")'
    (again,) = run_notebook(tmp_path, "fusefolio", ["WarmUp.start()"], **folders)
    sources = [f'WarmUp.start() + " " + {threads}']
    (off,) = run_notebook(tmp_path, "fusefolio", sources, FUSEFOLIO_WARM_UP="0", **folders)
    assert again["text/plain"] == "false"
    assert off["text/plain"] == "false false"


def test_installing_twice_and_removing_leave_other_kernels_alone(jupyter):
    before = files(jupyter)
    assert install(jupyter).returncode == 0
    stale = jupyter / "kernels" / "fusefolio" / "lib" / "stale.jar"
    stale.touch()
    assert install(jupyter).returncode == 0
    assert not stale.exists()
    assert sorted(path.name for path in (jupyter / "kernels").iterdir()) == ["fusefolio", "java"]
    assert "Removed" in install(jupyter, "--remove").stdout
    assert "There is no kernel" in install(jupyter, "--remove").stdout
    assert files(jupyter) == before


def test_a_reinstall_keeps_the_memory_and_a_bad_one_changes_nothing(jupyter):
    assert install(jupyter, "--memory", "600m").returncode == 0
    before = files(jupyter)
    assert install(jupyter).returncode == 0
    for memory in ("8m", "99999999999g"):
        assert install(jupyter, "--memory", memory).returncode != 0
    assert files(jupyter) == before
    assert "-Xmx600m" in (jupyter / "kernels" / "fusefolio" / "kernel.json").read_text()


def test_a_prefix_takes_the_kernel_and_its_notices(tmp_path, jupyter):
    assert install(jupyter, "--prefix", tmp_path / "env").returncode == 0
    home = tmp_path / "env" / "share" / "jupyter" / "kernels" / "fusefolio"
    assert json.loads((home / "kernel.json").read_text())["display_name"] == "Fusefolio"
    assert "not for commercial use" in (home / "NOTICE.md").read_text()
    assert not (jupyter / "kernels" / "fusefolio").exists()


@pytest.mark.parametrize("options", [[], ["--remove"]])
def test_someone_elses_kernel_of_our_name_is_left_alone(jupyter, options):
    (jupyter / "kernels" / "java").rename(jupyter / "kernels" / "fusefolio")
    before = files(jupyter)
    done = install(jupyter, *options)
    assert done.returncode == 1
    assert "was not made by install-kernel" in done.stderr
    assert files(jupyter) == before
