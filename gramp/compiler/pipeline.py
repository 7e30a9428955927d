"""The passes in order: from a source to code, or to the list of its mistakes."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Callable, Mapping
from types import CodeType

from gramp.base.errors import GrampError, GrampWarning
from gramp.base.source import Source
from gramp.compiler.check.checker import Checker, check_nesting
from gramp.compiler.check.orders import loops_in_one_order
from gramp.compiler.emit.translator import Translator
from gramp.compiler.interface import BUILTIN_MODULE, Compiled, External, Mode, Surroundings
from gramp.compiler.resolve.desugaring import resolve
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import signature_of
from gramp.compiler.resolve.submitted import SUBMISSION, links_to_submission, submitted_names
from gramp.syntax import nodes as n
from gramp.syntax.parser import parse, parse_leniently

_warnings_lock = threading.RLock()
"""Two threads in `catch_warnings` at once would leave all the host's warnings turned off."""


def compile_source(
    source: Source,
    surroundings: Surroundings,
    value_wanted: bool = False,
    make_translator: Callable[[Source, Names], Translator] = Translator,
) -> Compiled:
    """Raises the first mistake. With `value_wanted`, the last statement may be any expression."""
    program = parse(source, value_wanted)
    names, errors = _analyse(program, source, surroundings, value_wanted, set())
    for error in errors:
        if not isinstance(error, GrampWarning):
            raise error
    translator = make_translator(source, names)
    translator.barred = dict(surroundings.barred)
    try:
        tree = translator.program(program)
        with _warnings_lock, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Python's remarks on code such as `1[0]`
            module = compile(tree, source.name, "exec", dont_inherit=True)
    except RecursionError:
        raise GrampError(f"{source.name} is nested too deeply to compile") from None
    return Compiled(
        code=next(constant for constant in module.co_consts if isinstance(constant, CodeType)),
        sites=translator.sites,
        definitions={
            name: External(
                signature_of(variable.procedure) if variable.procedure else None,
                live=variable.assigned_elsewhere,
                assigned=any(isinstance(each.by, n.Assign) for each in variable.bindings),
            )
            for name, variable in names.top.variables.items()
        },
        procedures=translator.procedures,
        imports=[(each.module, each.is_file) for each in _imports(program)],
        builtins={
            read.name: external.builtin
            for read, _ in names.reads
            for external in (surroundings.names.get(read.name), names.meaning[read])
            if isinstance(external, External) and external.builtin
        }
        | links_to_submission(names.externals),
        passes_on=[each.module for each in _imports(program) if each.is_file and not each.alias],
        fields=list(translator.fields),
        warnings=[(error.message, error.span, error.hint) for error in errors],
    )


def find_mistakes(source: Source, surroundings: Surroundings) -> list[GrampError]:
    program, errors, lost_names = parse_leniently(source)
    if program is not None:
        try:
            names, found = _analyse(program, source, surroundings, False, lost_names)
            errors += [*found, *loops_in_one_order(source, names)]
        except GrampError as error:
            errors.append(error)
    return _in_order(errors, source)


def names_of(source: Source, surroundings: Surroundings) -> Names:
    """What each name means, in a source that compiles."""
    return _analyse(parse(source), source, surroundings, False, set())[0]


def _in_order(errors: list[GrampError], source: Source) -> list[GrampError]:
    return sorted(errors, key=lambda error: error.span if error.source is source else (0, 0))


def _imports(program: n.Program) -> list[n.Import]:
    found = [node for node in program.walk() if isinstance(node, n.Import)]
    return sorted(found, key=lambda node: node.span)


def _under(alias: str, exports: Mapping[str, External]) -> dict[str, External]:
    return {f"{alias}.{name}": external for name, external in exports.items()}


def _imported(statement: n.Import, surroundings: Surroundings) -> Mapping[str, External]:
    exports = surroundings.exports_of(statement.module, statement.is_file)
    if statement.alias:
        return {statement.alias: External(module=True)} | _under(statement.alias, exports)
    if statement.module == BUILTIN_MODULE and not statement.is_file:
        hint = "to reach one that a name of yours hides, write import builtins as b"
        raise GrampError("the built-ins need no import", hint=hint)
    return exports


def _open_module(
    program: n.Program, externals: Mapping[str, External], mode: Mode
) -> dict[str, External]:
    """`submission` is a module wherever the program has given that name no meaning."""
    owners = {
        node.owner: node.name
        for node in program.walk()
        if isinstance(node, n.Field) and isinstance(node.owner, n.Name)
        if node.owner.name == SUBMISSION
    }
    meaning = Names(program, externals, mode).meaning if owners else {}
    return submitted_names([name for owner, name in owners.items() if meaning[owner] is None])


def _analyse(
    program: n.Program,
    source: Source,
    surroundings: Surroundings,
    value_wanted: bool,
    excused: set[str],
) -> tuple[Names, list[GrampError]]:
    check_nesting(program, source)
    externals = dict(surroundings.names) | _under(
        "", surroundings.exports_of(BUILTIN_MODULE, False)
    )
    errors = []
    # A user's file wins over a standard module, which may gain names in a later release.
    for statement in sorted(_imports(program), key=lambda node: node.is_file):
        try:
            externals |= _imported(statement, surroundings)
        except GrampError as error:
            if error.source is None:
                error = GrampError(error.message, source, statement.span, hint=error.hint)
            else:
                error.calls.append(f"imported at {source.name}:{source.line_of(statement.span[0])}")
            errors.append(error)
    if surroundings.mode is not Mode.INTERACTIVE:
        externals |= _open_module(program, externals, surroundings.mode)
    names = resolve(program, externals, surroundings.mode)
    if errors:  # any unknown name may belong to the import that failed
        excused = excused | {name.name for name, _ in names.reads if names.meaning[name] is None}
    errors += Checker(source, names, surroundings, excused).check(program, value_wanted)
    return names, _in_order(errors, source)
