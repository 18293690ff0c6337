"""The pins of `./run oldest`, which is itself too slow to be one of the tests."""

import pytest

from tests.oldest import pins, project_settings


def test_every_dependency_has_a_least_version():
    names = {pin.partition("==")[0] for pin in pins(project_settings())}
    assert {"Cython", "minizinc", "matplotlib", "dask"} <= names


def test_pins_are_the_least_versions():
    extras = {"cluster": ["c[d]>=2024.1"], "dev": ["e"]}
    project = {"dependencies": ["b>=0.10"], "optional-dependencies": extras}
    settings = {"build-system": {"requires": ["a>=3.3,<4"]}, "project": project}
    assert list(pins(settings)) == ["a==3.3", "b==0.10", "c==2024.1"]
    project["dependencies"].append("f")
    with pytest.raises(ValueError, match="f: expected a least version"):
        list(pins(settings))
