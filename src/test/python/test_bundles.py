"""The single jar, the notices and the API reference."""

import os
import re
import zipfile
from pathlib import Path

import pytest
from support import output, run_notebook, write_program
from test_distribution import IMPORT, PROGRAM, SOLVE, assert_smiles_algebra_works

from fusefolio_launcher.build import LIB, ensure_built
from fusefolio_launcher.system import ROOT, jdk_tool


@pytest.fixture(scope="module")
def jar(tmp_path_factory):
    """Returns the jar in a folder of its own, where no library lies beside it."""
    built = Path(output(ROOT, ROOT / "fusefolio", "jar").strip())
    alone = tmp_path_factory.mktemp("jar") / built.name
    alone.write_bytes(built.read_bytes())
    return alone


def test_the_jar_is_the_command_line(tmp_path, jar):
    printed = output(tmp_path, jdk_tool("java"), "-jar", jar, "solve", "--report", "plan.html")
    assert "Certified optimal" in printed
    assert "data:image/png" in (tmp_path / "plan.html").read_text()


def test_the_jar_serves_jshell(tmp_path, jar):
    source = f"{IMPORT}\nSystem.out.println({SOLVE})\n"
    assert "AAPL" in output(tmp_path, jdk_tool("jshell"), "--class-path", jar, "-", text=source)


def test_the_jar_serves_a_plain_kernel(tmp_path, jar):
    *_, weights = run_notebook(tmp_path, "java", [f"%classpath {jar}", IMPORT, SOLVE])
    assert "AAPL" in weights["text/html"]


def test_the_jar_holds_smiles_native_code(tmp_path, jar):
    assert_smiles_algebra_works(tmp_path, jar)


def test_the_jar_carries_the_notices(jar):
    with zipfile.ZipFile(jar) as archive:
        names = archive.namelist()
        assert "not for commercial use" in archive.read("META-INF/NOTICE.md").decode()
    assert any(name.startswith("META-INF/notices/commons-math3") for name in names)
    assert len(names) == len(set(names))


def test_the_notice_names_exactly_the_libraries_that_we_distribute():
    ensure_built()
    shipped = {re.split(r"-\d", jar.stem)[0] for jar in LIB.glob("*.jar")} - {"fusefolio"}
    rows = re.findall(r"^\|[^|]*\|([^|]*)\|", (ROOT / "NOTICE.md").read_text(), re.M)
    assert set(re.findall("`([^`]*)`", "".join(rows))) == shipped


def test_the_jar_has_the_licence_text_of_every_library(jar):
    rows = re.findall(
        r"^\|[^|]*\|( `[^|]*)\|[^|]*\|([^|]*)\|", (ROOT / "NOTICE.md").read_text(), re.M
    )
    assert rows
    with zipfile.ZipFile(jar) as archive:
        names = [name for name in archive.namelist() if "LICENSE" in Path(name).name]
        for libraries, texts in rows:
            links = re.findall(r"\]\((.*?)\)", texts)
            for link in links:
                assert b"copyright" in archive.read(f"META-INF/{link}").lower()
            for library in [] if links else re.findall("`(.*?)`", libraries):
                assert any(name.startswith(f"META-INF/notices/{library}/") for name in names)


def test_the_jar_has_native_code_for_linux_on_arm(jar):
    with zipfile.ZipFile(jar) as archive:
        for file in (
            "openblas/linux-arm64/libopenblas.so.0",
            "arpackng/linux-arm64/libarpack.so.2",
        ):
            machine = archive.read(f"org/bytedeco/{file}")[18:20]
            assert int.from_bytes(machine, "little") == 183  # AArch64, in an ELF header.


def test_the_slim_jar_has_no_native_code_and_does_all_but_smiles_algebra(tmp_path):
    slim = Path(output(ROOT, ROOT / "fusefolio", "slim-jar").strip())
    with zipfile.ZipFile(slim) as archive:
        assert not [name for name in archive.namelist() if re.search(r"\.(so|dll|dylib)\b", name)]
    (tmp_path / "User.java").write_text(PROGRAM.replace("(table)", "(Returns.of(table).matrix())"))
    assert "Certified optimal" in output(tmp_path, jdk_tool("java"), "-cp", slim, "User.java")


def test_one_command_opens_the_api_reference(tmp_path):
    write_program(tmp_path / "browser", f'echo "$1" > "{tmp_path}/opened"')
    env = {**os.environ, "BROWSER": str(tmp_path / "browser")}
    page = Path(output(tmp_path, ROOT / "fusefolio", "api", env=env).strip())
    assert (tmp_path / "opened").read_text().strip() == page.as_uri()
    assert "fusedLasso" in page.with_name("Portfolio.html").read_text()
    assert not page.with_name("internal").exists()
