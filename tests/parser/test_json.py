"""FlatZinc-JSON gives the same model as the same FlatZinc."""

import itertools
import json
import random

import pytest

from fzn_solver.parser.errors import InputError
from fzn_solver.parser.reading import parse_model
from tests.parser.texts import mutated

FLATZINC = """
var {1,2,5}: x :: output_var;
var int: é :: var_is_introduced :: is_defined_var;
var bool: b;
var 0..2: first = x;
var int: second :: output_var = first;
var int: three = 3;
array [1..2] of var int: a :: output_array([1..2]) = [é,three];
constraint set_in_reif(second,{1,3,4},b) :: domain :: defines_var(b);
constraint p(a,[true,b],-7);
solve :: seq_search([int_search(a,smallest)]) :: note(1.5,"é") minimize é;
"""
SEARCH = {"id": "int_search", "args": ["a", "smallest"]}
DOCUMENT = {
    "variables": {
        "second": {"type": "int", "rhs": "first"},
        "first": {"type": "int", "domain": [[0, 2]], "rhs": "x"},
        "x": {"type": "int", "domain": [[1, 2], [5, 5]], "introduced": False},
        "é": {"type": "int", "introduced": True, "defined": True},
        "b": {"type": "bool"},
        "three": {"type": "int", "rhs": 3},
    },
    "arrays": {"a": {"a": ["é", "three"]}},
    "constraints": [
        {
            "id": "set_in_reif",
            "args": ["second", {"set": [[1, 1], [3, 4]]}, "b"],
            "ann": ["domain", "ctx_pos"],
            "defines": "b",
        },
        {"id": "p", "args": ["a", [True, "b"], -7]},
    ],
    "output": ["x", "second", "a"],
    "solve": {
        "method": "minimize",
        "objective": "é",
        "ann": [
            {"id": "seq_search", "args": [[SEARCH]]},
            {"id": "note", "args": [1.5, {"string": "é"}]},
        ],
    },
    "version": "1.0",
}


def described(text):
    return parse_model(text.encode(), "m.json").describe()


def without_lines(model):
    for record in model["variables"] + model["constraints"]:
        del record["line"]
    return repr(model)


def with_sections(**sections):
    empty = {"variables": {}, "arrays": {}, "constraints": [], "output": []}
    return json.dumps(empty | {"solve": {"method": "satisfy"}} | sections, indent=0)


def test_sections_in_any_order():
    expected = without_lines(described(FLATZINC))
    for order in itertools.permutations(DOCUMENT):
        text = json.dumps({key: DOCUMENT[key] for key in order}, ensure_ascii=False)
        assert without_lines(described(text)) == expected


def test_escapes_spell_the_same_names():
    escaped = json.dumps(DOCUMENT).replace("\\u00e9", "é", 1)
    assert without_lines(described(escaped)) == without_lines(described(FLATZINC))


def test_constraints_have_their_lines():
    model = described(with_sections(constraints=[{"id": "p", "args": []}] * 2))
    assert [constraint["line"] for constraint in model["constraints"]] == [5, 9]


def test_boolean_with_a_domain():
    model = described(with_sections(variables={"b": {"type": "bool", "domain": [[True, True]]}}))
    expected = described("var bool: b; constraint bool_eq(b, true); solve satisfy;")
    assert without_lines(model) == without_lines(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"n": 3}', '1:1: this is not FlatZinc-JSON: "variables" is missing'),
        ('{"variables": {', "1:16: unexpected end of file, expected '\"'"),
        ('{"variables": {"x": {"type" 1}}}', "1:29: invalid JSON: expected ':' delimiter"),
        ('{"output": [], "output": []}', '1:16: "output" appears twice'),
        ('{"variables": {"x": ' + "[" * 9999, "1:21: brackets are nested"),
        (with_sections() + "}", "9:2: unexpected '}', expected end of file"),
        (
            with_sections(variables={"f": {"type": "float", "domain": [1]}}),
            "3:1: expected a domain",
        ),
        (with_sections(variables={"s": {"type": "set of int"}}), "3:1: 's': set variables"),
        (with_sections(variables={"x": {}}), '3:1: expected this object to have "type"'),
        (with_sections(variables={"x": {"type": "int", "rhs": "x"}}), "3:1: 'x' is not declared"),
        (with_sections(arrays={"a": {"a": [2**63]}}), "4:1: this integer does not fit"),
        (with_sections(arrays={"a": {"a": [None]}}), "4:1: expected a number"),
        (with_sections(constraints=[{"id": "p", "args": 1}]), '5:1: expected "args" to be an'),
        (with_sections(output=["y"]), "6:1: 'y' is not declared"),
        (with_sections(solve={"method": "minimize"}), '6:10: expected this object to have "obj'),
    ],
    ids=itertools.count(),
)
def test_errors(text, message):
    with pytest.raises(InputError) as caught:
        described(text)
    assert str(caught.value).startswith("m.json:" + message)


def test_mutations_raise_only_input_errors():
    rng = random.Random(0)
    messages = set()
    for _ in range(1500):
        try:
            parse_model(mutated(json.dumps(DOCUMENT).encode(), rng), "m.json").describe()
        except InputError as error:
            messages.add(str(error))
    assert len(messages) > 100
    assert all(message.isprintable() for message in messages)
