"""exp, log and pow without branches or calls, for all lanes at once. Good to a few units in the last place."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Sequence
from functools import cache

from greensward.engine.lanes.builder import Builder, Real

LN2_HIGH = float.fromhex("0x1.62e42fp-1")
"""ln 2 with its last bits cut off, so that its product with any exponent is exact."""
LN2_LOW = float.fromhex("0x1.df473de6af279p-26")
ROUNDER = 1.5 * 2.0**52
"""Adding this rounds to a whole number, which then stands in the last bits."""
_ONE_BITS, _ROOT_HALF_BITS = 0x3FF0000000000000, 0x3FE6A09E667F3BCD


def _polynomial(x: Real, coefficients: Sequence[float]) -> Real:
    """Estrin's scheme, whose chain of dependent operations is short."""
    terms = [x.builder.number(coefficient) for coefficient in coefficients]
    while len(terms) > 1:
        terms = [
            terms[k + 1].times_plus(x, terms[k]) if k + 1 < len(terms) else terms[k] for k in range(0, len(terms), 2)
        ]
        x = x * x
    return terms[0]


def _power_of_two(rounded: Real) -> Real:
    """2 to the whole number that `ROUNDER` was added to."""
    return rounded.builder.on_bits(rounded, ("shl", 52), ("add", _ONE_BITS))


def _reduce(x: Real, low: Real | None = None) -> tuple[Real, Real, Real]:
    """exp(x + low) as (1 + q)·a·b, where a and b are powers of two that stay in range if the result does not."""
    build = x.builder
    x = build.lesser(710.0, build.lesser(-746.0, x, "ogt"))
    rounded = x.times_plus(1 / math.log(2), ROUNDER)
    k = rounded - ROUNDER
    r = k.times_plus(-LN2_LOW, k.times_plus(-LN2_HIGH, x))
    r = r if low is None else r + low
    q = (r * r).times_plus(_polynomial(r, [1 / math.factorial(n) for n in range(2, 14)]), r)
    half = k.times_plus(0.5, ROUNDER)
    return q, _power_of_two(half), _power_of_two(rounded - (half - ROUNDER))


def exp(x: Real, low: Real | None = None) -> Real:
    """e to the power x, plus any small ``low``."""
    q, first, second = _reduce(x, low)
    return q.times_plus(first, first) * second


def expm1(x: Real) -> Real:
    """exp(x) − 1, also for tiny x."""
    q, first, second = _reduce(x)
    scale = first * second
    large = q.times_plus(first, first) * second
    return x.builder.select(x.builder.compare("lt", 40.0, x), large, q.times_plus(scale, scale - 1.0))


def _logarithm(x: Real) -> tuple[Real, Real]:
    """For a finite x above 0: its logarithm, and what rounding that left out. With x = 2^e·m, ln m = 2·atanh(s)."""
    build = x.builder
    tiny = build.compare("lt", x, sys.float_info.min)
    x = build.select(tiny, x * 2.0**54, x)
    shift = ("add", _ONE_BITS - _ROOT_HALF_BITS)
    m = build.on_bits(x, shift, ("and", 2**52 - 1), ("add", _ROOT_HALF_BITS))
    e = build.on_bits(x, shift, ("lshr", 52), ("or", 0x4330000000000000)) - build.select(
        tiny, 2.0**52 + 1077, 2.0**52 + 1023
    )
    f, inverse = m - 1.0, build.number(1.0) / (m + 1.0)
    s = f * inverse
    s_low = build.intrinsic("fma", -s, f, f - s * 2.0) * inverse
    square = s * s
    tail = (s * square).times_plus(_polynomial(square, [2 / n for n in range(3, 25, 2)]), s_low * 2.0)
    whole, part = e * LN2_HIGH, s * 2.0
    high = whole + part
    low = (whole - high) + part + e.times_plus(LN2_LOW, tail)
    total = high + low
    return total, (high - total) + low


def _with_log_limits(x: Real, result: Real) -> Real:
    build = x.builder
    result = build.select(build.compare("lt", x, math.inf), result, x)
    result = build.select(build.compare("eq", x, 0.0), -math.inf, result)
    return build.select(build.compare("lt", x, 0.0), math.nan, result)


def log(x: Real) -> Real:
    """The natural logarithm."""
    return _with_log_limits(x, _logarithm(x)[0])


def log1p(x: Real) -> Real:
    """log(1 + x), also for tiny x."""
    u = x + 1.0
    return _with_log_limits(u, _logarithm(u)[0] + (x - (u - 1.0)) / u)


def power(x: Real, y: Real) -> Real:
    """x to the power y. The logarithm is carried in two parts, or its error would grow with y."""
    build, size = x.builder, abs(x)
    high, low = _logarithm(size)
    high = _with_log_limits(size, high)
    product = high * y
    rest = low.times_plus(y, build.intrinsic("fma", high, y, -product))
    result = exp(product, build.select(build.compare("lt", abs(product), 746.0), rest, 0.0))
    whole, even = (build.compare("eq", build.intrinsic("floor", value), value) for value in (y, y * 0.5))
    signed = build.select(even, result, build.select(whole, -result, math.nan))
    result = build.select(build.compare("lt", x, 0.0), signed, result)
    return build.select(build.compare("eq", y, 0.0), 1.0, build.select(build.compare("eq", x, 1.0), 1.0, result))


FUNCTIONS: dict[str, Callable[..., Real]] = {
    "exp": exp,
    "expm1": expm1,
    "log": log,
    "log1p": log1p,
    "log10": lambda x: log(x) * (1 / math.log(10)),
    "pow": power,
}


@cache
def _definition(name: str, width: int, count: int) -> tuple[str, ...]:
    build = Builder(width)
    result = FUNCTIONS[name](*(Real(build, f"%a{index}") for index in range(count)))
    arguments = ", ".join(f"{build.kind()} %a{index}" for index in range(count))
    head = f"internal fastcc {build.kind()} @{name}.{width}({arguments}) memory(none)"
    return (*build.declarations, build.function(head, f"{build.kind()} {result}"))


def call(name: str, *arguments: Real) -> Real:
    """Call one of `FUNCTIONS`. Every width does the same arithmetic, so a member has the same bits in each."""
    build = arguments[0].builder
    if name in ("exp", "expm1") and build.width > 1:  # short, and around a call every vector has to be saved
        return FUNCTIONS[name](*arguments)
    build.declarations.update(_definition(name, build.width, len(arguments)))
    listed = ", ".join(f"{build.kind()} {argument}" for argument in arguments)
    return build.real(f"call fastcc {build.kind()} @{name}.{build.width}({listed})")
