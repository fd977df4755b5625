"""Starts the command line's JVM."""

from __future__ import annotations

import os
import signal
import stat
import subprocess
import sys
from collections.abc import Sequence

VECTOR_API = "--add-modules=jdk.incubator.vector"

# The JVM prints this for the Vector API, and has no option to keep quiet.
_NOTICE = b"WARNING: Using incubator modules: jdk.incubator.vector\n"

_PASSED_ON = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_KILLED = 128


def run(java: str, arguments: Sequence[str]) -> int:
    """Runs Java with this process's files and signals, and returns its exit code."""
    # Behind a filter Java could not see which file takes the errors, and might replace it.
    if stat.S_ISREG(os.fstat(sys.stderr.fileno()).st_mode):
        os.execv(java, [java, *arguments])
    return _without_notice([java, VECTOR_API, *arguments])


def _without_notice(command: Sequence[str]) -> int:
    with subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0, close_fds=False) as java:
        for number in _PASSED_ON:
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, lambda received, _: java.send_signal(received))
        while java.stderr and (chunk := java.stderr.read(1 << 16)):
            try:
                sys.stderr.buffer.write(chunk.replace(_NOTICE, b""))
                sys.stderr.buffer.flush()
            except OSError:
                java.stderr.close()
                break
    return java.returncode if java.returncode >= 0 else _KILLED - java.returncode
