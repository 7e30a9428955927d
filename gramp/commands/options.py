"""Reading the command line.

This is done by hand because everything after a script's name belongs to the script, flags
included, and because `run` may be left out; argparse does neither reliably.
"""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from itertools import takewhile

from gramp.base.errors import closest

USAGE = """\
usage: gramp                        the REPL; or run standard input, if it is piped
       gramp [run] FILE [ARG…]      run a script
       gramp -e CODE [ARG…]         run the code
       gramp -i FILE [ARG…]         run a script, then stay in the REPL
       gramp test [PATH…] [--junit FILE]
                                    run the `test` blocks of files and folders
       gramp grade TESTS PATH… [--csv FILE] [--feedback DIR] [--gradescope FILE]
                                    mark submissions; each test has 10 s and 1 GB by default
       gramp check PATH…            report mistakes without running
       gramp format PATH… [--check] [--signs | --words]
                                    lay scripts out in the one style
       gramp lsp                    the language server, for an editor to start
       gramp doc [NAME]             help on a built-in, module or procedure, or a search for a word
       gramp trace FILE [ARG…] [-o PAGE.html]
                                    run a script, and write a page that steps through the run
       gramp trace FILE --slides FILE.tex [--lines 7,10-12] [--steps 1,20-25,last]
                                    the same, as Beamer frames
       gramp profile FILE [ARG…]    run a script, and count how often each line runs
       gramp latex FILE [NAME]      typeset procedures for LaTeX's algpseudocode

options, before the file:
  --seed N            the seed of all chance (default 0)
  --timeout SECONDS   stop a run, or each file's tests, after this long
  --memory MB         stop a run that uses more than this (default: most of what is free)
  --jobs N            how many processes may work at once (default: one for each core)
  --cluster ADDRESS   run parallel_map and parallel_some on this Dask scheduler
  --quiet             leave out the warnings about the program's text
  --version           print the version
  -h, --help          print this help"""

COMMANDS = ("run", "test", "check", "doc", "trace", "profile", "grade", "latex", "format", "lsp")
_YIELDING = ("grade", "latex", "format", "lsp")
"""Where a file has one of these names, the word means that script, unless its switch came first."""
_RUNNING = ("run", "trace", "profile")

_FLAGS = {"-h": "help", "--help": "help", "--version": "version"}
_SWITCHES = {"--check": "format", "--signs": "format", "--words": "format", "--stdio": "lsp"}
_OF_TRACE = ("-o", "--slides", "--lines", "--steps")
_REPORTS = {"--csv": "grade", "--feedback": "grade", "--gradescope": "grade", "--junit": "test"}
_WITH_VALUE: tuple[str, ...] = ("--seed", "--timeout", "--memory", "--jobs", "--cluster", "-e")
_WITH_VALUE += (*_OF_TRACE, *_REPORTS)
_WANTED = {
    "--seed": "an integer",
    "--timeout": "a number of seconds above 0",
    "--memory": "a whole number of megabytes above 0",
    "--jobs": "a whole number above 0",
}


class UsageError(Exception):
    pass


def _is_command(word: str, switches: Sequence[str]) -> bool:
    is_meant = any(_SWITCHES[each] == word for each in switches)
    return is_meant or (word in COMMANDS and not (word in _YIELDING and os.path.isfile(word)))


