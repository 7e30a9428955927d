"""Set GRAMP_PROGRAMS for a longer search."""

import os
import random

from gramp.runtime.stack import run_deeply
from tests.optimiser.helpers import assert_all_ways_agree
from tests.optimiser.programs import program

COUNT = int(os.environ.get("GRAMP_PROGRAMS", 100))


def test_a_program_does_the_same_however_it_is_compiled_and_run():
    def errors():
        return [assert_all_ways_agree(program(random.Random(x)), x)[1] for x in range(COUNT)]

    found = run_deeply(errors)
    assert COUNT / 5 < found.count(None) < COUNT * 4 / 5, "the programs should end in both ways"
