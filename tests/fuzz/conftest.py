from random import Random

import pytest


@pytest.fixture
def rounds(pytestconfig):
    """Yields a seeded generator for each round. The output of a failed test ends with its seed."""

    def seeded(count):
        for seed in range(count * pytestconfig.getoption("--fuzz")):
            print("seed", seed)
            yield Random(seed)

    return seeded