class Options:
    def __init__(self, words: Sequence[str], hosted: bool = False) -> None:
        self.words = list(words)
        self.hosted = hosted  # whether the process belongs to a Python program that called `main`
        self.command = "run"
        self.seed = 0
        self.timeout: float | None = None
        self.memory: int | None = None
        self.jobs: int | None = None
        self.cluster: str | None = None
        self.code: str | None = None
        self.stay = False
        self.quiet = False
        self.of_trace: dict[str, str] = {}  # by option
        self.reports: dict[str, str] = {}  # the files to write, by option
        self.switches: list[str] = []
        self.operands: list[str] = []
        self._read(list(words))

    def _read(self, words: list[str]) -> None:
        command_given = literal = False
        while words:
            word = words.pop(0)
            name, equals, attached = word.partition("=")
            if word in _FLAGS:
                self.command = _FLAGS[word]
                return
            if word == "--":
                literal = True
                break
            if word == "-i":
                self.stay = True
            elif word == "--quiet":
                self.quiet = True
            elif word in _SWITCHES:
                self.switches.append(word)
            elif word in _WITH_VALUE or (equals and name in _WITH_VALUE and name[1] == "-"):
                if not equals and not words:
                    raise UsageError(f"{word} needs a value after it")
                self._set(name, attached if equals else words.pop(0))
                if self.code is not None:
                    break
            elif word.startswith("-") and word != "-":
                near = closest(name, [*_FLAGS, *_WITH_VALUE, *_SWITCHES, "--quiet"])
                advice = f"; did you mean {near}?" if near else ""
                raise UsageError(f"there is no option {word}{advice}")
            elif _is_command(word, self.switches) and not command_given and not self.operands:
                self.command, command_given = word, True
            else:
                self.operands.append(word)
                if self.command in _RUNNING:
                    break
        self.operands += (
            self._without_trace_options(words) if self.command == "trace" and not literal else words
        )
        self._validate(command_given)

    def _without_trace_options(self, words: list[str]) -> list[str]:
        """They may follow the script's arguments; after `--`, every word is the script's."""
        arguments = []
        # Without slides, --lines and --steps are the script's own.
        slides = "--slides" in self.of_trace or "--slides" in takewhile("--".__ne__, words)
        while words and (word := words.pop(0)) != "--":
            if word not in (_OF_TRACE if slides else ["-o"]):
                arguments.append(word)
            elif words:
                self.of_trace[word] = words.pop(0)
            else:
                raise UsageError(f"{word} needs a value after it")
        return arguments + words

    def _set(self, option: str, value: str) -> None:
        try:
            if option == "--seed":
                self.seed = int(value)
            elif option == "--timeout":
                self.timeout = float(value)
                if not 0 < self.timeout < math.inf:
                    raise ValueError
            elif option == "--memory":
                self.memory = int(value)
                if not 0 < self.memory < 2**40:
                    raise ValueError
            elif option == "--jobs":
                self.jobs = int(value)
                if self.jobs < 1:
                    raise ValueError
            elif option == "--cluster":
                self.cluster = value
            elif option in _OF_TRACE:
                self.of_trace[option] = value
            elif option in _REPORTS:
                self.reports[option] = value
            else:
                self.code = value
        except ValueError:
            raise UsageError(f"{option} needs {_WANTED[option]}, not `{value}`") from None

    def _validate(self, command_given: bool) -> None:
        for option, given, commands in (
            ("-i", self.stay, ("run",)),
            ("-e", self.code is not None, _RUNNING),
            *((each, True, ("trace",)) for each in self.of_trace),
            *((each, True, (_REPORTS[each],)) for each in self.reports),
            *((each, True, (_SWITCHES[each],)) for each in self.switches),
        ):
            if given and self.command not in commands:
                raise UsageError(f"{option} does not go with `{self.command}`")
        page = self.of_trace.get("-o", ".html")
        if not page.lower().endswith((".html", ".htm")):
            raise UsageError(f"-o needs a file name that ends in .html, not `{page}`")
        if self.of_trace.keys() - {"-o"} and "--slides" not in self.of_trace:
            raise UsageError("--lines and --steps choose the frames of --slides FILE.tex")
        if self.command == "grade" and len(self.operands) < 2:
            raise UsageError("`grade` needs the file of tests, and then the submissions")
        if self.command == "latex" and len(self.operands) not in (1, 2):
            raise UsageError("`latex` needs a file, and perhaps the name of one procedure")
        if {"--signs", "--words"} <= set(self.switches):
            raise UsageError("choose one of --signs and --words")
        if self.command == "lsp" and self.operands:
            raise UsageError("`lsp` takes no file: the editor sends it the texts")
        needs_file = self.command in ("check", "format", *_RUNNING) and command_given
        if needs_file and not self.operands and self.code is None:
            raise UsageError(f"`{self.command}` needs a file")
