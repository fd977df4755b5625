"""Chooses what a command runs. Commands that are not the launcher's own go to the jar."""

from __future__ import annotations

import os
from collections.abc import Callable

from . import build, checks
from .system import LauncherError, jdk_tool, say

USAGE = """\
Usage: ./fusefolio COMMAND [options]

  solve [FILE]     plan a portfolio; without a file, on the bundled data
  classpath        print the runtime class path
  test             run the linters, the type checkers and every test
  format           reformat the Java and Python sources

'./fusefolio solve --help' lists a command's options. The first use builds the project."""

BAD_USAGE = 2
INTERRUPTED = 130

PLAIN_COMMANDS: dict[str, Callable[[], None]] = {
    "classpath": lambda: print(build.classpath()),
    "test": checks.test,
    "format": checks.reformat,
}


def _dispatch(command: str, options: list[str]) -> int:
    if command in PLAIN_COMMANDS:
        if options:
            say(f"{command} takes no options. See './fusefolio --help'.")
            return BAD_USAGE
        PLAIN_COMMANDS[command]()
        return 0
    java = jdk_tool("java")
    build.ensure_built()
    os.execv(java, [java, "-jar", str(build.JAR), command, *options])


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] in ("-h", "--help", "help"):
        print(USAGE)
        return 0
    try:
        return _dispatch(arguments[0], arguments[1:])
    except LauncherError as failure:
        say(str(failure))
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
