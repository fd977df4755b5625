"""What can be wrong with a notebook that has run."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

PNG_START = b"\x89PNG\r\n\x1a\n"
PNG_END = b"IEND\xaeB`\x82"
CHART_AS_TEXT = re.compile(r"^Chart[: ]|org\.knowm\.xchart\.")
ENDS_IN_A_CHART = re.compile(r"Chart\([^;]*\)\s*$")


def _is_whole_png(encoded: str) -> bool:
    image = base64.b64decode(encoded)
    return image.startswith(PNG_START) and image.endswith(PNG_END)


def faults(source: str, outputs: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """Yields the faults of one code cell."""
    images = 0
    for output in outputs:
        data = output.get("data", {})
        if output["output_type"] == "error":
            yield f"{output['ename']}: {output['evalue']}"
        elif output.get("name") == "stderr":
            yield f"wrote to stderr: {output['text']}"
        elif "image/png" in data:
            images += 1
            if not _is_whole_png(data["image/png"]):
                yield "an image is damaged"
        elif CHART_AS_TEXT.search(data.get("text/plain", "")):
            yield "a chart arrived as text"
    if images == 0 and ENDS_IN_A_CHART.search(source):
        yield "ends in a chart, but no image arrived"
