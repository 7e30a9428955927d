"""Gramp's values as bytes. A procedure takes along just the variables that it can reach."""

from __future__ import annotations

import io
import marshal
import math
import pickle
from contextlib import suppress
from fractions import Fraction
from types import CellType, CodeType, FunctionType
from typing import Any

from gramp.compiler.interface import live_name
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.parallel import unpacking as make
from gramp.parallel.identities import IdentityTable
from gramp.parallel.unpacking import Parcel, Unpacker
from gramp.runtime.host import Host
from gramp.runtime.modules import OF_A_RUN
from gramp.runtime.support import SUPPORT
from gramp.runtime.units import UNITS, Unit, names_used_by, unit_of
from gramp.values import schemas
from gramp.values.snapshots import cell_value
from gramp.values.types import MISSING, TRUE, Boolean

Recipe = tuple[Any, ...]
"""A function and its arguments, and perhaps a state, as `__reduce__` gives them."""

_AS_THEY_ARE = frozenset({int, float, str, type(None), Fraction})
_PICKLED_AS_USUAL = (
    *("builtins", "collections", "fractions", "functools"),
    *("gramp.graph", "gramp.formats", "gramp.values", "gramp.runtime"),
    *("gramp.parallel", "gramp.builtins"),
)
_MAKERS = (make.__name__, schemas.__name__)


class TooLarge(Exception):
    pass


class _Buffer(io.BytesIO):
    most_bytes = math.inf

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self.most_bytes:
            raise TooLarge
        return super().write(data)


def pack(
    value: Any, table: IdentityTable, host: Host, returning: bool = False, most_bytes: int = 0
) -> Any:
    """Gives a parcel, unless the value needs none.

    A result that is `returning` finds its variables at the caller's, and adds nothing to the table.
    """
    if type(value) in _AS_THEY_ARE:
        return value
    if type(value) is Boolean:
        return value is TRUE
    data = _Buffer()
    data.most_bytes = most_bytes or math.inf
    packer = _Packer(data, table, host, returning)
    # The list fills while the value is written, and the receiver gets the copies in its order.
    packer.dump((value, [] if returning else packer.numbered))
    if not returning:
        table.extend([x.variables if type(x) is _Globals else x for x in packer.numbered])
    return Parcel(data.getvalue(), packer.attached, packer.portable)


class _Globals:
    """Stands for a file's variables, which are not sent whole."""

    def __init__(self, variables: dict[str, Any]) -> None:
        self.variables = variables


_NUMBERED = (Edge, Graph, FunctionType, CellType, _Globals)


class _Packer(pickle.Pickler):
    def __init__(self, data: io.BytesIO, table: IdentityTable, host: Host, returning: bool) -> None:
        super().__init__(data, pickle.HIGHEST_PROTOCOL)
        self._table, self._host, self._returning = table, host, returning
        self._files: dict[int, _Globals] = {}
        self.numbered: list[Any] = []  # the values that must come back as themselves
        self.attached: list[Any] = []
        self.portable = True

    def reducer_override(self, value: Any) -> Any:
        kind = type(value)
        if kind is Set:  # a result may hold very many
            return schemas.SCHEMAS[Set].make, schemas.take_apart(value, Set)
        if kind is type or (kind is FunctionType and value.__module__ in _MAKERS):
            return NotImplemented
        is_numbered = isinstance(value, _NUMBERED)
        if is_numbered or kind not in schemas.SCHEMAS:
            found = self._table.find(value.variables if kind is _Globals else value)
            if found and found[1]:
                return Unpacker.known, found[:1]
            if is_numbered:
                self.numbered.append(value)
            if found and kind is not Graph:  # it is the same edge, but with a weight of its own
                return Unpacker.reweighted, (found[0], value.weight)
        # The marker's subclass of FieldStore is sent as a plain one.
        base = kind if kind in schemas.SCHEMAS else kind.__base__
        if base is None or base not in schemas.SCHEMAS:
            return self._function(value) if kind is FunctionType else self._other(value)
        parts = schemas.take_apart(value, base)
        if maker := schemas.SCHEMAS[base].make:
            return maker, parts
        return schemas.blank, (base,), parts, None, None, schemas.refill

    def _other(self, value: Any) -> Any:
        kind = type(value)
        if kind is _Globals:  # the map for built-ins is sent, so that the snapshot covers it
            return Unpacker.variables, ({},)
        if kind is CellType:
            return make.cell, ()
        value = self._host if isinstance(value, Host) else value
        host = self._host
        for position, constant in enumerate((*make.CONSTANTS, host, host.changes)):
            if value is constant:
                return Unpacker.constant, (position,)
        if kind is not Unit and kind.__module__.startswith(_PICKLED_AS_USUAL):
            return NotImplemented
        if not kind.__module__.startswith(("gramp.", "__main__")):
            with suppress(Exception):  # an attribute from a host program, such as a date
                return pickle.loads, (pickle.dumps(value),)
        self.numbered.append(value)
        return self._attach(value)

    def _attach(self, value: object) -> Recipe:
        self.portable &= type(value) is Unit
        self.attached.append(value)
        return Unpacker.attached, (len(self.attached) - 1,)

    def _function(self, function: FunctionType) -> Any:
        code, variables = function.__code__, function.__globals__
        parts = function.__closure__, function.__defaults__
        recipe: Recipe
        named: tuple[Any, ...] = (), ()
        if unit := unit_of(code, function.__builtins__):  # type: ignore[attr-defined, unused-ignore]
            position = next(at for at, each in enumerate(unit.codes) if each is code)
            recipe = make.procedure, (unit, position, self._file(variables), *parts)
            named = named if self._returning else self._named_by(code, variables)
        elif variables.get("wrapper") is function and "host" in variables:
            return Unpacker.builtin, (function.__name__,)
        elif not (function.__module__ or "").startswith(_PICKLED_AS_USUAL):
            return self._attach(function)
        elif "<" in function.__qualname__:
            recipe = make.closure, (function.__module__, marshal.dumps(code), *parts)
        else:
            return NotImplemented
        # Cells are filled once their function exists, since they may hold that function.
        cells = [cell for cell in function.__closure__ or () if not self._table.find(cell)]
        captured = tuple([(cell, x) for cell in cells if (x := cell_value(cell)) is not MISSING])
        return *recipe, (captured, *named), None, None, make.fill_function

    def _file(self, variables: dict[str, Any]) -> _Globals:
        return self._files.setdefault(id(variables), _Globals(variables))

    def _named_by(self, code: CodeType, variables: dict[str, Any]) -> tuple[Any, ...]:
        """The runtime's names that the code uses, and the variables and built-ins that it needs."""
        names = dict.fromkeys(names_used_by(code))
        file, builtins = self._file(variables), variables["__builtins__"]
        entries: list[tuple[_Globals, bool, str, Any]] = []
        for name in names:
            if name in variables:
                entries.append((file, False, name, variables[name]))
            elif name.endswith(live_name("")) and type(builtins.get(name)) is dict:
                module = self._file(builtins[name])
                own = name.removesuffix(live_name("")).rpartition(".")[2]
                entries.append((file, True, name, module))
                if own in module.variables:
                    entries.append((module, False, own, module.variables[own]))
            elif name in builtins and name not in SUPPORT and name not in (UNITS, *OF_A_RUN):
                entries.append((file, True, name, builtins[name]))
        return tuple(names.keys() & SUPPORT.keys()), tuple(entries)
