"""Runs the examples of the README and the manual, and compares what they print."""

import os
import re

import pytest
from support import output

from fusefolio_launcher.main import USAGE
from fusefolio_launcher.system import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

# These serve, install or take long. Other tests, and bench/run, are their check.
ELSEWHERE = re.compile(r"\./fusefolio (lab|shell|test|install-kernel)\b|mvn |bench/run|java -cp ")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)


def java_of(page):
    """Returns a page's Java, and then the calls in the last column of a table of tasks."""
    tasks = re.search(r"^\| task .*?\n\n", page.read_text(), re.S | re.M)
    calls = re.findall(r"\| `([^`]*)` \|$", tasks[0], re.M) if tasks else []
    return "".join(blocks(page, "java")) + "".join(f"{call}\n" for call in calls)


def run(command, folder, text=None):
    script = command.replace("./fusefolio", '"$LAUNCHER"')
    env = {**os.environ, "LAUNCHER": str(ROOT / "fusefolio")}
    return output(folder, "bash", "-c", script, env=env, text=text, timeout=600)


def run_java(source, folder):
    printed = run("./fusefolio shell", folder, source + 'System.out.println("E" + "ND")\n/exit\n')
    assert not re.search(r"\|\s+(Error|Exception|\S+ waits for)", printed), printed
    assert "END" in printed, "the last statement is incomplete"
    return printed


def printed_by(page, folder):
    source = java_of(page)
    printed = run_java(source, folder) if source else ""
    for command in "".join(blocks(page, "sh")).splitlines():
        if not ELSEWHERE.match(command):
            printed += run(command, folder)
    return printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_and_print_what_the_page_shows(page, tmp_path):
    printed = printed_by(page, tmp_path)
    for line in "".join(blocks(page, "text")).splitlines():
        assert re.search(".*".join(map(re.escape, line.split("…"))), printed), line
    for name in re.findall(r'"(\w+\.(?:png|html|json|csv))"', "".join(blocks(page, "java"))):
        assert (tmp_path / name).stat().st_size > 0


@pytest.mark.parametrize(
    "source", ["Prices.exemple()\n", 'Prices.read("none.csv")\n', "Plam plan;\n", "List.of(1\n"]
)
def test_a_broken_example_is_noticed(source, tmp_path):
    with pytest.raises(AssertionError):
        run_java(source, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_commands_lead_somewhere(page):
    text = page.read_text()
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
    for command in re.findall(r"\./fusefolio ([a-z][\w-]*)", text):
        assert f"\n  {command} " in USAGE


def test_jshell_says_how_to_see_a_chart(tmp_path):
    assert "Charts.show(chart)" in run_java("Charts.plot(Prices.example().table())\n", tmp_path)
