"""Set GRAMP_PROGRAMS for a longer search."""

import os
import random

import pytest

from gramp.runtime.stack import run_deeply
from tests.optimiser.helpers import assert_all_ways_agree
from tests.optimiser.programs import program

COUNT = int(os.environ.get("GRAMP_PROGRAMS", 90))


@pytest.mark.parametrize("third", [0, *(pytest.param(x, marks=pytest.mark.slow) for x in (1, 2))])
def test_a_program_does_the_same_however_it_is_compiled_and_run(third):
    seeds = range(third, COUNT, 3)
    errors = run_deeply(
        lambda: [assert_all_ways_agree(program(random.Random(x)), x)[1] for x in seeds]
    )
    assert 0.1 < errors.count(None) / len(seeds) < 0.9, "the programs should end in both ways"
