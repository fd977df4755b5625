import json
import os
import subprocess
from pathlib import Path

from fusefolio_launcher.system import ROOT


def launch(*arguments, cwd=ROOT, env=None):
    command = [ROOT / "fusefolio", *arguments]
    return subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)


def test_solve_prints_a_certified_plan_from_any_folder(tmp_path):
    done = launch("solve", "--json", "--csv", "weights.csv", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["certificate"]["optimal"]
    assert (tmp_path / "weights.csv").read_text().startswith("Date,AAPL,")


def test_classpath_is_one_line_of_absolute_jars():
    (line,) = launch("classpath").stdout.splitlines()
    jars = [Path(entry) for entry in line.split(os.pathsep)]
    assert jars[0].name == "fusefolio.jar"
    assert all(jar.is_absolute() and jar.is_file() for jar in jars)


def test_a_wrong_java_home_is_named(tmp_path):
    done = launch("solve", env={**os.environ, "JAVA_HOME": str(tmp_path)})
    assert done.returncode == 1
    assert "no java in JAVA_HOME" in done.stderr
    assert "Traceback" not in done.stderr


def test_an_error_and_its_exit_code_come_through_without_the_jvms_notice(tmp_path):
    done = launch("solve", "absent.csv", cwd=tmp_path)
    assert done.returncode == 2
    assert "absent.csv" in done.stderr
    assert "incubator" not in done.stderr
