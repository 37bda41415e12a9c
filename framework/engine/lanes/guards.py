"""Skipping what no lane needs: the side of a select that all lanes turn down, such as a harvest on most days.

Results stay the same to the last bit, since a lane never uses what was skipped.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from greensward.engine.lanes.graph import Node, Value
from greensward.engine.lanes.schedule import needs
from greensward.engine.runtime import NEAR_ZERO

Literal = tuple[Node, bool]
_FIXED = {"memory", "loop", "round", "after", "record", "call", "lanes", "routine"}
"""These keep their order, and are never skipped."""
_WRITES = ("store", "stop")
_CHEAP = {"add", "sub", "mul", "neg", "abs", "select", "lt", "le", "eq", "ne", "and", "or", "not", "min", "max"}
_CHEAP |= {"trunc", "floor", "ceil", "at least", "at most"}
_COSTS = dict.fromkeys(_CHEAP, 1) | {"truediv": 6, "sqrt": 8, "element": 4, "load": 1, "store": 3, "stop": 1}
CALL = 50
WORTH_A_JUMP, WORTH_ASKING_LANES = 6, 16
"""In additions. A condition that differs between lanes takes longer to test, and fails in all of them less often."""
_NONE: frozenset[Literal] = frozenset()


class Guard(NamedTuple):
    """Nodes that are needed only where a condition has a certain value."""

    literal: Literal
    nodes: list[Node]
    items: list[Node | Guard]
    selects: list[Node]
    """Those that follow at once and choose by this condition. Where all lanes turn it down, they need no work."""


def arrange(nodes: list[Node], wanted: set[Node], is_wide: Callable[[Node], bool]) -> list[Node | Guard]:
    """The nodes of one stretch of code, with guards around what pays. ``wanted`` ones are used elsewhere too."""
    needed_if: dict[Node, frozenset[Literal]] = {}
    for node in reversed(nodes):
        own = needed_if[node] = _NONE if node in wanted or node.operation in _FIXED else needed_if.get(node, _NONE)
        if node.operation in _WRITES:
            own = needed_if[node] = _implied(node.arguments[4], True)
        for index, argument in enumerate(node.arguments):
            if isinstance(argument, Node):
                where = _NONE if index == 4 else own
                if index and node.operation in ("select", "and", "or"):
                    where = own | _implied(node.arguments[0], index == 1 and node.operation != "or")
                needed_if[argument] = needed_if.get(argument, where) & where

    def worth(literal: Literal) -> int:
        return WORTH_ASKING_LANES if is_wide(literal[0]) and not is_seldom(literal) else WORTH_A_JUMP

    return _grouped(nodes, needed_if, _NONE, worth)


def is_seldom(literal: Literal) -> bool:
    """Whether a condition is the loop's own test for a stock that is nearly, but not quite, empty."""
    first = literal[0].arguments[0] if literal[1] and literal[0].operation == "and" else None
    return isinstance(first, Node) and first.arguments[1:] == (NEAR_ZERO,)


def _implied(condition: Value, holds: bool) -> frozenset[Literal]:
    """What follows from a condition, as far as its nearest parts."""
    found, pending = set[Literal](), [(condition, holds)]
    while pending and len(found) < 6:
        node, holds = pending.pop(0)
        if isinstance(node, Node) and node.operation == "not":
            pending.append((node.arguments[0], not holds))
        elif isinstance(node, Node):
            found.add((node, holds))
            pending += [(part, holds) for part in node.arguments] if node.operation == ("or", "and")[holds] else []
    return frozenset(found)


def _grouped(
    nodes: list[Node],
    needed_if: dict[Node, frozenset[Literal]],
    given: frozenset[Literal],
    worth: Callable[[Literal], int],
) -> list[Node | Guard]:
    items: list[Node | Guard] = []
    position, passed = 0, dict[Literal, float]()
    while position < len(nodes):
        first, best, most = nodes[position], None, 0
        for literal in sorted(needed_if[first] - given, key=lambda literal: (literal[0].number, literal[1])):
            if literal[0].number < first.number and passed.get(literal, -1.0) < first.number:
                group, others = _group(nodes, position, literal, needed_if)
                if (cost := sum(_COSTS.get(node.operation, CALL) for node in group)) >= max(most, worth(literal)):
                    best, most = (literal, group, others), cost
                elif cost < worth(literal):
                    passed[literal] = group[-1].number
        if best:
            literal, group, others = best
            items += _grouped(others, needed_if, given, worth)
            position += len(group) + len(others)
            inside, selects = set(group), list[Node]()
            while position < len(nodes) and _chooses(nodes[position], literal, inside):
                selects.append(nodes[position])
                inside.add(nodes[position])
                position += 1
            items.append(Guard(literal, group, _grouped(group, needed_if, given | _implied(*literal), worth), selects))
        else:
            items.append(first)
            position += 1
    return items


def _chooses(node: Node, literal: Literal, inside: set[Node]) -> bool:
    return (
        node.operation == "select" and node.arguments[0] is literal[0] and node.arguments[1 + literal[1]] not in inside
    )


def _group(
    nodes: list[Node], start: int, literal: Literal, needed_if: dict[Node, frozenset[Literal]]
) -> tuple[list[Node], list[Node]]:
    """The nodes under a literal up to where one is first used, and the others among them, which can go before."""
    group: dict[Node, None] = {}
    others: list[Node] = []
    among, touched, written = 0, set(), set()
    for index in range(start, len(nodes)):
        if literal in needed_if[node := nodes[index]]:
            group[node], among = None, len(others)
            touched |= {node.arguments[0]} if node.operation in ("load", *_WRITES) else set()
            written |= {node.arguments[0]} if node.operation in _WRITES else set()
        elif (
            node.operation in ("loop", "record", "call")
            or any(argument in group for argument in needs(node))
            or (node.arguments and node.arguments[0] in {"load": written, "store": touched}.get(node.operation, ()))
        ):
            break
        else:
            others.append(node)
    return list(group), others[:among]
