"""What FlatZinc's builtins mean. Where a function is undefined, its constraint is false.

Arguments may be any 64-bit integers, so arithmetic is done in 128 bits.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.checker.records import CallPointer, Check, element, is_member, length, scalar
    from fzn_solver.native import i32, i64, i128, magnitude, u64, wide


def builtin_check(name: str) -> Check:
    """Return the check of a builtin, or NULL."""
    if name in ("int_eq", "bool_eq", "bool2int"):
        return equal
    if name in ("int_ne", "bool_ne", "bool_not"):
        return not_equal
    if name in ("int_le", "bool_le"):
        return less_equal
    if name in ("int_lt", "bool_lt"):
        return less
    if name == "int_ge":
        return greater_equal
    if name == "int_gt":
        return greater
    if name in ("int_lin_eq", "bool_lin_eq"):
        return linear_equal
    if name == "int_lin_ne":
        return linear_not_equal
    if name in ("int_lin_le", "bool_lin_le"):
        return linear_less_equal
    if name == "int_abs":
        return int_abs
    if name == "int_plus":
        return int_plus
    if name == "int_times":
        return int_times
    if name == "int_div":
        return int_div
    if name == "int_mod":
        return int_mod
    if name in ("int_pow", "int_pow_fixed"):
        return int_pow
    if name == "int_min":
        return int_min
    if name == "int_max":
        return int_max
    if name == "array_int_minimum":
        return array_minimum
    if name == "array_int_maximum":
        return array_maximum
    if name.replace("_var_", "_") in ("array_int_element", "array_bool_element"):
        return array_element
    if name == "set_in":
        return set_in
    if name == "bool_and":
        return bool_and
    if name == "bool_or":
        return bool_or
    if name == "bool_xor":
        return bool_xor
    if name == "bool_clause":
        return bool_clause
    if name == "array_bool_and":
        return array_bool_and
    if name == "array_bool_or":
        return array_bool_or
    if name == "array_bool_xor":
        return array_bool_xor
    return cython.NULL


def equal(call: CallPointer) -> cython.bint:
    return scalar(call, 0) == scalar(call, 1)


def not_equal(call: CallPointer) -> cython.bint:
    return scalar(call, 0) != scalar(call, 1)


def less_equal(call: CallPointer) -> cython.bint:
    return scalar(call, 0) <= scalar(call, 1)


def less(call: CallPointer) -> cython.bint:
    return scalar(call, 0) < scalar(call, 1)


def greater_equal(call: CallPointer) -> cython.bint:
    return scalar(call, 0) >= scalar(call, 1)


def greater(call: CallPointer) -> cython.bint:
    return scalar(call, 0) > scalar(call, 1)


def linear_equal(call: CallPointer) -> cython.bint:
    return linear_sign(call) == 0


def linear_not_equal(call: CallPointer) -> cython.bint:
    return linear_sign(call) != 0


def linear_less_equal(call: CallPointer) -> cython.bint:
    return linear_sign(call) <= 0


def linear_sign(call: CallPointer) -> i32:
    """Return the sign of the sum less the right-hand side.

    The sum may pass 128 bits, so it is kept as high · 2⁶⁴ + low.
    """
    high: i128 = 0
    low: i128 = -wide(scalar(call, 2))
    for i in range(length(call, 0)):
        term: i128 = wide(element(call, 0, i)) * element(call, 1, i)
        high += term >> 64
        low += cython.cast(u64, term)
    high += low >> 64
    if high < 0:
        return -1
    return 1 if high > 0 or cython.cast(u64, low) != 0 else 0


def int_abs(call: CallPointer) -> cython.bint:
    return magnitude(scalar(call, 0)) == scalar(call, 1)


def int_plus(call: CallPointer) -> cython.bint:
    return wide(scalar(call, 0)) + scalar(call, 1) == scalar(call, 2)


def int_times(call: CallPointer) -> cython.bint:
    return wide(scalar(call, 0)) * scalar(call, 1) == scalar(call, 2)


def int_div(call: CallPointer) -> cython.bint:
    """Compiled division truncates, as MiniZinc's does."""
    return scalar(call, 1) != 0 and wide(scalar(call, 0)) // scalar(call, 1) == scalar(call, 2)


def int_mod(call: CallPointer) -> cython.bint:
    return scalar(call, 1) != 0 and wide(scalar(call, 0)) % scalar(call, 1) == scalar(call, 2)


def int_pow(call: CallPointer) -> cython.bint:
    """A negative exponent y gives 1 div x^-y."""
    base = scalar(call, 0)
    exponent = scalar(call, 1)
    result = scalar(call, 2)
    if exponent == 0 or base == 1:
        return result == 1
    if base == -1:
        return result == (1 if exponent % 2 == 0 else -1)
    if base == 0:
        return exponent > 0 and result == 0
    if exponent < 0:
        return result == 0
    power: i128 = 1
    for _ in range(exponent):
        power *= base
        if magnitude(power) > magnitude(result):
            return False
    return power == result


def int_min(call: CallPointer) -> cython.bint:
    return min(scalar(call, 0), scalar(call, 1)) == scalar(call, 2)


def int_max(call: CallPointer) -> cython.bint:
    return max(scalar(call, 0), scalar(call, 1)) == scalar(call, 2)


def array_minimum(call: CallPointer) -> cython.bint:
    for i in range(length(call, 1)):
        if element(call, 1, i) < scalar(call, 0):
            return False
    return occurs(call, 1, scalar(call, 0))


def array_maximum(call: CallPointer) -> cython.bint:
    for i in range(length(call, 1)):
        if element(call, 1, i) > scalar(call, 0):
            return False
    return occurs(call, 1, scalar(call, 0))


def array_element(call: CallPointer) -> cython.bint:
    index = scalar(call, 0)
    return 1 <= index <= length(call, 1) and element(call, 1, index - 1) == scalar(call, 2)


def set_in(call: CallPointer) -> cython.bint:
    return is_member(call, scalar(call, 0), call.arguments[1])


def bool_and(call: CallPointer) -> cython.bint:
    return (scalar(call, 0) & scalar(call, 1)) == outcome(call, 2)


def bool_or(call: CallPointer) -> cython.bint:
    return (scalar(call, 0) | scalar(call, 1)) == outcome(call, 2)


def bool_xor(call: CallPointer) -> cython.bint:
    return (scalar(call, 0) ^ scalar(call, 1)) == outcome(call, 2)


def bool_clause(call: CallPointer) -> cython.bint:
    return occurs(call, 0, 1) or occurs(call, 1, 0)


def array_bool_and(call: CallPointer) -> cython.bint:
    return occurs(call, 0, 0) != outcome(call, 1)


def array_bool_or(call: CallPointer) -> cython.bint:
    return occurs(call, 0, 1) == outcome(call, 1)


def array_bool_xor(call: CallPointer) -> cython.bint:
    parity: i64 = 0
    for i in range(length(call, 0)):
        parity ^= element(call, 0, i)
    return parity == outcome(call, 1)


def outcome(call: CallPointer, operands: i32) -> i64:
    """Return what a connective must equal: its result argument, or true if it has none.

    It has none in `bool_and_imp(a, b, r)`, for one, where `r` is the control.
    """
    return scalar(call, operands) if call.arity > operands else 1


def occurs(call: CallPointer, argument: i32, value: i64) -> cython.bint:
    for i in range(length(call, argument)):
        if element(call, argument, i) == value:
            return True
    return False
