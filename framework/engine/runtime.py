"""The small functions that every generated loop calls. All work on ``x``, the model's one flat memory.

Each engine takes them in as source, so they keep to the language of equations and call nothing else.
"""

from __future__ import annotations

import sys

Memory = list[float]
CAUSE, DETAIL, NODE, STEP = range(4)
"""The engine's own places in the memory: why and where a run stopped."""
BAD_INDEX, BAD_VALUE, NOT_WHOLE, ZERO_DIVISOR, ZERO_STRIDE = range(-1, -6, -1)
"""Causes. Those above zero number the messages of ``fail``."""
FRESH, RESTORED, CHANGED, UNDER_WAY = range(4)
"""How a call of the loop begins: with initial values, from a saved state, with new parameters, or just going on."""
ROUND_OFF = 1e-12
NEAR_ZERO = 1e-3
"""Nothing larger counts as round-off, which spares most stocks the work of `settled`."""
LARGEST = sys.float_info.max
MOST_ROUNDS = 12
"""Loops of a step are written out up to this length. Longer ones stay loops."""


def stop(x: Memory, cause: int, detail: float) -> None:
    """Note why the run ends. Its caller then raises."""
    x[CAUSE] = cause
    x[DETAIL] = detail


def at(x: Memory, index: float, size: int) -> int:
    """A checked index. One that was computed to be negative does not count from the end."""
    if not -1 < index < size:
        stop(x, BAD_INDEX, index)
        raise ArithmeticError
    return int(index)


def whole(x: Memory, value: float) -> int:
    """A checked ``int``."""
    if not abs(value) <= LARGEST:
        stop(x, NOT_WHOLE, value)
        raise ArithmeticError
    return int(value)


def nonzero(x: Memory, value: float, cause: int) -> float:
    """A checked divisor of ``//`` or ``%``, or stride of a range."""
    if value == 0:
        stop(x, cause, value)
        raise ArithmeticError
    return value


def interpolate(x: Memory, start: int, points: int, where: float) -> float:
    """A table's value. Its points lie as x, y, x, y ..., and the last is repeated to fill its room."""
    result = x[start + 1] if where == where else where
    for k in range(0, 2 * points - 2, 2):
        if where >= x[start + k]:
            slope = (x[start + k + 3] - x[start + k + 1]) / (x[start + k + 2] - x[start + k])
            result = x[start + k + 1] + slope * (where - x[start + k])
    return x[start + 2 * points - 1] if where >= x[start + 2 * points - 2] else result


def settled(old: float, new: float, gross: float) -> float:
    """A stock's new value: exactly zero if it is within round-off of zero, since equations test for that."""
    return 0.0 if abs(new) < ROUND_OFF * (abs(old) + gross) else new


def settle(x: Memory, start: int, count: int, net: int, gross: int) -> None:
    """`settled` for an array, whose changes lie at ``net`` and ``gross``."""
    for i in range(count):
        new = x[start + i] + x[net + i]
        x[start + i] = settled(x[start + i], new, x[gross + i]) if abs(new) < NEAR_ZERO else new


def fill(x: Memory, start: int, count: int, value: float) -> None:
    """Set a run of numbers."""
    for i in range(count):
        x[start + i] = value


def total(x: Memory, start: int, count: int) -> float:
    """The sum of a run of numbers."""
    result = 0.0
    for i in range(count):
        result += x[start + i]
    return result


def add_run(x: Memory, target: int, source: int, count: int, weight: float, gap: int) -> None:
    """Add a weighted run of numbers to another; with a ``gap``, add their sizes that much further on."""
    for i in range(count):
        amount = weight * x[source + i]
        x[target + i] += amount
        if gap:
            x[target + gap + i] += abs(amount)


def spoilt(x: Memory, start: int, count: int) -> float:
    """Zero if a run of numbers is finite, and else NaN."""
    result = 0.0
    for i in range(count):
        result += 0.0 * x[start + i]
    return result


def any_negative(x: Memory, start: int, count: int) -> bool:
    """Whether one of a run of numbers is below zero."""
    least = 0.0
    for i in range(count):
        least = x[start + i] if x[start + i] < least else least
    return least < 0.0


FUNCTIONS = (
    *(stop, at, whole, nonzero, interpolate, settled, settle),
    *(fill, total, add_run, spoilt, any_negative),
)
CONSTANTS = {name: value for name, value in globals().items() if name.isupper() and isinstance(value, int | float)}
