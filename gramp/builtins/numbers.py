"""Arithmetic."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from typing import Any, cast

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Kind
from gramp.compiler.shortcuts import Fold, Value
from gramp.graph.edges import NUMBERS, is_number
from gramp.graph.model import Edge
from gramp.runtime.arithmetic import read_integer
from gramp.runtime.parameters import Count, Items, Number, as_items, wrong_argument
from gramp.runtime.shapes import NUMBER
from gramp.values.display import brief, describe
from gramp.values.faults import Fault

_INTEGER = r"\s*[+-]?[0-9]+\s*"
_REAL = r"\s*[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|infinity)\s*"

MAX_FACTORS = 100_000_000
"""In a factorial or a binomial: more give a number of hundreds of millions of digits."""

MAX_DIGITS = 400
"""After the point: no real has a significant digit further out."""


def _finite(x: Number, user: str) -> Number:
    if type(x) is float and not math.isfinite(x):
        raise Fault(f"{user} has no integer for {brief(x)}")
    return x


def decimal_text(x: Number, digits: int) -> str:
    """Rounds the number as it is printed, so 2.675 goes up although its real is just below."""
    from decimal import MAX_EMAX, MAX_PREC, ROUND_HALF_UP, Context, Decimal

    if digits > MAX_DIGITS:
        raise Fault(f"`digits` can be at most {MAX_DIGITS}, not {brief(digits)}")
    context = Context(MAX_PREC, ROUND_HALF_UP, Emax=MAX_EMAX)
    if type(x) is float:
        exact = Decimal(repr(x))
    else:  # one more digit, cut off, shows which way a half goes
        shifted = str(int(x * 10 ** (digits + 1)))  # Decimal's own conversion cannot be stopped
        exact = context.scaleb(Decimal(shifted), -digits - 1)
    rounded = context.quantize(exact, Decimal(1).scaleb(-digits))
    return f"{context.plus(rounded):f}"


@builtin("numbers")
def int_(x: Any) -> int:
    """The integer that a string spells, or a number without its fraction.

    gramp> print(int("42"), int(-2.7))
    42 -2
    """
    if type(x) is str:
        if not re.fullmatch(_INTEGER, x):
            hint = "real(x) reads a number with a fraction" if re.fullmatch(_REAL, x) else None
            raise Fault(f"{describe(x)} does not spell an integer", hint)
        return read_integer(x)
    if not is_number(x):
        raise wrong_argument("int", "x", "a number or a string", x)
    return int(_finite(x, "int"))


@builtin("numbers")
def real(x: Any) -> float:
    """The real that a string spells, or that is nearest to a number.

    gramp> print(real("2.5"), real(3))
    2.5 3.0
    """
    if type(x) is str and not re.fullmatch(_REAL, x):
        raise Fault(f"{describe(x)} does not spell a number")
    if type(x) is not str and not is_number(x):
        raise wrong_argument("real", "x", "a number or a string", x)
    if type(x) is str and math.isinf(float(x)) and "infinity" not in x:
        raise OverflowError
    return float(x)


@builtin("numbers", Fold("0", "RESULT += A"))
def sum_(S: Items) -> Number:
    """The total of a collection of numbers; 0 if it is empty.

    gramp> sum(x ^ 2 for x in 1..3)
    14
    """
    total: Number = 0
    for item in S:
        if type(item) not in NUMBERS:
            hint = "weight(K) adds the weights of edges" if isinstance(item, Edge) else None
            raise Fault(f"sum needs numbers, but one item is {describe(item)}", hint)
        total += item
    return total


@builtin("numbers", Value("abs(A)", Kind.ANY))
def abs_(x: Number) -> Number:
    """The absolute value.

    gramp> abs(-3)
    3
    """
    return abs(x)


@builtin("numbers", Value("floor(A)", Kind.ANY), gives=NUMBER)
def floor(x: Number) -> int:
    """The greatest integer that is at most x.

    gramp> floor(-2.5)
    -3
    """
    return math.floor(_finite(x, "floor"))


@builtin("numbers", Value("ceil(A)", Kind.ANY), gives=NUMBER)
def ceil(x: Number) -> int:
    """The least integer that is at least x.

    gramp> ceil(7 / 2)
    4
    """
    return math.ceil(_finite(x, "ceil"))


@builtin("numbers")
def round_(x: Number, digits: Count | None = None) -> Number:
    """The nearest integer, or the nearest number with that many digits after the point.

    A half goes away from zero.

    gramp> print(round(2.5), round(2 / 3, 2))
    3 0.67
    """
    if type(x) is int:
        return x
    if digits is None:
        return int(decimal_text(_finite(x, "round"), 0))
    return float(decimal_text(x, digits)) if abs(x) < math.inf else x


@builtin("numbers", Value("sqrt(A)", Kind.ANY))
def sqrt(x: Number) -> float:
    """The square root, as a real.

    gramp> sqrt(16)
    4.0
    """
    if x < 0:
        raise wrong_argument("sqrt", "x", "a number that is 0 or more", x)
    return math.sqrt(x)


@builtin("numbers", Value("exp(A)", Kind.ANY))
def exp(x: Number) -> float:
    """e to the power x.

    gramp> exp(0)
    1.0
    """
    return math.exp(x)


@builtin("numbers", Value("log(A)", Kind.ANY))
def log(x: Number, base: Number | None = None) -> float:
    """The natural logarithm, or the logarithm to a base.

    gramp> log(8, base := 2)
    3.0
    """
    if x <= 0:
        raise wrong_argument("log", "x", "a number above 0", x)
    if base is None:
        return math.log(x)
    if base <= 0 or base == 1:
        raise wrong_argument("log", "base", "a number above 0, other than 1,", base)
    # A quotient of natural logarithms misses exact powers: log(1000) / log(10) is just under 3.
    estimate = math.log(x, base)
    if math.isfinite(estimate) and type(base) is int and base ** round(estimate) == x:
        return float(round(estimate))
    return estimate


def _periodic(x: Number, name: str) -> Number:
    if not abs(x) < math.inf:
        raise wrong_argument(name, "x", "a finite number", x)
    return x


@builtin("numbers")
def sin(x: Number) -> float:
    """The sine of an angle in radians.

    gramp> round(sin(1), 3)
    0.841
    """
    return math.sin(_periodic(x, "sin"))


@builtin("numbers")
def cos(x: Number) -> float:
    """The cosine of an angle in radians.

    gramp> cos(0)
    1.0
    """
    return math.cos(_periodic(x, "cos"))


@builtin("numbers")
def fraction(a: Any, b: Any = 1) -> Number:
    """The exact quotient of two integers or fractions. It can be a weight.

    Arithmetic with integers and fractions, `/` included, stays exact; with a real it gives a real.

    gramp> x := fraction(1, 3) + fraction(1, 6); print(x, 2 * x = 1, [x])
    1/2 true [fraction(1, 2)]
    """
    for name, value in ("a", a), ("b", b):
        if type(value) not in (int, Fraction):
            hint = "a real is not exact: write fraction(1, 10) for 0.1" * (type(value) is float)
            raise wrong_argument("fraction", name, "an integer or a fraction", value, hint or None)
    if b == 0:
        raise Fault("division by zero")
    return cast(Number, Fraction(a, b))


def _require_few_factors(count: int, name: str) -> None:
    if count > MAX_FACTORS:
        raise Fault(f"this {name} is too large: it has more than {MAX_FACTORS:,} factors")


@builtin("numbers")
def factorial(n: Count) -> int:
    """The product of 1..n.

    gramp> factorial(5)
    120
    """
    _require_few_factors(n, "factorial")
    return math.factorial(n)


@builtin("numbers")
def binomial(n: Count, k: int) -> int:
    """The number of ways to choose k of n things, which is 0 unless k is in 0..n.

    gramp> binomial(5, 2)
    10
    """
    _require_few_factors(min(k, n - k), "binomial")
    return math.comb(n, k) if 0 <= k <= n else 0


@builtin("numbers")
def gcd(a: Any, *more: Any) -> int:
    """The greatest common divisor of several integers, or of a collection of them.

    gramp> print(gcd(12, 18), gcd({4, 6, 9}))
    6 1
    """
    integers = [a, *more] if more or type(a) in NUMBERS else list(as_items(a, "gcd", "a"))
    for each in integers:
        if type(each) is not int:
            raise Fault(f"gcd needs integers, but one is {describe(each)}")
    return math.gcd(*integers)
