"""Prints results and writes files, and fails clearly when that cannot be done."""

from __future__ import annotations

import os
import shutil
import stat
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .system import LauncherError

STDOUT = 1
WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def emit(line: str) -> None:
    """Prints a result. Unlike print, it notices a full or closed stdout, and at once."""
    rest = os.fsencode(line + "\n")
    try:
        while rest:
            rest = rest[os.write(STDOUT, rest) :]
    except BrokenPipeError:
        raise
    except OSError as failure:
        raise LauncherError(f"cannot write the standard output: {failure.strerror}.") from failure


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a draft to write, which then replaces the file atomically. A link is followed."""
    target = path.resolve()
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & WRITE_BITS):
        raise LauncherError(f"cannot write {path}: it is read-only.")
    draft = target.with_name(f".fusefolio-{uuid.uuid4()}.tmp")
    try:
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as failure:
        raise LauncherError(f"cannot write {path}: {failure.strerror}.") from failure
    finally:
        draft.unlink(missing_ok=True)
