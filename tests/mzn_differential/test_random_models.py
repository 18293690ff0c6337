from pathlib import Path

import pytest

from fzn_solver import mznlib
from tests.conftest import DRIVER
from tests.mzn_differential.catalogue import GENERATORS
from tests.mzn_differential.comparison import Driver, compare

ROUNDS = 3  # of one model from each generator


@pytest.fixture
def driver(tmp_path):
    return Driver(DRIVER, tmp_path)


def test_every_file_of_the_library_has_a_generator():
    files = {path.stem for path in Path(mznlib.__file__).parent.glob("*.mzn")}
    assert files == {file for generator in GENERATORS for file in generator.files}


@pytest.mark.parametrize("turn", range(ROUNDS))
def test_random_models_agree_with_brute_force(driver, turn):
    count = len(driver.generators)
    outcomes = [compare(seed, driver) for seed in range(turn * count, (turn + 1) * count)]
    assert outcomes.count("all solutions") > count / 3
