"""Following every way through the source at once: branches become selects, and loops are unrolled or masked."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable
from typing import Any

import attrs

from greensward.engine.lanes.graph import Graph, Loop, Node, Value, ceiling_of, is_whole
from greensward.engine.lanes.places import Places, Written
from greensward.engine.runtime import MOST_ROUNDS

RESULT = "the result"
FEW_ROUNDS = 3
"""A loop of no more rounds is unrolled wherever it stands."""


@attrs.define
class Path:
    """The values along one way through a function, and the condition, since its start, on which that way is taken."""

    names: dict[str, Any]
    written: Written
    condition: Value = True

    def fork(self, condition: Value) -> Path:
        """A copy under another condition."""
        return Path(dict(self.names), dict(self.written), condition)


Exits = dict[type[ast.stmt], Path]
"""The ways out of a block: by ``return``, ``break``, ``continue``, or with `ast.Pass`, by reaching its end."""


class Flow:
    """The control of a trace, whose statements and expressions `Tracer` supplies."""

    def __init__(self, graph: Graph, places: Places, one_lane: bool, in_step: bool) -> None:
        self.graph = graph
        self.places = places
        self.path = Path({}, {})
        self.called_if: Value = True
        self.real_loops = 0
        self.one_lane = one_lane
        self.in_step = in_step

    def statement(self, node: ast.stmt) -> Exits:
        """Trace a statement."""
        raise NotImplementedError

    def value(self, node: ast.expr) -> Any:
        """Trace an expression."""
        raise NotImplementedError

    @property
    def lanes(self) -> Value:
        """The condition on which the present statement is reached."""
        return self.graph.both(self.called_if, self.path.condition)

    def block(self, statements: list[ast.stmt]) -> Exits:
        """Trace statements that follow one another."""
        exits: Exits = {}
        for statement in statements:
            ways = self.statement(statement)
            onward = ways.pop(ast.Pass, None)
            for kind, path in ways.items():
                self.join(exits, kind, path)
            if onward is None:
                return exits
            self.path = onward
        return exits | {ast.Pass: self.path}

    def join(self, exits: Exits, kind: type[ast.stmt], path: Path | None) -> None:
        """Add a later way out to an earlier one of its kind."""
        if path and (earlier := exits.get(kind)):
            path = self._merge(earlier.condition, earlier, path, self.graph.either(earlier.condition, path.condition))
        if path:
            exits[kind] = path

    def branch(self, test: Value, yes: Callable[[], Exits], no: Callable[[], Exits]) -> Exits:
        """Trace both sides of an ``if``."""
        graph, before = self.graph, self.path
        if not isinstance(test := graph.truth(test), Node):
            return yes() if test else no()
        conditions = [graph.both(before.condition, side) for side in (test, graph.negation(test))]
        self.path = before.fork(conditions[0])
        first = yes()
        self.path = before.fork(conditions[1])
        second = no()
        exits = first | second
        for kind in [kind for kind in first if kind in second]:
            reached = [first[kind].condition, second[kind].condition]
            condition = before.condition if reached == conditions else graph.either(*reached)
            exits[kind] = self._merge(test, first[kind], second[kind], condition)
        if len(exits) == 1:  # any other way stopped the run, so its condition no longer matters
            next(iter(exits.values())).condition = before.condition
        return exits

    def choose(self, test: Value, yes: Callable[[], Any], no: Callable[[], Any]) -> Any:
        """A conditional expression, whose sides may call functions that assign or stop."""

        def side(compute: Callable[[], Any]) -> Exits:
            result = compute()
            self.path.names[RESULT] = result
            return {ast.Pass: self.path}

        self.path = self.branch(test, lambda: side(yes), lambda: side(no))[ast.Pass]
        return self.path.names.pop(RESULT)

    def loop(self, node: ast.For | ast.While) -> Exits:
        """Trace a loop."""
        if isinstance(node, ast.While):
            return self._real_loop(node, None)
        assert isinstance(node.iter, ast.Call)
        bounds = [self.graph.as_number(self.value(bound)) for bound in node.iter.args]
        if not any(isinstance(bound, Node) for bound in bounds):
            rounds = range(*map(int, bounds[:2]), *(int(stride) or 1 for stride in bounds[2:]))  # type: ignore[arg-type]
            if not rounds[MOST_ROUNDS if self.in_step and not self.graph.loop else FEW_ROUNDS :]:
                return self._unrolled(node, rounds)
        return self._real_loop(node, [0, *bounds, 1] if len(bounds) == 1 else [*bounds, 1][:3])

    def _merge(self, selector: Value, first: Path, second: Path, condition: Value) -> Path:
        names = first.names | second.names
        for name, value in first.names.items():
            if value is not names[name]:
                names[name] = self._select(selector, value, names[name])
        written = first.written | second.written
        for place in sorted({place for place, _ in first.written.items() ^ second.written.items()}):
            yes, no = (self.places.read(path.written, [place]) for path in (first, second))
            written[place] = self.graph.select(selector, yes, no)
        return Path(names, written, condition)

    def _select(self, selector: Value, yes: Any, no: Any) -> Any:
        if isinstance(yes, tuple) and isinstance(no, tuple) and len(yes) == len(no):
            return tuple(self._select(selector, *pair) for pair in zip(yes, no, strict=True))
        if yes is None or no is None or isinstance(yes, tuple) or isinstance(no, tuple):
            return yes if isinstance(yes, tuple) or no is None else no  # the other way stops, or nothing reads this
        return self.graph.select(selector, yes, no)

    def _round(self, body: list[ast.stmt]) -> tuple[Path | None, Exits]:
        """The way on to the next round, and those out of the loop."""
        ways = self.block(body)
        self.join(ways, ast.Continue, ways.pop(ast.Pass, None))
        return ways.pop(ast.Continue, None), ways

    def _unrolled(self, node: ast.For, rounds: range) -> Exits:
        assert isinstance(node.target, ast.Name)
        exits: Exits = {}
        entered = self.path.condition
        onward: Path | None = self.path
        for counter in rounds:
            self.path.names[node.target.id], condition = counter, self.path.condition
            onward, ways = self._round(node.body)
            for kind, path in ways.items():
                self.join(exits, kind, path)
            if onward is None:
                break
            self.path = onward if ways else attrs.evolve(onward, condition=condition)
        self.join(exits, ast.Break, onward and self.path)
        if after := exits.pop(ast.Break, None):
            exits[ast.Pass] = after if exits else attrs.evolve(after, condition=entered)
        return exits

    def _goes_on(self, node: ast.For | ast.While, bounds: list[Value] | None, counter: Value) -> Value:
        graph = self.graph
        if isinstance(node, ast.While):
            return graph.truth(self.value(node.test))
        assert bounds
        up, down = graph.apply("lt", counter, bounds[1]), graph.apply("lt", bounds[1], counter)
        return graph.select(graph.apply("lt", 0, bounds[2]), up, down)

    def _real_loop(self, node: ast.For | ast.While, bounds: list[Value] | None) -> Exits:
        """The test comes once before the loop, and then after each round. A lane that has left keeps its values."""
        graph, first = self.graph, bounds[0] if bounds else 0
        counted = bounds is not None and not any(isinstance(bound, Node) for bound in bounds)
        together = counted and not _leaves_early(node.body)
        entered = self._goes_on(node, bounds, first)
        entry = graph.both(graph.both(self.lanes, entered), counted or self._has_not_stopped())
        if entry is False:
            return {ast.Pass: self.path}
        before, called_if = self.path, self.called_if
        self.real_loops += 1
        loop = graph.loop = Loop(graph.loop)
        self.places.forget()
        counter, running, returned = self._carried(0.0), self._carried(False), self._carried(False)
        assigned = sorted({item.id for item in ast.walk(node) if _is_assigned(item)})  # type: ignore[attr-defined]
        held = {name: self._carried(before.names[name], number=True) for name in assigned if name in before.names}
        active = True if self.one_lane else entry if together else running
        self.path, self.called_if = Path(before.names | held, dict(before.written)), active
        if bounds:
            counter.is_whole = is_whole(first) and is_whole(bounds[2])
            rounds = range(*map(int, bounds)) if counted else None  # type: ignore[arg-type]
            counter.span = (min(rounds[0], rounds[-1]), max(rounds[0], rounds[-1])) if rounds else None
            if not isinstance(first, Node) and not isinstance(bounds[2], Node):
                loop.counter = counter
                if not counted and bounds[2] > 0:
                    counter.span = first, max(first, ceiling_of(bounds[1]) - 1)
            self.path.names[node.target.id] = counter  # type: ignore[union-attr]

        onward, ways = self._round(node.body)
        following = graph.apply("add", counter, bounds[2]) if bounds else 0
        again: Value = False
        if onward:
            self.path = onward
            again = self._goes_on(node, bounds, following)
            if not together:
                again = graph.both(graph.both(self.lanes, again), counted or self._has_not_stopped())
            self.join(ways, ast.Break, self.path)
        names = ways[ast.Break].names if ast.Break in ways else {}
        latest = {name: names[name] for name in assigned if name in names}
        returning = graph.both(active, ways[ast.Return].condition) if ast.Return in ways else False
        latest |= {RESULT: ways[ast.Return].names.get(RESULT)} if ast.Return in ways else {}
        for name, value in latest.items():
            if name not in held or _shape(held[name]) != _shape(value):
                held[name] = self._carried(value, number=True)
            kept = returning if name == RESULT else together or active
            self._carry(held[name], before.names.get(name), self._select(kept, value, held[name]))
        loop.carried |= {counter: (first, following), running: (entry, again)}
        loop.carried[returned] = False, graph.either(returned, returning)

        graph.loop, self.called_if = loop.outer, called_if
        loop.node = graph.pinned("loop", entry, again, loop)
        self.places.forget()
        results = {name: self._after(loop, held[name]) for name in latest}
        result, self.path = results.pop(RESULT, None), Path(before.names | results, before.written, before.condition)
        if ast.Return not in ways:
            return {ast.Pass: self.path}
        return self.branch(
            self._after(loop, returned),
            lambda: {ast.Return: attrs.evolve(self.path, names={RESULT: result})},
            lambda: {ast.Pass: self.path},
        )

    def _has_not_stopped(self) -> Value:
        """A step with one lane is left as soon as that stops. Otherwise loops must not wait for such a lane."""
        return (self.one_lane and self.in_step) or self.graph.negation(self.places.stopped())

    def _carried(self, like: Any, number: bool = False) -> Any:
        """Something of this shape that one round hands to the next."""
        if like is None or isinstance(like, tuple):
            return like and tuple(self._carried(item, number) for item in like)
        assert self.graph.loop
        node = self.graph.pinned("round")
        node.is_boolean = isinstance(like, bool) and not number
        self.graph.loop.carried[node] = math.nan, node
        return node

    def _carry(self, held: Any, first: Any, following: Any) -> None:
        first = first if _shape(first) == _shape(held) else None
        if isinstance(held, tuple):
            for index, item in enumerate(held):
                self._carry(item, first and first[index], following[index])
        elif held is not None:
            first = math.nan if first is None else first
            held.loop.carried[held] = self.graph.as_number(first), self.graph.as_number(following)

    def _after(self, loop: Loop, held: Any) -> Any:
        if held is None or isinstance(held, tuple):
            return held and tuple(self._after(loop, item) for item in held)
        node = self.graph.pinned("after", loop.node, held)
        node.is_boolean = held.is_boolean
        return node


def _shape(value: Any) -> int | None:
    return None if value is None else len(value) if isinstance(value, tuple) else 0


def _is_assigned(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)


def _leaves_early(body: list[ast.stmt]) -> bool:
    return any(isinstance(item, ast.Break | ast.Return) for statement in body for item in ast.walk(statement))
