"""Builds the distribution when its sources have changed."""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess

from .jvm import VECTOR_API
from .system import ROOT, jdk_tool, locked, maven, run_quietly, say
from .versions import quiet_options, require_java

DIST = ROOT / "target" / "dist"
LIB = DIST / "lib"
JAR = LIB / "fusefolio.jar"

# The classes that a first command loads, parsed and verified. It halves a JVM's start.
ARCHIVE = DIST / "classes.jsa"


def _fingerprint() -> str:
    digest = hashlib.sha256()
    sources = [
        ROOT / "pom.xml",
        ROOT / "NOTICE.md",
        *(ROOT / "src" / "main").rglob("*"),
        *(ROOT / "data").rglob("*"),
        *(ROOT / "licenses").rglob("*"),
    ]
    for path in sorted(source for source in sources if source.is_file()):
        digest.update(os.fsencode(path.relative_to(ROOT)) + path.read_bytes())
    return digest.hexdigest()


def ensure_built() -> None:
    require_java()
    stamp = DIST.with_suffix(".stamp")
    with locked(DIST):
        fingerprint = _fingerprint()
        if JAR.exists() and stamp.exists() and stamp.read_text() == fingerprint:
            return
        say("building; the first time, Maven downloads the libraries")
        shutil.rmtree(DIST, ignore_errors=True)
        run_quietly(
            maven("-Pdist", "-Dmaven.test.skip=true", "package"),
            "the build failed; Maven's output is above.",
        )
        _archive_classes()
        stamp.write_text(fingerprint)


def _archive_classes() -> None:
    """A JVM that cannot write the archive, or later cannot use it, only starts more slowly."""
    command = [jdk_tool("java"), VECTOR_API, f"-XX:ArchiveClassesAtExit={ARCHIVE}"]
    subprocess.run([*command, "-jar", str(JAR), "solve"], capture_output=True, check=False)


def java_options() -> list[str]:
    """Returns the JVM's options for the command line, after building if need be."""
    ensure_built()
    return [f"-XX:SharedArchiveFile={ARCHIVE}", "-Xlog:cds*=off", *quiet_options()]


def classpath() -> str:
    """Returns the absolute runtime class path, after building if need be."""
    ensure_built()
    return os.pathsep.join(map(str, [JAR, *sorted(set(LIB.glob("*.jar")) - {JAR})]))
