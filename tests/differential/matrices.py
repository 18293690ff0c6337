"""Elements whose index is a sum of two variables, which the loader may take for matrices."""

import itertools

from tests.differential.proofs import certify, truth
from tests.harness import Draw, random_search, solve, written


def compare_matrix(seed):
    """Returns what it was taken for."""
    draw = Draw(seed)
    height, width, low = draw.number(8, 10), draw.number(8, 10), draw.number(-2, 1)
    row, column = (
        draw.fresh([low, *(v for v in range(low + 1, low + size - 1) if draw.number(0, 5)), top])
        for size, top in ((height, low + height - 1), (width, low + width - 1))
    )
    array = draw.numbers(height * width - draw.number(0, 5), -3, draw.random.choice([0, 6, 20]))
    result = draw.random.choice([row, column, *[None] * 8]) or draw.fresh(
        [v for v in range(draw.number(-4, 0), draw.number(2, 21)) if v == 0 or draw.number(0, 4)]
    )
    step, sign = draw.random.choice([width, width, width - 1]), draw.random.choice([-1, 1])
    offset = 1 - (step + 1) * low + draw.random.choice([0, 0, -3, 4])
    terms = [(sign * step, row), (sign, column), (-sign, "k")]
    draw.random.shuffle(terms)
    weights, operands = map(list, zip(*terms, strict=True))
    text = "".join(variable.declaration() for variable in draw.variables)
    text += f"""var -5..120: k :: is_defined_var;
        constraint int_lin_eq({written(weights)},{written(operands)},{-sign * offset});
        constraint array_int_element(k,{written(array)},{result});
        solve {random_search(draw)} satisfy;"""
    expected = []
    for values in itertools.product(*[variable.values for variable in draw.variables]):
        index = step * values[0] + values[1] + offset
        if 1 <= index <= len(array) and array[index - 1] == values[result.index]:
            expected.append((*values, index))
    run = solve(text, "-a", "-r", str(seed), audited=True)
    assert run.proved() and sorted(run.incumbent.found) == expected, text
    run.tree.audit.verify(run.incumbent.engine_found)
    assert certify(text, truth("satisfy", expected))
    return "matrix" if run.incumbent.terms.builder.shared("matrices") else "array"
