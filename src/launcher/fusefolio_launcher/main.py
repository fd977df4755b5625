"""Chooses what a command runs. Commands that are not the launcher's own go to the jar."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from typing import NoReturn

from . import build, bundles, jupyter, jvm
from .output import emit
from .system import IMPORTS, ROOT, LauncherError, jdk_tool, prefer_a_jdk, say
from .versions import quiet_options

USAGE = """\
Usage: ./fusefolio COMMAND [options]

  decide [FILE]     say what to hold today; without a file, on the bundled data
  solve [FILE]      study a plan over past periods, in hindsight
  backtest [FILE]   walk forward with costs, beside three benchmarks
  study [FILE]      backtest several strategies, and test the winner for luck
  tune [FILE]       choose the penalties, by backtest or by goal
  orders [FILE]     list today's trades for the shares that you hold
  accounts [FILE]   list the trades of many accounts in one file
  holdings-curve    show risk against the number of holdings
  inspect FILE      say what is understood of a file of prices or returns
  lab               open the tutorials in JupyterLab
  install-kernel    add a Fusefolio kernel to your own Jupyter or VS Code; --remove undoes it
  shell             open jshell with Fusefolio ready
  api               open the API reference, and print its path
  jar               build one jar that holds everything, and print its path
  slim-jar          the same without Smile's native algebra, at under half the size
  classpath         print the runtime class path
  dist              pack the jars and the manual into a zip, and print its path
  test              run the linters, the type checkers, every test and every notebook
  check-notebooks   run the notebooks in a Java kernel
  format            reformat the sources

'./fusefolio solve --help' lists a command's options. The first use builds the project."""

BAD_USAGE = 2
INTERRUPTED = 130
READER_LEFT = 141


def _progress_option() -> str:
    return f"-Dfusefolio.progress={str(sys.stderr.isatty()).lower()}"


def _shell(options: list[str]) -> NoReturn:
    jshell = jdk_tool("jshell")
    startup = ROOT / "src" / "launcher" / "startup.jsh"
    arguments = ["--class-path", build.classpath(), f"-R{_progress_option()}"]
    arguments += [f"-R{option}" for option in (jvm.VECTOR_API, *quiet_options())]
    arguments += ["--feedback=fusefolio", str(IMPORTS), str(startup)]
    os.execv(jshell, [jshell, *arguments, *options])


def _check_notebooks(options: list[str]) -> NoReturn:
    command, variables = jupyter.in_environment("check_notebooks", options)
    os.execve(command[0], command, variables)


# These three import their modules late, since every solve would pay for them.
def _install_kernel(options: list[str]) -> None:
    from .kernel import install_kernel

    install_kernel(options)


def _test() -> None:
    from .checks import test

    test()


def _reformat() -> None:
    from .checks import reformat

    reformat()


def _jar(arguments: list[str]) -> int:
    java = jdk_tool("java")
    options = [*build.java_options(), _progress_option()]
    return jvm.run(java, [*options, "-jar", str(build.JAR), *arguments])


WITH_OPTIONS: dict[str, Callable[[list[str]], None]] = {
    "lab": jupyter.lab,
    "install-kernel": _install_kernel,
    "shell": _shell,
    "check-notebooks": _check_notebooks,
}

WITHOUT_OPTIONS: dict[str, Callable[[], None]] = {
    "classpath": lambda: emit(build.classpath()),
    "dist": lambda: emit(str(bundles.pack())),
    "jar": lambda: emit(str(bundles.one_jar())),
    "slim-jar": lambda: emit(str(bundles.slim_jar())),
    "api": bundles.show_api,
    "test": _test,
    "format": _reformat,
}


def main(arguments: list[str]) -> int:
    command, *options = arguments or ["help"]
    prefer_a_jdk()
    try:
        if command in ("-h", "--help", "help"):
            emit(USAGE)
        elif command in WITH_OPTIONS:
            WITH_OPTIONS[command](options)
        elif command not in WITHOUT_OPTIONS:
            return _jar(arguments)
        elif options:
            say(f"{command} takes no options. See './fusefolio --help'.")
            return BAD_USAGE
        else:
            WITHOUT_OPTIONS[command]()
    except LauncherError as failure:
        say(str(failure))
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return READER_LEFT
    return 0
