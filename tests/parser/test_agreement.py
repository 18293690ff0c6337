"""The compiled reader and the Lark grammar give the same result.

PYCUMUL_FUZZ_COUNT sets the number of texts for each test. For a long run, build with
`CXXFLAGS=-fsanitize=address`, and run with libasan preloaded and `PYTHONMALLOC=malloc`.
"""

import os
import random

import pytest

from fzn_solver.parser import grammar
from fzn_solver.parser.builder import Builder
from fzn_solver.parser.errors import Refusal
from fzn_solver.parser.reader import Reader
from tests.parser.texts import Writer, mutated

COUNT = int(os.environ.get("PYCUMUL_FUZZ_COUNT", "400"))
WHOLE_GRAMMAR = grammar.read_items


def compiled(data, builder):
    Reader(data, builder).read()


def outcome(read, data):
    builder = Builder("test.fzn", len(data))
    try:
        read(data, builder)
        return builder.finish(len(data)).describe()
    except Refusal as refusal:
        return refusal


@pytest.mark.parametrize("plain", [True, False])
def test_valid_models(plain, monkeypatch):
    if plain:
        monkeypatch.setattr(grammar, "read_items", lambda text, *_: pytest.fail(f"to Lark: {text}"))
    for seed in range(COUNT):
        data = Writer(random.Random(seed), plain).model()
        expected = outcome(WHOLE_GRAMMAR, data)
        assert not isinstance(expected, Refusal), data
        # Compared as text, since True == 1.
        assert repr(outcome(compiled, data)) == repr(expected), data


def test_mutated_models():
    refused = 0
    for seed in range(COUNT):
        rng = random.Random(seed)
        data = mutated(Writer(rng, plain=seed % 4 > 0).model(), rng)
        expected, found = outcome(WHOLE_GRAMMAR, data), outcome(compiled, data)
        if not isinstance(expected, Refusal):
            assert repr(found) == repr(expected), data
            continue
        refused += 1
        assert isinstance(found, Refusal), data
        assert 0 <= found.offset <= len(data)
        # Lark meets the whole text's syntax first, so the readers may report different faults.
        if is_syntax_error(found) == is_syntax_error(expected):
            assert (found.cause, found.offset) == (expected.cause, expected.offset), data
    assert 0 < refused < COUNT


def is_syntax_error(refusal):
    return refusal.cause.startswith("unexpected") or "is not closed" in refusal.cause
