"""Namespaces, and the compiling and running of imported files."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

from gramp.base.errors import GrampError, GrampWarning, closest, listed
from gramp.base.resources import (
    STDLIB_FOLDER,
    standard_module_path,
    standard_module_text,
    standard_modules,
)
from gramp.base.source import Source
from gramp.compiler.interface import BUILTIN_MODULE, External, Mode, Surroundings, live_name
from gramp.compiler.resolve.submitted import LINK
from gramp.runtime import code_cache
from gramp.runtime.host import Host, Where
from gramp.runtime.native import Builtins
from gramp.runtime.support import SUPPORT
from gramp.runtime.units import UNITS, Unit
from gramp.syntax.files import read_script
from gramp.values.faults import Fault
from gramp.values.fields import FieldStore
from gramp.values.spelling import field_names, gramp_name, python_name

OF_A_RUN = ("$random", "$changes", "$warn", "$check_directions", "$refute", "$choices_behind")
"""The names by which compiled code reaches its own run. `SUPPORT` has those that all runs share."""

TestRunner = Callable[[str, FunctionType], None]


class Export(NamedTuple):
    external: External
    owner: str  # the real path of the file that defines it


class Namespace:
    """A file's or a session's variables.

    Built-ins and imports stand where Python keeps its own built-ins, so a variable hides them.
    """

    def __init__(self, modules: Modules, run_test: TestRunner | None = None) -> None:
        self._modules = modules
        self._importer: Source | None = None
        self._from_files: set[str] = set()
        self.imported: dict[str, External] = {}
        self.units: dict[int, Unit] = {}
        self.builtins: dict[str, Any] = SUPPORT | {
            UNITS: self.units,
            "__import__": __import__,  # Python 3.12 imports a module to divide long integers
            **modules.support,
            "$import_module": self._import,
            "$run_test": run_test or (lambda title, body: None),
        }
        self.variables: dict[str, Any] = {"__builtins__": self.builtins}

    def link(self, unit: Unit) -> None:
        self.units.update((id(code), unit) for code in unit.code_objects())
        for name, builtin in unit.compiled.builtins.items():
            if "." in name or name not in self.builtins:
                self.builtins[name] = self._modules.builtin_value(builtin)
        for name in unit.compiled.fields:
            field = self._modules.fields.setdefault(name, self._modules.host.new_field(name))
            self.builtins.update(zip(field_names(name), (field, field.table), strict=True))

    def run(self, unit: Unit) -> Any:
        self.link(unit)
        self._modules.show_warnings(unit)
        if self._modules.recompile:
            unit = self._modules.recompile(unit, self)
        self._importer = unit.source
        return FunctionType(unit.compiled.code, self.variables)()

    def _import(self, module: str, is_file: bool, alias: str | None) -> None:
        prefix = f"{alias}." if alias else ""
        if alias:
            self.variables.pop(python_name(alias), None)
            self.imported = {k: x for k, x in self.imported.items() if not k.startswith(prefix)}
            self.imported[alias] = External(module=True)
        if module == BUILTIN_MODULE and not is_file:
            self.imported |= {prefix + k: x for k, x in self._modules.builtin_names.items()}
            return
        path = locate(module, is_file, self._importer)
        self._modules.run(path)
        for own_name, export in self._modules.exports(path).items():
            name, variables = prefix + own_name, self._modules.run(export.owner).variables
            if is_file and not alias:
                self._from_files.add(name)
            elif name in self._from_files:
                continue
            self.imported[name] = export.external
            if export.external.live:
                self.builtins[live_name(name)] = variables
            if python_name(own_name) in variables:
                self.builtins[python_name(name)] = variables[python_name(own_name)]


def locate(module: str, is_file: bool, importer: Source | None) -> str:
    folder = os.path.dirname(importer.path) if importer and importer.path else ""
    if is_file:
        return os.path.join(folder, module)
    if module in standard_modules():
        return standard_module_path(module)
    hint = f"the standard modules are {listed(standard_modules())}"
    if os.path.isfile(os.path.join(folder, f"{module}.gramp")):
        hint = f'for your own file, write import "{module}.gramp"'
    elif near := closest(module, standard_modules()):
        hint = f"did you mean `{near}`?"
    raise GrampError(f"there is no standard module `{module}`", hint=hint)


def library_name(path: str) -> str | None:
    """What messages call a file of the standard library; None for any other."""
    is_library = path.startswith(STDLIB_FOLDER + os.sep)
    return f"stdlib{path.removeprefix(STDLIB_FOLDER)}" if is_library else None


_lasting_real_path = cache(os.path.realpath)


def _identity(path: str) -> str:
    if "\0" in path:
        return path
    return _lasting_real_path(path) if library_name(path) else os.path.realpath(path)


class _Submitted:
    """Stands where the variables of the module `submission` would."""

    def __init__(self, host: Host) -> None:
        self._host = host

    def __getitem__(self, name: str) -> Any:
        return self._host.submitted(gramp_name(name))


class Modules:
    """A run's files, built-ins and fields. Each file is compiled once and run once."""

    def __init__(self, builtins: Builtins, host: Host) -> None:
        self.builtins = builtins
        self.host = host
        self.builtin_names = {name: builtin.external for name, builtin in builtins.items()}
        self._builtin_values: dict[str, Any] = {LINK: _Submitted(host)}
        self.fields: dict[str, FieldStore] = {}  # of vertices and edges, by name
        self._warned: set[object] = set()
        self.support: dict[str, Any]
        self.support = {"$random": host.chance.random, "$changes": host.changes, "$warn": self.warn}
        self.support |= builtins.support(self)
        self.asides: dict[type[Host], Modules] = {}  # those that copies of its procedures run under
        self._units: dict[str, Unit] = {}
        self._namespaces: dict[str, Namespace] = {}
        self._compiling: dict[str, str] = {}
        self.recompile: Callable[[Unit, Namespace], Unit] | None = None  # while a run is watched

    @property
    def namespaces(self) -> list[Namespace]:
        return list(self._namespaces.values())

    def builtin_value(self, name: str) -> Any:
        if name not in self._builtin_values and name in self.builtins:
            self._builtin_values[name] = self.builtins[name].bind(self)
        return self._builtin_values.get(name)

    def show_warnings(self, unit: Unit) -> None:
        for message, span, hint in unit.compiled.warnings:
            if (key := (unit.source.name, message, span)) not in self._warned:
                self._warned.add(key)
                self.host.show_warning(GrampWarning(message, unit.source, span, hint=hint))

    def warn(self, where: Where, message: str, hint: str, topic: object = None) -> None:
        """Gives running code's first warning on a topic, which by default is its place."""
        if (topic or where) not in self._warned:
            self._warned.add(topic or where)
            name, text, span = where
            self.host.show_warning(
                GrampWarning(f"warning: {message}", Source(name, text), span, hint=hint)
            )

    def surroundings(
        self, source: Source, mode: Mode, names: Mapping[str, External]
    ) -> Surroundings:
        def exports_of(module: str, is_file: bool) -> dict[str, External]:
            if module == BUILTIN_MODULE and not is_file:
                return self.builtin_names
            exports = self.exports(locate(module, is_file, source))
            return {name: export.external for name, export in exports.items()}

        suggest = (lambda name: None) if source.library else self.module_with
        return Surroundings(mode, self.builtin_names | dict(names), exports_of, suggest)

    def unit(self, path: str) -> Unit:
        identity = _identity(path)
        if identity in self._compiling:
            chain = list(self._compiling.values())[list(self._compiling).index(identity) :]
            raise GrampError(
                f"these files import each other: {' imports '.join([*chain, chain[0]])}",
                hint="move what they share into a file of its own",
            )
        if identity not in self._units:
            in_library = library_name(identity)
            name = in_library or os.path.normpath(path)
            source = self._read(path, name, bool(in_library))
            self._compiling[identity] = name
            try:
                surroundings = self.surroundings(source, Mode.MODULE, {})
                compiled = code_cache.compiled(source, surroundings)
                self._units[identity] = Unit(source, compiled, surroundings)
            finally:
                del self._compiling[identity]
        return self._units[identity]

    def _read(self, path: str, name: str, library: bool) -> Source:
        return read_script(path, name, library)

    def _new_namespace(self, unit: Unit) -> Namespace:
        return Namespace(self)

    def exports(self, path: str) -> dict[str, Export]:
        """A file's own public names, and those of the files (not the modules) that it imports."""
        unit = self.unit(path)
        exports: dict[str, Export] = {}
        for module in unit.compiled.passes_on:
            exports |= self.exports(locate(module, True, unit.source))
        owner = _identity(path)
        for name, external in unit.compiled.definitions.items():
            if not name.startswith("_"):
                exports[name] = Export(external, owner)
        return exports

    def run(self, path: str) -> Namespace:
        identity = path if path in self._namespaces else _identity(path)
        if identity not in self._namespaces:
            try:
                unit = self.unit(path)
            except GrampError as error:  # the file has changed since its importer was compiled
                raise Fault(error.message, error.hint) from None
            namespace = self._new_namespace(unit)
            namespace.run(unit)
            self._namespaces[identity] = namespace
        return self._namespaces[identity]

    def forget_unfinished(self) -> None:
        """Drops what a failure left unfinished, so that a mended file is read again."""
        self.host.changes.forget_indexes()
        self._units = {
            path: unit
            for path, unit in self._units.items()
            if path in self._namespaces or unit.source.library
        }

    def forget_edited(self) -> None:
        """If any of the user's files has changed, each is read and run afresh when imported."""
        own = {path: unit for path, unit in self._units.items() if not unit.source.library}
        try:
            edited = any(read_script(path).text != own[path].source.text for path in own)
        except GrampError:
            edited = True
        for path in own if edited else ():
            del self._units[path]
            self._namespaces.pop(path, None)

    def module_with(self, name: str) -> str | None:
        """The standard module that has a name. Only one whose text defines it is compiled."""
        modules = (m for m in standard_modules() if f"procedure {name}(" in standard_module_text(m))
        return next((m for m in modules if name in self.exports(standard_module_path(m))), None)
