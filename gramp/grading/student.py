"""A submission's side of a run: its own files, library, built-ins, fields and random numbers."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from gramp.base.errors import GrampError, OrderWarning, closest
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.claims.outcomes import cannot_follow
from gramp.compiler.interface import External, Mode, Surroundings
from gramp.grading import forbidden
from gramp.grading.confinement import Confinement
from gramp.grading.submissions import Submission
from gramp.runtime.host import Chooser, Host
from gramp.runtime.modules import Modules, Namespace
from gramp.runtime.units import Unit
from gramp.syntax import nodes as n
from gramp.syntax.parser import parse
from gramp.values.faults import Fault
from gramp.values.fields import FieldStore
from gramp.values.snapshots import Snapshot, reachable
from gramp.values.spelling import python_name

Look = Callable[[], OrderWarning | None]
"""A second look at one claim."""


class Student(Modules):
    def __init__(self, submission: Submission, barred: set[str], seed: int) -> None:
        host = Host(seed=seed)
        host.quiet, host.jobs, host.makes_pictures = True, 1, False
        super().__init__(BUILTINS, host)
        self._barred = forbidden.with_synonyms(barred)
        self._path = os.path.abspath(submission.file)
        self._shown_folder = os.path.dirname(submission.file)
        self._first_values: dict[Unit, dict[str, Any]] = {}  # for each of the student's own files
        self._homes: dict[str, dict[str, Any]] = {}  # the variables that each public name is among

    def start_afresh(self) -> None:
        """Runs the submission's top level, with nothing left of an earlier test."""
        self._namespaces.clear()
        self._builtin_values.pop("args", None)  # the one built-in that can be changed
        self.fields.clear()
        self.host.seed(self.host.first_seed)
        self.unit(self._path)
        self.run(self._path)
        self._homes = {k: self.run(x.owner).variables for k, x in self.exports(self._path).items()}

    def variables(self) -> list[dict[str, Any]]:
        """Those of each file that it has run."""
        return [each.variables for each in self._namespaces.values()]

    def value(self, name: str) -> Any:
        variables = self._homes.get(name, {})
        if python_name(name) not in variables:
            near = closest(name, self._homes)
            hint = f"it has `{near}`, but the name must be exact" if near else None
            raise Fault(f"the submission does not define `{name}`", hint)
        return variables[python_name(name)]

    def surroundings(
        self, source: Source, mode: Mode, names: Mapping[str, External]
    ) -> Surroundings:
        barred = () if source.library else forbidden.barred_operators(self._barred)
        return super().surroundings(source, mode, names)._replace(barred=barred)

    def unit(self, path: str) -> Unit:
        unit = super().unit(path)
        if not unit.source.library and unit not in self._first_values:
            self._first_values[unit] = forbidden.check(unit, self._barred)
        return unit

    def _read(self, path: str, name: str, library: bool) -> Source:
        if library:
            return super()._read(path, name, library)
        within = os.path.relpath(path, os.path.dirname(self._path))
        name = os.path.normpath(os.path.join(self._shown_folder, within))
        source = super()._read(path, name, library)
        if path == self._path and not source.text.strip():
            raise GrampError(f"{name} is empty")
        return _without_tests(source)

    def _new_namespace(self, unit: Unit) -> Namespace:
        namespace = Namespace(self)
        namespace.variables.update(self._first_values.get(unit, {}))
        return namespace


class StudentSide:
    """What a claim of the tests can do with the submission; see `Submitted`."""

    def __init__(
        self,
        student: Student,
        confinement: Confinement,
        after_marking: Callable[[Look], None],
        handed_out: Callable[[], object],
    ) -> None:
        self._student, self._confinement = student, confinement
        self._after_marking = after_marking
        self._handed_out = handed_out  # gives the procedures that have crossed to the tests
        self._chance: object = None  # as it was after the last restart

    @property
    def fields(self) -> Mapping[str, FieldStore]:
        return self._student.fields

    def restart(self) -> None:
        with self._confinement.holding():
            self._student.start_afresh()
        self._chance = self._student.host.chance.getstate()

    def drew(self) -> bool:
        return self._student.host.chance.getstate() != self._chance

    @contextmanager
    def choosing(self, chooser: Chooser) -> Iterator[None]:
        student, host = self._student, self._student.host
        before = Snapshot(reachable([*student.variables(), student.fields, self._handed_out()]))
        outer, chance, host.chooser = host.chooser, host.chance.getstate(), chooser
        try:
            yield
        finally:
            host.chooser = outer
            before.undo(host.changes)
        if host.chance.getstate() != chance:
            raise cannot_follow()

    def after_marking(self, look: Look) -> None:
        self._after_marking(look)


def _without_tests(source: Source) -> Source:
    """Blanks a student's own tests, which may be wrong or use what is forbidden. Lines stay put."""
    text = source.text
    for node in parse(source).walk() if "test" in text else ():
        if isinstance(node, n.Test):
            start, stop = node.span
            text = text[:start] + re.sub(".", " ", text[start:stop]) + text[stop:]
    return Source(source.name, text, source.path)
