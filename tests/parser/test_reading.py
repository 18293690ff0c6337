"""What the reader makes of good files, and what it says about bad ones."""

import codecs
import subprocess
import sys

import pytest

from fzn_solver.parser.errors import MAX_NESTING, InputError
from fzn_solver.parser.reading import parse_model, read_model
from fzn_solver.parser.values import Annotation, IntSet, Var

SAMPLE = """\
% Café
predicate fzn_all_different_int(array [int] of var int: x);
array [1..2] of int: weights = [2,-3];
var {5,1,2,2}: x :: output_var;
var int: y ::var_is_introduced :: is_defined_var;
var bool: b;
array [1..4] of var int: grid :: output_array([0..1,3..4]) = [x,y,7,x];
array [1..0] of var bool: none :: output_array([1..2,1..0]) = [];
constraint int_lin_le_reif(weights,[x,y],4,b) :: defines_var(b) :: domain :: mzn_path("a;b");
solve :: seq_search([int_search(grid,first_fail)]) :: note(1.5,"say \\"hi\\"") maximize y;
"""


def described(text):
    return parse_model(text.encode(), "m.fzn").describe()


def error(text, path="m.fzn"):
    with pytest.raises(InputError) as caught:
        parse_model(text.encode(), path)
    return str(caught.value)


def domains(text):
    variables = described(text + "solve satisfy;")["variables"]
    return [variable["domain"].ranges for variable in variables]


def test_sample():
    model = described(SAMPLE)
    x, y, b = Var(0), Var(1), Var(2)
    assert [tuple(variable.values()) for variable in model["variables"]] == [
        ("x", IntSet([(1, 2), (5, 5)]), False, False, False, 4),
        ("y", None, False, True, True, 5),
        ("b", IntSet([(0, 1)]), True, False, False, 6),
    ]
    assert [tuple(constraint.values()) for constraint in model["constraints"]] == [
        ("int_lin_le_reif", [[2, -3], [x, y], 4, b], [Annotation("domain", [])], 9)
    ]
    assert model["outputs"] == [
        ("x", x, None),
        ("grid", [x, y, 7, x], [(0, 1), (3, 4)]),
        ("none", [], [(1, 2), (1, 0)]),
    ]
    assert (model["goal"], model["objective"]) == ("maximize", y)
    search = Annotation("int_search", [[x, y, 7, x], Annotation("first_fail", [])])
    note = Annotation("note", [1.5, 'say "hi"'])
    assert model["search"] == [Annotation("seq_search", [[search]]), note]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("var 0..9: x; var {1,3,12}: y = x;", [[(1, 1), (3, 3)]]),
        ("var int: x; var 1..5: y = x; var 4..8: z = y;", [[(4, 5)]]),
        ("var 1..2: x; var 3..4: y = x;", [[]]),
        ("var 1..5: y = 3;", []),
        ("var 1..5: y = 6;", [[]]),
        ("var 0..9: x; array [1..2] of var 2..20: a = [x,2];", [[(2, 9)]]),
        ("var 0..9: x; array [1..2] of var 2..20: a = [x,1];", [[(2, 9)], []]),
        ("var 5..1: x; var {}: y;", [[], []]),
        ("var -0x10..0o17: x;", [[(-16, 15)]]),
        (
            "var -infinity..1 union {2,4} union 8..infinity: x;",
            [[(-(2**63), 2), (4, 4), (8, 2**63 - 1)]],
        ),
    ],
)
def test_domains(text, expected):
    assert domains(text) == expected


def test_many_names():
    names = [f"X_INTRODUCED_{i}_" for i in range(20_000)]
    text = "".join(f"var bool: {name};" for name in names)
    model = described(f"{text} constraint p([{','.join(names)}]); solve satisfy;")
    assert [variable["name"] for variable in model["variables"]] == names
    assert model["constraints"][0]["arguments"] == [[Var(i) for i in range(len(names))]]


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + SAMPLE.encode(),
        SAMPLE.replace("\n", "\r\n").encode(),
        SAMPLE.replace("\n", "\r").encode(),
        SAMPLE.rstrip().encode(),
        (SAMPLE + "% the end").encode(),
        codecs.BOM_UTF16_BE + SAMPLE.encode("utf-16-be"),
        *(
            SAMPLE.encode(name)
            for name in ("latin-1", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
    ],
    ids=range(11),
)
def test_saved_in_other_ways(data, tmp_path):
    path = tmp_path / "mon modèle.fzn"
    path.write_bytes(data)
    assert read_model(str(path)).describe() == described(SAMPLE)


