"""How bad input is reported."""

# Brackets inside one item. The limit keeps every recursive walk over a model shallow.
MAX_NESTING = 200

TOO_DEEP = f"brackets are nested more than {MAX_NESTING} deep"
TOO_LARGE = "this integer does not fit in 64 bits"
NO_FLOATS = "floats must be scaled to integers before a model is loaded"
NO_FLOAT_SETS = "a set of floats can only be the domain of a variable"
NO_SETS = (
    "set variables are not supported in FlatZinc: compile the model with pycumul's library "
    "(minizinc --solver pycumul), which replaces them through nosets.mzn"
)


class InputError(Exception):
    """Input that cannot be solved. Its text is one line: `file:line:column: cause`."""


class Refusal(Exception):
    """An `InputError` in the making, from code that knows only an offset in the text."""

    def __init__(self, cause: str, offset: int) -> None:
        super().__init__(cause)
        self.cause = cause
        self.offset = offset


def one_line(message: str) -> str:
    """Escape what a terminal would act on: names come from the file."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in message)
