"""The algorithms that are typed in as books print them pass their own tests, with no warning."""

import pytest

from gramp.commands.testing import run_tests
from tests.support import ROOT, new_session


@pytest.mark.parametrize("name", ["attributes", "operators", "pseudocode"])
def test_the_file_passes(name, capsys):
    path = ROOT / "examples" / "textbook" / f"{name}.gramp"
    marks = {outcome.mark for outcome in run_tests([str(path)], new_session)}
    printed = capsys.readouterr()
    assert (marks, printed.err) == ({"."}, ""), printed.out
