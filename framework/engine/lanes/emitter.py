"""The scheduled graph as functions in LLVM's intermediate form.

Each takes three arrays. ``x`` is the memory that members share, ``v`` has a vector of lanes for each place, and ``row``
is what members share in the current step. What one function computes for another lies past the end of the memory.
"""

from __future__ import annotations

from collections import Counter, defaultdict

from greensward.engine.lanes import vector_math
from greensward.engine.lanes.builder import Builder, Real
from greensward.engine.lanes.graph import COMPARISONS, Loop, Node, Value, is_whole, span_of
from greensward.engine.lanes.guards import Guard, Literal, arrange, is_seldom
from greensward.engine.lanes.places import FAILED, STOPPED
from greensward.engine.lanes.schedule import BY_MEMBER, BY_STEP, INNER, Schedule, needs

_INSTRUCTIONS = {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv", "fmod": "frem"}
_INTRINSICS = {"abs": "fabs", "sqrt": "sqrt", "floor": "floor", "ceil": "ceil", "trunc": "trunc"}
ARGUMENTS = "ptr noalias %x, ptr noalias %v, ptr noalias %row, ptr %job"


class Emitter:
    """Writes the functions of a schedule. What they call is collected in ``declarations``."""

    def __init__(
        self,
        schedule: Schedule,
        width: int,
        size: int,
        declarations: set[str],
        in_step: bool,
        across: dict[Loop, Value] | None = None,
    ) -> None:
        self.across = across or {}
        """The loops whose rounds fill the vectors, with their ends."""
        self.in_step = in_step
        """The start is the same code for every kind of job, so it can use the C library's functions."""
        self.schedule = schedule
        self.width = width
        self.declarations = declarations
        self.sizes = {0: size, BY_STEP: 0, BY_MEMBER: size}
        """The lengths of ``x``, ``row`` and ``v``."""
        self.slots: dict[Node, int] = {}
        self.uses: Counter[Node] = Counter()
        self.leaving: set[Node] = set()
        """The nodes that are used outside their own stretch of code."""
        self.stretches: dict[Loop | int, list[Node]] = defaultdict(list)
        self.routines: list[Loop] = []
        for node in schedule.varies:
            self.stretches[node.loop or schedule.level(node)].append(node)
            home = self._home(node)
            if node.operation == "call" and node.arguments[1] not in self.routines:
                self.routines.append(node.arguments[1])
            for argument in needs(node):
                self._note_use(argument, home, argument.loop is node.loop and node.operation != "round")
        if isinstance(schedule.result, Node):
            self._note_use(schedule.result, INNER, False)
        self.items = {key: arrange(nodes, self.leaving, self._is_wide) for key, nodes in self.stretches.items()}
        pending = [item for items in self.items.values() for item in items]
        while pending:
            if isinstance(guard := pending.pop(), Guard):
                self._note_use(guard.literal[0], self._home(guard.nodes[0]), False)
                pending += guard.items

    def _is_wide(self, node: Node) -> bool:
        return node.loop in self.across or (self.width > 1 and bool(self.schedule.varies[node] & BY_MEMBER))

    def _home(self, node: Node) -> Loop | int:
        """The function that computes a node."""
        return (node.loop and node.loop.routine) or self.schedule.level(node)

    def _note_use(self, node: Node, user: Loop | int, nearby: bool) -> None:
        self.uses[node] += 1
        is_far = self._home(node) != user
        if is_far or not nearby:
            self.leaving.add(node)
        if is_far and node not in self.slots and not self.is_in_place(node):
            array = min(self.schedule.level(node), BY_MEMBER)
            self.slots[node] = self.sizes[array]
            self.sizes[array] += 1

    def is_in_place(self, node: Node) -> bool:
        """Whether a node is a place in the memory that keeps its value, and is loaded anew at each use."""
        return node.operation == "memory" and self.schedule.level(node) in (0, BY_MEMBER)

    def function(self, name: str, level: Loop | int, writer: type[Function]) -> str:
        """The function that computes one level. The innermost gives whether the schedule's result holds in a lane."""
        function = writer(self)
        function.stretch(level)
        result = function.in_any_lane(self.schedule.result) if level == INNER else "false"
        lanes = f", {function.wide.mask} %lanes" if isinstance(level, Loop) else ""
        routines = enumerate(self.routines) if level == INNER else ()
        own = function.wide.function(f"internal i1 @{name}({ARGUMENTS}{lanes})", f"i1 {result}")
        return "\n".join([own, *(self.function(f"routine{index}", routine, writer) for index, routine in routines)])


class Function:
    """Writes the instructions of one function."""

    def __init__(self, emitter: Emitter) -> None:
        self.emitter = emitter
        self.schedule = emitter.schedule
        self.wide = Builder(emitter.width, emitter.declarations)
        self.narrow = self.wide.narrow()
        self.values: dict[Node, str] = {}
        self.counters: dict[Node, str] = {}
        self.known: frozenset[Literal] = frozenset()
        """The conditions that hold, or do not, in all lanes of the guarded code that is being written."""
        self.wide.begin("entry")

    def builder(self, value: Value) -> Builder:
        return self.wide if isinstance(value, Node) and self.schedule.varies[value] & BY_MEMBER else self.narrow

    def kind(self, node: Node) -> str:
        return self.builder(node).mask if node.is_boolean else self.builder(node).kind()

    def stretch(self, key: Loop | int) -> None:
        self.items(self.emitter.items.get(key, []))

    def items(self, items: list[Node | Guard]) -> None:
        for item in items:
            if isinstance(item, Guard):
                self.guard(item)
            elif item.operation == "loop":
                self.loop(item)
            elif item.operation == "store":
                self.store(item)
            elif item.operation == "stop":
                self.stop(item)
            elif item.operation == "call":
                self.call(*item.arguments)
            elif item.operation == "record":
                self.wide.lines.append("call void @record(ptr %v, ptr %job)")
            elif item.operation not in ("round", "after", "routine") and not self.emitter.is_in_place(item):
                self.values[item] = str(self.compute(item, self.builder(item)))
                self.hand_on(item)

    def slot(self, node: Node) -> str:
        index = node.arguments[0] if self.emitter.is_in_place(node) else self.emitter.slots[node]
        array = {0: "%x", BY_STEP: "%row"}.get(self.schedule.level(node), "%v")
        return self.wide.address(array, index * self.emitter.width if array == "%v" else index)

    def hand_on(self, node: Node) -> None:
        """A condition is stored as all bits or none, so that it is a mask when loaded."""
        if node not in self.emitter.slots:
            return
        build, value, kind = self.builder(node), self.values[node], self.kind(node)
        if kind == "i1":
            value, kind = build.emit(f"sext i1 {value} to i64"), "i64"
        build.lines.append(f"store {kind} {value}, ptr {self.slot(node)}, align 8")

    def fetch(self, value: Value, build: Builder, boolean: bool = False) -> str:
        """A value in a builder's width. What another function computed is loaded at each use, to spare registers."""
        value = self.decided(value) if boolean and self.known else value
        if not isinstance(value, Node):
            if boolean:
                return str(bool(value)).lower() if build.width == 1 else build.literal(str(-bool(value)), "i64")
            return str(build.number(float(value)))
        own, element = self.builder(value), "i64" if value.is_boolean else "double"
        if value in self.values:
            text = self.values[value]
            if own.width == build.width:
                return text
            return build.spread(build.emit(f"sext i1 {text} to i64") if value.is_boolean else text, element)
        text = build.emit(f"load {own.kind(element)}, ptr {self.slot(value)}, align 8")
        if value.is_boolean and build.width == 1:
            return build.emit(f"icmp slt i64 {text}, 0")
        return text if own.width == build.width else build.spread(text, element)

    def decided(self, condition: Value, depth: int = 6) -> Value:
        """A condition, or what is left of it under the present guards."""
        if not isinstance(condition, Node):
            return condition
        if (condition, True) in self.known or (condition, False) in self.known:
            return (condition, True) in self.known
        if condition.operation in ("and", "not") and depth:
            parts = [self.decided(part, depth - 1) for part in condition.arguments]
            if not any(isinstance(part, Node) for part in parts):
                return not parts[0] if condition.operation == "not" else all(parts)
        return condition

    def call(self, lanes: Value, routine: Loop) -> None:
        with self.wide.when(self.in_any_lane(lanes)):
            arguments = f"ptr %x, ptr %v, ptr %row, ptr %job, {self.wide.mask} {self.fetch(lanes, self.wide, True)}"
            self.wide.emit(f"call i1 @routine{self.emitter.routines.index(routine)}({arguments})")
            self.leave_if_stopped()

    def stop(self, node: Node) -> None:
        """It seldom happens, so it is tested for first."""
        _, place, _, condition, lanes = node.arguments
        with self.wide.when(self.in_any_lane(condition), seldom=True):
            build, (address,) = self.wide, self.addresses(place, 0, True)
            holds = self.fetch(build.width == 1 or condition, build, True)
            mask = build.emit(f"and {build.mask} {holds}, {self.fetch(lanes, build, True)}")
            new = build.select(mask, 1.0, Real(build, self.read([address], True, build)))
            build.lines.append(f"store {build.kind()} {new}, ptr {address}, align 8")
            self.leave_if_stopped()

    def leave_if_stopped(self) -> None:
        """With one lane, nothing is left to do in a step that has stopped."""
        if (build := self.wide).width == 1 and self.emitter.in_step:
            with build.when(build.compare("ne", Real(build, build.load("%v", STOPPED)), 0.0), seldom=True):
                build.store("1.0", "%v", FAILED)
                build.lines.append("ret i1 false")
                build.begin(f"never{len(build.lines)}")

    def in_any_lane(self, condition: Value, holds: bool = True) -> str:
        build = self.builder(condition)
        mask = self.fetch(condition, build, True)
        return build.in_any_lane(
            mask if holds else build.emit(f"xor {build.mask} {mask}, {self.fetch(1, build, True)}")
        )

    def guard(self, guard: Guard) -> None:
        inside = Counter(argument for node in [*guard.nodes, *guard.selects] for argument in needs(node))
        skipped = {node: "zeroinitializer" for node in guard.nodes if inside[node] < self.emitter.uses[node]}
        for node in guard.selects:
            skipped[node] = self.fetch(node.arguments[1 + guard.literal[1]], self.builder(node))
        with self.wide.when(self.in_any_lane(*guard.literal), is_seldom(guard.literal)) as before:
            known, alike = self.known, self.builder(guard.literal[0]).width == 1
            self.known |= {guard.literal} if alike else set()
            self.items(guard.items)
            self.known = known
            for node in guard.selects:
                build, chosen = self.builder(node), node.arguments[2 - guard.literal[1]]
                self.values[node] = self.fetch(chosen, build) if alike else str(self.compute(node, build))
            end = self.wide.blocks[-1]
        for node, otherwise in skipped.items():
            choices = f"[{self.values[node]}, %{end}], [{otherwise}, %{before}]"
            self.values[node] = self.wide.emit(f"phi {self.kind(node)} {choices}")
        for node in guard.selects:
            self.hand_on(node)

    def loop(self, node: Node) -> None:
        entry, again, loop = node.arguments
        build, varies = self.wide, self.schedule.varies
        carried = [item for item in loop.carried if item in varies and item is not loop.counter]
        results = [item for item in self.emitter.stretches[node.loop or INNER] if item.arguments[:1] == (node,)]

        def fetch(item: Node, which: int, like: Node) -> str:
            return self.fetch(loop.carried[item][which], self.builder(like), item.is_boolean)

        skipped = [fetch(item.arguments[1], 0, item) for item in results]
        with build.when(self.in_any_lane(entry)) as before:
            firsts, entered = [fetch(item, 0, item) for item in carried], build.blocks[-1]
            name = f"loop{len(build.lines)}"
            build.lines.append(f"br label %{name}")
            build.begin(name)
            head = len(build.lines)
            self.values |= {item: build.emit("") for item in carried}
            if counter := loop.counter:
                self.counters[counter] = build.emit("")
                self.values[counter] = build.emit(f"sitofp i64 {self.counters[counter]} to double")
            self.stretch(loop)
            if counter:
                start, onward = map(self.integer, loop.carried[counter])
                build.lines[head + len(carried)] += f"phi i64 [{start}, %{entered}], [{onward}, %{build.blocks[-1]}]"
            for line, (item, first) in enumerate(zip(carried, firsts, strict=True), head):
                choices = f"[{first}, %{entered}], [{fetch(item, 1, item)}, %{build.blocks[-1]}]"
                build.lines[line] += f"phi {self.kind(item)} {choices}"
            build.lines.append(f"br i1 {self.in_any_lane(again)}, label %{name}, label %{name}.done")
            build.begin(f"{name}.done")
            lasts = [fetch(item.arguments[1], 1, item) for item in results]
        for item, first, last in zip(results, skipped, lasts, strict=True):
            self.values[item] = build.emit(f"phi {self.kind(item)} [{first}, %{before}], [{last}, %{name}.done]")
        for item in results:
            self.hand_on(item)

    def integer(self, value: Value) -> str | None:
        """A loop's counter, a fixed whole number or a sum of such, without the detour through a double."""
        if not isinstance(value, Node):
            return str(int(value)) if is_whole(value) and abs(value) < 2**53 else None
        if value.operation in ("add", "sub") and value.is_whole and all(terms := [*map(self.integer, value.arguments)]):
            return self.wide.emit(f"{value.operation} i64 {terms[0]}, {terms[1]}")
        return self.counters.get(value)

    def addresses(self, offset: int, index: Value, own: bool) -> list[str]:
        """One address if all lanes mean the same place, or else one for each."""
        build, stride = self.builder(index), self.emitter.width if own else 1
        array = build.address("%v" if own else "%x", offset * stride)
        if not isinstance(index, Node):
            return [array]
        element = "i32" if build.width > 1 else "i64"
        whole = self.integer(index)
        whole = whole or build.emit(f"fptosi {build.kind()} {self.fetch(index, build)} to {build.kind(element)}")
        found = []
        for lane in range(build.width):
            place = build.lane(whole, lane, element)
            row = build.emit(f"getelementptr [{stride} x double], ptr {array}, {element} {place}")
            found.append(build.address(row, lane % stride))
        return found

    def read(self, addresses: list[str], own: bool, build: Builder, how: str = "") -> str:
        if len(addresses) > 1:
            return str(build.gather([build.load(address) for address in addresses]))
        return (
            build.emit(f"load {how} {build.kind()}, ptr {addresses[0]}, align 8") if own else build.load(addresses[0])
        )

    def store(self, node: Node) -> None:
        _, offset, index, value, lanes = node.arguments
        build, own = self.builder(node), bool(self.schedule.varies[node] & BY_MEMBER)
        addresses, new = self.addresses(offset, index, own), Real(build, self.fetch(value, build))
        self.put(addresses, new, None if self.decided(lanes) is True else self.fetch(lanes, build, True), own)

    def put(self, addresses: list[str], new: Real, mask: str | None, own: bool) -> None:
        build = new.builder
        if mask:
            old = self.read(addresses, own, build, "volatile")  # or LLVM makes a masked store, which is slow on AMD
            new = build.select(mask, new, Real(build, old))
        if len(addresses) == 1:
            build.lines.append(f"store {build.kind()} {new}, ptr {addresses[0]}, align 8")
        for lane, address in enumerate(addresses if len(addresses) > 1 else []):
            build.store(build.lane(new, lane), address)

    def compute(self, node: Node, build: Builder) -> Real | str:
        name, arguments = node.operation, node.arguments
        if name == "lanes":
            return "%lanes"
        if name == "memory":
            own = bool(self.schedule.varies[node] & BY_MEMBER)
            return self.read(self.addresses(arguments[0], 0, own), own, build)
        if name in ("load", "element"):
            own = name == "load" or arguments[0] not in self.schedule.shared_arrays
            return self.read(self.addresses(arguments[1], arguments[2], own), own, build)
        if name in ("and", "or", "not"):
            masks = ", ".join(self.fetch(value, build, True) for value in (*arguments, True)[:2])
            return build.emit(f"{'xor' if name == 'not' else name} {build.mask} {masks}")
        if name == "lt" and all(sides := [*map(self.integer, arguments)]):
            return build.emit(f"icmp slt i64 {sides[0]}, {sides[1]}")
        numbers = [Real(build, self.fetch(value, build)) for value in arguments[name == "select" :]]
        if name == "select":
            return build.select(self.fetch(arguments[0], build, True), *numbers)
        if name in ("min", "max"):
            sound = [bool(span_of(value)) or value in self.schedule.sound for value in arguments]
            first, second = numbers[::-1] if sound == [True, False] else numbers
            result = build.lesser(second, first, "olt" if name == "min" else "ogt")
            return result if any(sound) else build.spoilt_by(result, second)
        if name in vector_math.FUNCTIONS and self.emitter.in_step:
            return vector_math.call(name, *numbers)
        return _arithmetic(name, numbers, build)


def _arithmetic(name: str, numbers: list[Real], build: Builder) -> Real | str:
    first = numbers[0]
    if name in _INSTRUCTIONS:
        return first.combine(_INSTRUCTIONS[name], numbers[1])
    if name in COMPARISONS:
        return build.compare(name, *numbers)
    if name in _INTRINSICS:
        return build.intrinsic(_INTRINSICS[name], *numbers)
    match name:
        case "neg":
            return -first
        case "spoil":
            return numbers[1].times_plus(0.0, first)
        case "least":
            return build.lesser(numbers[1], first)
        case "at most" | "at least":  # a NaN gives the limit
            return build.lesser(first, numbers[1], "olt" if name == "at most" else "ogt")
        case "mod":  # Python's remainder has the sign of the divisor
            rest = first.combine("frem", numbers[1])
            opposed = build.compare("lt", rest * build.intrinsic("copysign", 1.0, numbers[1]), 0.0)
            return build.select(opposed, rest + numbers[1], rest)
    return build.library(name, *numbers)
