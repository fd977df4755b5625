"""What is made from the built jars on request: a zip, one jar, and the API reference."""

from __future__ import annotations

import os
import sys
import webbrowser
import zipfile
from pathlib import Path

from .build import DIST, LIB, ensure_built
from .output import emit, replacing
from .system import ROOT, locked, maven, run_quietly, say


def pack() -> Path:
    """Writes the distribution as a zip that needs only Java, and returns its path."""
    ensure_built()
    target = ROOT / "target" / "fusefolio.zip"
    manual = [ROOT / name for name in ("README.md", "NOTICE.md", "LICENSE")]
    manual += [*ROOT.glob("docs/*"), *ROOT.glob("data/*"), *ROOT.glob("licenses/*")]
    with replacing(target) as draft, zipfile.ZipFile(draft, "w") as archive:
        for folder, files in ((DIST, list(LIB.glob("*.jar"))), (ROOT, manual)):
            for path in sorted(files):
                archive.write(path, Path("fusefolio") / path.relative_to(folder))
    return target


def _made_once(name: str, what: str, made: str, *goals: str) -> Path:
    """Runs Maven unless this build has the result. It gets its name only when it is whole."""
    ensure_built()
    target = DIST / name
    with locked(DIST):
        if not target.exists():
            say(f"building {what}")
            run_quietly(maven("-Pdist", *goals), f"{what} failed; Maven's output is above.")
            (ROOT / "target" / made).replace(target)
    return target


def one_jar() -> Path:
    """Returns a jar that holds Fusefolio and all its libraries."""
    return _made_once("fusefolio-all.jar", "the jar", "fusefolio-all.jar", "assembly:single")


def slim_jar() -> Path:
    """Returns that jar without the native code of Smile's algebra."""
    name = "fusefolio-slim.jar"
    return _made_once(name, "the slim jar", name, "-Pslim", "assembly:single")


def show_api() -> None:
    """Prints the reference's first page, and opens it if there is someone to see it."""
    folder = _made_once("api", "the API reference", "reports/apidocs", "javadoc:javadoc-no-fork")
    page = folder / "fusefolio" / "package-summary.html"
    emit(str(page))
    screen = sys.platform == "darwin" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    if os.environ.get("BROWSER") or (screen and sys.stdout.isatty()):
        webbrowser.open(page.as_uri())
