"""Running a procedure on a copy of all that it can reach, so that the program is left as it was."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from gramp.parallel.identities import IdentityTable
from gramp.parallel.packing import TooLarge, pack
from gramp.parallel.unpacking import Unpacker
from gramp.runtime.host import DryRunEnded, Host
from gramp.runtime.modules import Modules
from gramp.values.faults import Fault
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


class DryRun:
    """Raises `DryRunEnded` if the copy would be too large, or would share a value with the run."""

    def __init__(self, procedure: Callable[..., Any], modules: Modules, most_bytes: int) -> None:
        try:
            parcel = pack(procedure, IdentityTable(), modules.host, most_bytes=most_bytes)
        except (TooLarge, Fault):
            raise DryRunEnded from None
        if not parcel.portable:
            raise DryRunEnded
        modules.dry = modules.dry or Modules(modules.builtins, DryHost())
        self.size = len(parcel.data)
        self.host, self._chance = modules.dry.host, modules.host.chance.getstate()
        self._procedure, made = Unpacker(parcel, IdentityTable(), modules.dry).unpack()
        self._snapshot = Snapshot(list(made))

    def __call__(self, *arguments: Any) -> Any:
        """Each call starts from the values and the random numbers that the copy was made with."""
        self._snapshot.undo(self.host.changes)
        self.host.chance.setstate(self._chance)
        return self._procedure(*arguments)
