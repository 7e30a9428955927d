"""No program, however wrong, ends in a fault of Gramp's own."""

import io
import random
import re
from contextlib import redirect_stdout

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gramp.base.errors import GrampError, GrampWarning
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.runtime.stack import run_deeply
from gramp.syntax.grammar import keywords
from tests.optimiser.helpers import SETUP, VALUES
from tests.support import ROOT, new_session


def outcome(code, timeout=60):
    with redirect_stdout(io.StringIO()) as output:
        try:
            new_session(timeout).run_script(Source("script", code))
        except GrampError as error:
            assert "fault of its own" not in error.message, code
            assert "Python" not in error.message, code
            return error.message
    return output.getvalue()


@pytest.mark.parametrize("name", [name for name, each in BUILTINS.items() if not each.constant])
def test_a_built_in_takes_any_arguments_without_a_fault(name, folder, capsys):
    session, signature = new_session(), BUILTINS[name].signature
    chance, procedure = random.Random(name), session.modules.builtin_value(name)
    session.execute(Source("values", f"procedure pool()\n{SETUP}return [{', '.join(VALUES)}] end"))

    def call_many():
        for _ in range(150):
            pool = session.variables["pool"]()
            count = chance.randint(signature.required, len(signature.parameters))
            arguments = chance.choices(pool, k=count)
            if signature.parameters[:1] == ("G",) and chance.random() < 0.8:
                arguments[0] = pool[VALUES.index("G")]
            try:
                session.guarded(lambda arguments=arguments: procedure(*arguments))
            except GrampError as error:
                assert "fault of its own" not in error.message, arguments

    run_deeply(call_many)


PROGRAMS = [
    re.sub(r"#.*", "", path.read_text("utf-8"))
    for folder in ("examples", "tests/language")
    for path in sorted((ROOT / folder).rglob("*.gramp"))
]
EXAMPLE_COUNT = len(list((ROOT / "examples").rglob("*.gramp")))
PIECES = [*sorted(keywords()), *"()[]{}|,;:.=<-+*/^\"'\\\n#∈“%\0", ":=", "..", "--", "0", "G", "x"]


@pytest.mark.slow
@settings(max_examples=400)
@given(st.randoms(use_true_random=True))
def test_a_mutated_program_ends_in_a_result_or_a_clear_error(tmp_path_factory, chance):
    program = chance.choice(PROGRAMS[:EXAMPLE_COUNT] if chance.random() < 0.4 else PROGRAMS)
    pieces = re.findall(r'"[^"\n]*"|\w+|:=|\.\.|\S|\n| +', program)
    for _ in range(chance.randint(1, 3)):
        at, other = (chance.choice([i for i, p in enumerate(pieces) if p.strip(" ")]) for _ in "12")
        pieces[at] = chance.choice(["", pieces[other], pieces[other], f" {chance.choice(PIECES)} "])
    code = "".join(pieces)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.getbasetemp())
        found = new_session().check(Source("script", code))
        mistakes = [each for each in found if not isinstance(each, GrampWarning)]
        message = outcome(code, timeout=None if mistakes else 0.3)
    assert not mistakes or message in [mistake.message for mistake in mistakes]
