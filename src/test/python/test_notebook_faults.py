import base64
import json
import re

import pytest

from fusefolio_launcher.jupyter import NOTEBOOKS
from fusefolio_launcher.notebook_faults import PNG_END, PNG_START, faults
from fusefolio_launcher.system import ROOT


def shown(mime, content):
    return [{"output_type": "execute_result", "data": {mime: content}}]


@pytest.mark.parametrize(
    ("outputs", "fault"),
    [
        ([{"output_type": "error", "ename": "Boom", "evalue": "why"}], "Boom: why"),
        ([{"output_type": "stream", "name": "stderr", "text": "SLF4J"}], "stderr"),
        (shown("text/plain", "org.knowm.xchart.XYChart@1"), "arrived as text"),
        (shown("image/png", base64.b64encode(PNG_START + b"cut")), "damaged"),
        ([], "no image arrived"),
    ],
)
def test_each_fault_is_found(outputs, fault):
    assert fault in next(faults("plan.riskChart()", outputs))


def test_a_whole_image_is_no_fault():
    image = base64.b64encode(PNG_START + PNG_END)
    assert list(faults("plan.riskChart()", shown("image/png", image))) == []


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.name)
def test_committed_notebooks_have_outputs_and_no_machine_paths(path):
    cells = [cell for cell in json.loads(path.read_text())["cells"] if cell["cell_type"] == "code"]
    assert all(cell["execution_count"] for cell in cells)
    outputs = [output for cell in cells for output in cell["outputs"]]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    texts = ["".join(o.get("text") or o["data"]["text/plain"]) for o in outputs]
    assert not re.search(r"(^|\s)/\w+/|[A-Z]:\\", "\n".join(texts))


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_failed_cell_of_a_tutorial_leaves_no_old_model(path):
    """A plain kernel goes on after an error, so a cell first clears what later ones use."""
    types = "|".join(source.stem for source in (ROOT / "src/main/java/fusefolio").glob("[A-Z]*"))
    cells = json.loads(path.read_text())["cells"]
    sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    for place, source in enumerate(sources):
        for name in re.findall(rf"^(?:{types}) (\w+) = (?!null)", source, re.M):
            assert not re.search(rf'(?<![\w."]){name}\b(?! = |\()', "".join(sources[place + 1 :]))