def test_standard_input_needs_no_lark():
    program = (
        "import sys; from fzn_solver.parser.reading import read_model;"
        "print(read_model('-').variable_name(1), {'lark', 'json', 'numpy'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", program], input=SAMPLE.encode())
    assert output == b"y set()\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1:1: the file is empty"),
        ("var bool: b;\n", "2:1: unexpected end of file, expected a solve item"),
        ("var bool: b;\nvar 1..3 x;", "2:10: unexpected 'x', expected ':' or 'union'"),
        ("var bool: long;\nconstraint p(lo", "2:16: unexpected end of file, expected ')' or ','"),
        ("var bool: b\nsolve satisfy;", "2:1: unexpected 'solve', expected '::', ';' or '='"),
        ("var bool: é; ?", "1:14: unexpected '?', expected a declaration"),
        ('solve :: a("b) satisfy;', "1:12: this string is not closed"),
        ("solve satisfy; /* ;", "1:16: this comment is not closed"),
        ("constraint p(1,\n  y);", "2:3: 'y' is not declared"),
        ("var int: x = x;", "1:14: 'x' is not declared"),
        ("var int: x;\nint: x = 1;", "2:1: 'x' is declared twice"),
        ("solve satisfy; solve satisfy;", "1:16: the model already has a solve item"),
        ("solve minimize 1..2;", "1:1: the objective must be a number or a Boolean"),
        ("int: n = 9223372036854775808;", "1:10: this integer does not fit in 64 bits"),
        ("int: n = -9223372036854775809;", "1:10: this integer does not fit in 64 bits"),
        pytest.param(f"int: n = {'9' * 5000};", "1:10: this integer does not fit", id="digits"),
        ("var float: f; float: g = f;", "1:15: 'g': expected a value of type float"),
        ("var float: f; var int: x = f;", "1:15: 'x': expected a value of type var int"),
        ("constraint p(0.5..1.5);", "1:14: a set of floats can only be the domain of a variable"),
        ("var set of 1..3: s;", "1:1: 's': set variables are not supported in FlatZinc: compile"),
        ("var int: x = true;", "1:1: 'x': expected a value of type var int"),
        ("var int: x; array [1..1] of int: a = [x];", "1:13: 'a': expected a value of type int"),
        ("array [1..2] of int: a = [1];", "1:1: 'a': its value must be an array of length 2"),
        ("array [0..1] of int: a = [1,2];", "1:8: the indices of an array must start at 1"),
        ("array [1..1] of int: a = [1]; constraint p([a]);", "1:31: an array cannot hold arrays"),
        ("array [1..1] of var int: a :: output_array([1..2]) = [1];", "1:1: 'a': output_array"),
        ("array [1..1] of var int: a :: output_array(1) = [1];", "1:1: output_array takes"),
        ("var int: x :: output_array([1..1]);", "1:1: 'x': output_array is for arrays"),
        ('include "globals.mzn";', "1:1: this is MiniZinc, not FlatZinc"),
    ],
)
def test_errors(text, message):
    assert error(text).startswith("m.fzn:" + message)


def test_minizinc_by_its_suffix():
    message = error("var 1..3: x;\nconstraint x > 1;", "m.mzn")
    assert message.startswith("m.mzn:2:14: this is MiniZinc, not FlatZinc")


def test_every_truncation_is_refused_in_one_line():
    for end in range(0, len(SAMPLE) - 1, 3):
        assert error(SAMPLE[:end]).isprintable()


def test_long_item_cut_short():
    message = error("\nconstraint p([" + "1," * 100_000)
    assert message.endswith("unexpected end of file, expected the rest of the item on line 2")


@pytest.mark.parametrize("number", ["1", "0x1"])  # the second is read by Lark
def test_nesting_limit(number):
    def nested(depth):
        return f"solve :: {'a(' * depth}{number}{')' * depth} satisfy;"

    annotation = described(nested(MAX_NESTING))["search"][0]
    for _ in range(MAX_NESTING):
        (annotation,) = annotation.arguments
    assert annotation == 1
    for depth in (MAX_NESTING + 1, 1_000_000):
        assert error(nested(depth)) == "m.fzn:1:411: brackets are nested more than 200 deep"


def test_unreadable_paths(tmp_path):
    for path, cause in [(tmp_path / "no.fzn", "No such file"), (tmp_path, "Is a directory")]:
        with pytest.raises(InputError, match=f"{path.name}: cannot read the file: {cause}"):
            read_model(str(path))
