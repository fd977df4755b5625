import re
import subprocess

from fusefolio_launcher.system import ROOT


def test_the_readme_example_runs_in_jshell(tmp_path):
    example = re.search(r"```java\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
    done = subprocess.run(
        [ROOT / "fusefolio", "shell"],
        input=example + "plan\nplan.riskChart()\n/exit\n",
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=300,
        check=True,
    )
    assert not re.search(r"\|\s+(Error|Exception)", done.stdout)
    for part in ("Certified optimal", "In-sample", "Holdings in % of wealth", "Charts.show(chart)"):
        assert part in done.stdout
    assert (tmp_path / "holdings.png").read_bytes().startswith(b"\x89PNG")
