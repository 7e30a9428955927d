"""Gramp's values from the bytes that `packing` made, which name the functions here."""

from __future__ import annotations

import io
import marshal
import pickle
from importlib import import_module
from types import CellType, FunctionType
from typing import Any, NamedTuple

from gramp.parallel.identities import IdentityTable
from gramp.runtime.modules import Modules
from gramp.runtime.support import SUPPORT
from gramp.runtime.units import UNITS, Unit
from gramp.values.schemas import with_weight
from gramp.values.types import FALSE, MISSING, TRUE

CONSTANTS = (TRUE, FALSE, MISSING)


class Parcel(NamedTuple):
    data: bytes
    attached: list[Any]  # compiled files, and whatever cannot be copied
    portable: bool  # whether it can leave this process


class Unpacker(pickle.Unpickler):
    """A parcel names the methods below for what must come from the receiver."""

    def __init__(self, parcel: Parcel, table: IdentityTable, modules: Modules) -> None:
        super().__init__(io.BytesIO(parcel.data))
        self._attached, self._table, self._modules = parcel.attached, table, modules

    def unpack(self) -> tuple[Any, Any]:
        """Gives the value, and every object that was made for it."""
        value, numbered = self.load()
        self._table.extend(numbered)
        numbered.clear()
        made = self.memo.copy().values()
        self.memo.clear()  # its bound methods hold this unpacker
        return value, made

    def find_class(self, module: str, name: str) -> Any:
        if module == __name__ and name.startswith("Unpacker."):
            return getattr(self, name.removeprefix("Unpacker."))
        return super().find_class(module, name)

    def known(self, number: int) -> Any:
        return self._table[number]

    def reweighted(self, number: int, weight: Any) -> Any:
        return with_weight(self._table[number], weight)

    def attached(self, position: int) -> Any:
        return self._attached[position]

    def constant(self, position: int) -> Any:
        host = self._modules.host
        return (*CONSTANTS, host, host.changes)[position]

    def builtin(self, name: str) -> Any:
        return self._modules.builtin_value(name)

    def variables(self, builtins: dict[str, Any]) -> dict[str, Any]:
        """Starts a file's variables. Each procedure then brings those that it names."""
        builtins |= {UNITS: {}, "__import__": __import__, **self._modules.support}
        return {"__builtins__": builtins}


def unpack(packed: Any, table: IdentityTable, modules: Modules) -> Any:
    if type(packed) is bool:
        return TRUE if packed else FALSE
    return Unpacker(packed, table, modules).unpack()[0] if type(packed) is Parcel else packed


def cell() -> CellType:
    return CellType()


def procedure(unit: Unit, position: int, variables: Any, cells: Any, defaults: Any) -> FunctionType:
    code, units = unit.codes[position], variables["__builtins__"][UNITS]
    if id(code) not in units:
        units.update(dict.fromkeys(map(id, unit.codes), unit))
    return FunctionType(code, variables, None, defaults, cells)


def closure(module: str, code: bytes, cells: Any, defaults: Any) -> FunctionType:
    """Rebuilds a function that a built-in made, as `weights` does."""
    return FunctionType(marshal.loads(code), vars(import_module(module)), None, defaults, cells)


def fill_function(function: FunctionType, state: tuple[Any, ...]) -> None:
    """What the job has brought already stays, so that an item shares it with the procedure."""
    captured, support, entries = state
    for target, contents in captured:
        target.cell_contents = contents
    for name in support:
        function.__globals__["__builtins__"][name] = SUPPORT[name]
    for variables, is_builtin, name, value in entries:
        (variables["__builtins__"] if is_builtin else variables).setdefault(name, value)
