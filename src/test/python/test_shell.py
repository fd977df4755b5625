import re
import subprocess

from fusefolio_launcher.system import ROOT


def test_the_readme_example_runs_in_jshell(tmp_path):
    readme = (ROOT / "README.md").read_text()
    example = "".join(re.findall(r"```java\n(.*?)```", readme, re.S))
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
    shown = "".join(re.findall(r"```text\n(.*?)```", readme, re.S)).splitlines()
    assert shown
    for line in shown:
        assert line == "…" or line in done.stdout
    assert (tmp_path / "holdings.png").read_bytes().startswith(b"\x89PNG")
