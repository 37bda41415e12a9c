"""A graph of operations in which equal expressions are one node, and branches have become selects."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

COMPARISONS = ("lt", "le", "eq", "ne")
_BOOLEAN = {*COMPARISONS, "and", "or", "not", "lanes"}
_ROUNDINGS = ("trunc", "floor", "ceil")
_FOLDS: dict[str, Callable[..., Any]] = {name: getattr(math, name) for name in (*_ROUNDINGS, "sqrt")}
_FOLDS |= {name: getattr(operator, name) for name in ("add", "sub", "mul", "truediv", "neg", "abs", *COMPARISONS)}
Span = tuple[float, float]


class Loop:
    """A loop that stays one in the machine code. It goes round while any lane needs it to.

    With ``routine`` it is a function of its own instead, which is called from several places and goes round once.
    """

    def __init__(self, outer: Loop | None, routine: bool = False) -> None:
        self.routine: Loop | None = self if routine else outer and outer.routine
        self.outer = outer
        self.depth: int = outer.depth + 1 if outer else 1
        self.carried: dict[Node, tuple[Value, Value]] = {}
        """For each value that one round hands to the next: the first, and the next."""
        self.counter: Node | None = None
        """The carried value that counts in fixed whole steps, and so can be held as an integer."""
        self.node: Node
        """Stands for the whole loop. Its arguments are the conditions for a first round, and for another."""


class Node:
    """One operation. Nodes are numbered in an order in which they can be computed.

    Besides arithmetic there are: ``memory``, what a place held at first; ``element``, of an array that does not change;
    ``load`` and ``store``, in arrays that do; ``stop``; ``loop``;
    ``round``, a loop's carried value; ``after``, its last; ``call``, of a routine; and ``lanes``, those that called.
    """

    __slots__ = ("arguments", "is_boolean", "is_whole", "loop", "number", "operation", "span")

    def __init__(self, number: float, operation: str, arguments: tuple[Any, ...], loop: Loop | None) -> None:
        self.number = number
        self.operation = operation
        self.arguments = arguments
        self.loop = loop
        """The innermost loop in whose rounds it varies."""
        self.is_boolean = operation in _BOOLEAN
        self.is_whole = operation in _ROUNDINGS
        self.span: Span | None = None
        """Its least and greatest value, if those are known and it is never NaN."""


Value: TypeAlias = Node | float


def span_of(value: Value) -> Span | None:
    """The least and greatest that a value can be."""
    return value.span if isinstance(value, Node) else (value, value) if value == value else None


def ceiling_of(value: Value) -> float:
    """What a value cannot exceed, though it may be NaN."""
    if isinstance(value, Node) and value.operation in ("min", "trunc") and not value.span:
        least = min(map(ceiling_of, value.arguments))
        return math.ceil(least) if math.isfinite(least) else least
    return (span_of(value) or (0, math.inf))[1]


def is_whole(value: Value) -> bool:
    """Whether a value is known to have no fraction."""
    return value.is_whole if isinstance(value, Node) else float(value).is_integer()


class Graph:
    """Makes nodes, folding what is fixed. Only rewrites that keep every digit of a result are made."""

    def __init__(self) -> None:
        self._known: dict[tuple[Any, ...], Node] = {}
        self._count = 0
        self.loop: Loop | None = None
        """The loop that is being traced."""

    def pinned(self, operation: str, *arguments: Any) -> Node:
        """A node that stays where it is made, and is like no other."""
        self._count += 1
        return Node(self._count, operation, arguments, self.loop)

    def node(self, operation: str, *arguments: Any) -> Node:
        """The node for exactly this operation. It lies outside every loop that it does not depend on."""
        key = (operation, *arguments)
        if (node := self._known.get(key)) is None:
            loop = None
            for argument in arguments if self.loop else ():
                if isinstance(argument, Node) and argument.loop and (not loop or argument.loop.depth > loop.depth):
                    loop = argument.loop
            self._count += 1
            node = self._known[key] = Node(self._count, operation, arguments, loop)
        return node

    def apply(self, operation: str, *values: Value) -> Value:
        """An arithmetic operation, comparison or function."""
        arguments = [self.as_number(value) for value in values]
        first, last = arguments[0], arguments[-1]
        if not isinstance(first, Node) and not isinstance(last, Node) and operation in _FOLDS:
            with suppress(ArithmeticError, ValueError):
                folded: float = _FOLDS[operation](*arguments)
                return folded
        match operation, arguments:
            case ("add", [0, kept]) | ("add" | "sub", [kept, 0]) | ("mul", [1, kept]) | ("mul" | "truediv", [kept, 1]):
                return kept
            case ("mul", [-1, other]) | ("mul", [other, -1]):
                return self.apply("neg", other)
            case "truediv", [other, float() | int() as divisor] if math.frexp(divisor)[0] == 0.5 and divisor > 1e-300:
                return self.apply("mul", other, 1 / divisor)
            case "abs", [Node(operation="neg" | "abs", arguments=(inner,))]:
                return self.apply("abs", inner)
            case ("add", [other, Node(operation="neg", arguments=(inner,))]) | (
                "add",
                [Node(operation="neg", arguments=(inner,)), other],
            ):
                return self.apply("sub", other, inner)
            case "trunc" | "floor" | "ceil", [Node(is_whole=True) as kept]:
                return kept
        left, right = span_of(first), span_of(last)
        if left and right and operation == "lt" and (left[1] < right[0] or left[0] >= right[1]):
            return left[1] < right[0]
        node = self.node(operation, *arguments)
        if operation in ("add", "sub", "mul", "neg", "abs") and is_whole(first) and is_whole(last):
            node.is_whole = True
            if left and right and all(map(math.isfinite, (*left, *right))) and operation != "abs":
                ends = [_FOLDS[operation](*(a, b)[: len(arguments)]) for a in left for b in right]
                node.span = min(ends), max(ends)
        return node

    def extreme(self, operation: str, first: Value, second: Value) -> Value:
        """``min`` or ``max``, which is NaN if either is. Where the second never is, that takes one instruction."""
        first, second = self.as_number(first), self.as_number(second)
        if not isinstance(first, Node) and not isinstance(second, Node):
            return math.nan if second != second else (min if operation == "min" else max)(first, second)
        return self.node(operation, *((second, first) if span_of(first) and not span_of(second) else (first, second)))

    def as_number(self, value: Value) -> Value:
        """True as 1 and false as 0."""
        return self.node("select", value, 1.0, 0.0) if isinstance(value, Node) and value.is_boolean else value

    def truth(self, value: Value) -> Value:
        """Whether a value counts as true."""
        if not isinstance(value, Node):
            return bool(value)
        if value.operation == "select" and value.arguments[1:] == (1.0, 0.0):
            condition: Value = value.arguments[0]
            return condition
        return value if value.is_boolean else self.node("ne", value, 0.0)

    def negation(self, condition: Value) -> Value:
        """``not``."""
        if not isinstance(condition, Node):
            return not condition
        return condition.arguments[0] if condition.operation == "not" else self.node("not", condition)

    def both(self, first: Value, second: Value) -> Value:
        """``and``, of two conditions."""
        for one, other in ((first, second), (second, first)):
            if not isinstance(one, Node):
                return other if one else False
        assert isinstance(first, Node)
        assert isinstance(second, Node)
        if first.operation == second.operation == "lt":
            match first.arguments + second.arguments:  # the check of an index takes one comparison, not two
                case int() as low, Node(is_whole=True) as index, same, int() as high if same is index:
                    off_centre = self.apply("abs", self.apply("sub", index, (low + high) / 2))
                    return self.apply("lt", off_centre, (high - low) / 2)
        return first if first is second else self.node("and", first, second)

    def either(self, first: Value, second: Value) -> Value:
        """``or``, of two conditions."""
        for one, other in ((first, second), (second, first)):
            if not isinstance(one, Node):
                return True if one else other
        return first if first is second else self.node("or", first, second)

    def select(self, condition: Value, yes: Value, no: Value) -> Value:
        """One of two values, both of which are computed."""
        if not isinstance(condition, Node):
            return yes if condition else no
        if condition.operation == "not":
            return self.select(condition.arguments[0], no, yes)
        yes, no = (
            value.arguments[side]
            if isinstance(value, Node) and value.operation == "select" and value.arguments[0] is condition
            else value
            for side, value in ((1, yes), (2, no))
        )
        if yes == no:
            return yes
        if all(value.is_boolean if isinstance(value, Node) else isinstance(value, bool) for value in (yes, no)):
            if yes is condition or yes is True:
                return self.either(condition, no)
            otherwise = False if no is condition else self.both(self.negation(condition), no)
            return self.either(self.both(condition, yes), otherwise)
        node = self.node("select", condition, self.as_number(yes), self.as_number(no))
        if (first := span_of(yes)) and (second := span_of(no)):
            node.span = min(first[0], second[0]), max(first[1], second[1])
        return node
