"""A single run has no members to fill its vectors with, so there the rounds of a loop over layers go side by side.

Only loops whose rounds are independent qualify: a sum would change its order, and with that its last bits.
"""

from __future__ import annotations

from collections import defaultdict

from greensward.engine.lanes.builder import Builder, Real
from greensward.engine.lanes.emitter import Emitter, Function
from greensward.engine.lanes.graph import Loop, Node, Value
from greensward.engine.lanes.places import STOPPED
from greensward.engine.lanes.schedule import Schedule

WIDTH = 4
"""Rounds at a time. The last vector reaches past the end of its arrays, which `places.MARGIN` allows for."""


def independent_loops(schedule: Schedule) -> dict[Loop, Value]:
    """The loops that count up by one and hand nothing from round to round, each with the end of its count."""
    bodies: dict[Loop | None, list[Node]] = defaultdict(list)
    for node in schedule.varies:
        bodies[node.arguments[0].arguments[2] if node.operation == "after" else node.loop].append(node)
    ends = {loop: _end(loop) for loop, body in bodies.items() if loop and _is_independent(loop, body)}
    return {loop: end for loop, end in ends.items() if end is not None}


def _is_independent(loop: Loop, body: list[Node]) -> bool:
    """Whether each round writes only its own element of an array, and reads no other of that."""
    if any(node.operation in ("loop", "call", "after", "round") for node in body if node is not loop.counter):
        return False
    written = {node.arguments[0]: node.arguments[1] for node in body if node.operation == "store"}
    touching = [node for node in body if node.operation in ("load", "store") and node.arguments[0] in written]
    return all(node.arguments[1:3] == (written[node.arguments[0]], loop.counter) for node in touching)


def _end(loop: Loop) -> Value | None:
    match loop.counter and loop.node.arguments[1]:
        case Node(operation="lt", arguments=(Node(operation="add", arguments=(loop.counter, 1)), end)):
            return None if isinstance(end, Node) and end.loop is loop else end
    return None


class WithLoopsAcross(Function):
    """Writes a function for one member, in which the emitter's loops ``across`` take several rounds at a time."""

    def loop(self, node: Node) -> None:
        entry, _, loop = node.arguments
        if loop not in self.emitter.across:
            return super().loop(node)
        build, first = self.narrow, int(loop.carried[loop.counter][0])
        with build.when(self.in_any_lane(entry)):
            end = Real(build, self.fetch(self.emitter.across[loop], build))
            end = build.lesser(end, 2.0**53)  # or the count would not fit an integer, and the loop be passed over
            with build.count(build.emit(f"fptosi double {end - first} to i64"), WIDTH) as done:
                _Rounds(self, loop, build.emit(f"add i64 {done}, {first}"), end).stretch(loop)
        return None


class _Rounds(Function):
    """The body of a loop for `WIDTH` rounds from ``first``. Those past the ``end`` store nothing and stop nothing."""

    def __init__(self, outer: Function, loop: Loop, first: str, end: Real) -> None:
        self.emitter: Emitter = outer.emitter
        self.schedule, self.values, self.counters, self.known = outer.schedule, outer.values, {}, outer.known
        self.narrow, self.wide = outer.narrow, outer.narrow.widened(WIDTH)
        self.outer, self.own, self.first = outer, loop, first
        build, steps = self.wide, ", ".join(f"double {step}.0" for step in range(WIDTH))
        counts = Real(build, build.spread(build.emit(f"sitofp i64 {first} to double"))) + Real(build, f"<{steps}>")
        last = Real(build, build.spread(str(end - 1.0)))
        self.real = build.compare("le", counts, last)
        assert loop.counter
        self.values[loop.counter] = str(build.lesser(counts, last))

    def builder(self, value: Value) -> Builder:
        return self.wide if isinstance(value, Node) and value.loop is self.own else self.narrow

    def among_real(self, *conditions: Value) -> str:
        mask = self.real
        for condition in conditions:
            mask = self.wide.emit(f"and {self.wide.mask} {mask}, {self.fetch(condition, self.wide, True)}")
        return mask

    def stop(self, node: Node) -> None:
        with self.wide.when(self.wide.in_any_lane(self.among_real(*node.arguments[3:])), seldom=True):
            self.narrow.store("1.0", "%v", STOPPED)
            self.outer.leave_if_stopped()

    def store(self, node: Node) -> None:
        _, offset, _, value, lanes = node.arguments
        address = self.wide.address("%v", offset, self.first)
        self.put([address], Real(self.wide, self.fetch(value, self.wide)), self.among_real(lanes), True)

    def compute(self, node: Node, build: Builder) -> Real | str:
        if node.operation not in ("load", "element"):
            return super().compute(node, build)
        _, offset, index = node.arguments
        if index is self.own.counter:
            return self.read([build.address("%v", offset, self.first)], True, build)
        addresses = self.addresses(offset, index, True)
        return self.read(addresses, True, build) if addresses[1:] else build.spread(build.load(addresses[0]))
