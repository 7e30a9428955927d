"""Running a procedure on a copy of all that it can reach, so that the program is left as it was."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from gramp.parallel.identities import IdentityTable
from gramp.parallel.packing import TooLarge, pack
from gramp.parallel.unpacking import Unpacker
from gramp.runtime.host import DryRunEnded, Host
from gramp.runtime.modules import Modules
from gramp.values.snapshots import Snapshot


class DryHost(Host):
    """Shows nothing. What could not be taken back, such as saving a file, ends the dry run."""

    is_dry_run = True

    def write(self, text: str) -> None:
        pass

    def tell(self, message: str) -> None:
        pass

    warn = tell

    def read_line(self) -> str | None:
        raise DryRunEnded

    def submitted(self, name: str) -> Any:
        raise DryRunEnded


class Copy:
    """A procedure with all that it can reach, as those are now.

    It runs under a host of its own, or without `make_host` under that of the run.
    """

    def __init__(
        self,
        procedure: Callable[..., Any],
        modules: Modules,
        make_host: type[Host] | None,
        most_bytes: int = 0,
    ) -> None:
        self.originals, self.copies = IdentityTable(), IdentityTable()
        self._parcel = pack(procedure, self.originals, modules.host, most_bytes=most_bytes)
        self.size, self.is_whole = len(self._parcel.data), self._parcel.portable
        self.shared = self._parcel.attached  # what could not be copied
        if make_host and make_host not in modules.asides:
            modules.asides[make_host] = Modules(modules.builtins, make_host())
        self.modules = modules.asides[make_host] if make_host else modules
        self.host = self.modules.host
        self.host.order_seed, self.host.started = modules.host.order_seed, modules.host.started

    @cached_property
    def _unpacked(self) -> tuple[Any, list[Any], Snapshot]:
        procedure, made = Unpacker(self._parcel, self.copies, self.modules).unpack()
        return procedure, list(made), Snapshot(list(made))

    @property
    def procedure(self) -> Any:
        return self._unpacked[0]

    @property
    def values(self) -> list[Any]:
        """Every object in the copy."""
        return self._unpacked[1]

    def reset(self) -> None:
        """Takes back what calls of the procedure have changed."""
        self._unpacked[2].undo(self.host.changes)


def dry_copy(
    procedure: Callable[..., Any], modules: Modules, most_bytes: int, own_host: bool = True
) -> Copy | None:
    """A copy for a dry run, unless it would be too large or would share a value with the run.

    Without its `own_host` it may share values, so it must wait until the run's results are in.
    """
    try:
        copy = Copy(procedure, modules, DryHost if own_host else None, most_bytes)
    except (TooLarge, RecursionError):
        return None
    return copy if copy.is_whole or not own_host else None
