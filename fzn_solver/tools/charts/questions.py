"""The MiniZinc text that makes a model tell its names, for `inquiry.py`.

It prints the enums and strings, and passes each array to a predicate, so that the FlatZinc lists
its variables. An answer carries the number of its question.
"""

from collections.abc import Iterator
from typing import Any

MOST_ITEMS = 200_000  # of an array
MOST_DIMENSIONS = 6  # `index_set_1of7` does not exist
MARK = "%%%pycumul-words "
PREAMBLE = f"""
predicate pycumul_named(int: number, array [int] of int: firsts, array [int] of int: sizes,
                        array [int] of var int: items, array [int] of var bool: presences);
function var int: pycumul_or_zero(var opt int: x) :: promise_total =
  if is_fixed(occurs(x)) /\\ not fix(occurs(x)) then 0 else deopt(x) endif;
test pycumul_words(int: number, int: first, array [int] of string: words) =
  trace_stdout("\\n{MARK}[\\(number), \\(first), " ++ showJSON(words) ++ "]\\n", true);
"""


def write_questions(types: dict[str, dict[str, Any]], enums: set[str]) -> str:
    """`types` are as `--model-types-only` gives them. A question's number is its place there."""
    return PREAMBLE + "".join(questions(types, enums))


def questions(types: dict[str, dict[str, Any]], enums: set[str]) -> Iterator[str]:
    for number, (name, form) in enumerate(types.items()):
        x, count = f"'{name}'", form.get("dim", 0)
        if name in enums:
            words = f"pycumul_words({number}, 1, [show(e) | e in {x}])"
            yield only_if(f"card({x}) <= {MOST_ITEMS}", words)
        elif form.get("set") or count > MOST_DIMENSIONS:
            continue
        elif form["type"] == "string" and count == 1 and not form.get("optional"):
            words = f"pycumul_words({number}, min(index_set({x})) + 0, [w | w in {x}])"
            yield only_if(f"length({x}) > 0", words)
        elif form["type"] == "int":
            yield array_question(number, x, count, form.get("optional", False))


def only_if(condition: str, question: str) -> str:
    return f"constraint if {condition} then {question} else true endif;\n"


def array_question(number: int, x: str, dimensions: int, optional: bool) -> str:
    sets = [f"index_set_{k + 1}of{dimensions}({x})" for k in range(dimensions)]
    sets = [f"index_set({x})"] if dimensions == 1 else sets
    firsts = ", ".join(f"min({s}) + 0" for s in sets)  # the sum is no longer of an enum's type
    sizes = ", ".join(f"card({s})" for s in sets)
    x = x if dimensions else f"[{x}]"
    items = f"[pycumul_or_zero(e) | e in {x}]" if optional else f"[e | e in {x}]"
    presences = f"[occurs(e) | e in {x}]" if optional else "[]"
    question = f"pycumul_named({number}, [{firsts}], [{sizes}], {items}, {presences})"
    return only_if(f"length({x}) in 1..{MOST_ITEMS}", question)
