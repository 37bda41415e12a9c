"""The loops around the emitted functions, in LLVM's intermediate form, which make up whole modules."""

from __future__ import annotations

from collections.abc import Iterable

from greensward.assembly.plan import Store
from greensward.engine import runtime
from greensward.engine.lanes.across import WithLoopsAcross, independent_loops
from greensward.engine.lanes.builder import Builder, Real
from greensward.engine.lanes.emitter import Emitter, Function
from greensward.engine.lanes.places import FAILED, LENGTH, STOPPED, TAKEN
from greensward.engine.lanes.schedule import (
    BY_MEMBER,
    BY_STEP,
    INNER,
    Request,
    schedule_start,
    schedule_step,
)
from greensward.engine.program import Program

NUMBERS = ("members", "columns", "varied", "count", "by_variable", "by_member", "by_step", "first", "step")
POINTERS = ("starts", "which", "values", "places", "sources", "start", "own", "lanes", "shared", "table")
POINTERS += ("rows", "wanted", "out", "taken", "final")  # type: ignore[assignment]
JOB = (*NUMBERS, *POINTERS)
"""The 64-bit fields of the one argument of ``greensward_run``. Most are those of `Job`.

``first`` and ``step`` are the loop's own counters. ``start`` is the function, and ``starts`` lists each course as four
numbers. ``own`` is room for one member's memory, ``lanes`` for a vector of them, and ``taken`` gets any failed step.
"""
_PHASES = {"once": f"ne i64 %mode, {runtime.UNDER_WAY}", "start": f"eq i64 %mode, {runtime.FRESH}"}
_PHASES["open_books"] = f"sle i64 %mode, {runtime.RESTORED}"


def start_module(program: Program) -> str:
    """``greensward_start`` takes one memory up to its first step, and gives whether that failed."""
    build, plan, functions = Builder(1), program.plan, []
    build.begin("entry")
    _feed(build, program, "%v", "%forcing")
    build.store("0.0", "%v", STOPPED)

    def fails_if(condition: str) -> None:
        with build.when(condition):
            build.store("1.0", "%v", STOPPED)

    for phase, test in _PHASES.items():
        emitter = Emitter(schedule_start(program, phase), 1, 0, build.declarations, in_step=False)
        functions.append(emitter.function(phase, INNER, Function))
        with build.when(build.emit(f"icmp {test}")):
            build.emit(f"call i1 @{phase}(ptr null, ptr %v, ptr null, ptr null)")
    states, stocks = plan.region(Store.STATE), sum(cell.size for cell in plan.cells if cell.is_stock)
    with build.count(len(states)) as index:
        fails_if(build.compare("ne", Real(build, build.load("%v", states.start, index)) * 0.0, 0.0))
    with build.count(stocks) as index:
        first = next((cell.offset for cell in plan.cells if cell.is_stock), 0)
        fails_if(build.compare("lt", Real(build, build.load("%v", first, index)), 0.0))
    failed = build.emit(f"fptosi double {build.load('%v', STOPPED)} to i64")
    functions.append(build.function("i64 @greensward_start(ptr %v, ptr %forcing, i64 %mode)", f"i64 {failed}"))
    return "\n".join([*sorted(build.declarations), *functions])


def steps_module(program: Program, request: Request) -> str:
    """``greensward_run`` takes members through their steps, and ``greensward_share`` computes what they share."""
    schedule, declarations = schedule_step(program, request), set[str]()
    across = independent_loops(schedule) if request.width == 1 else {}
    emitter = Emitter(schedule, request.width, len(program.memory), declarations, in_step=True, across=across)
    names = {0: "constants", BY_STEP: "by_step", BY_MEMBER: "by_member", INNER: "step"}
    functions = [emitter.function(name, level, WithLoopsAcross) for level, name in names.items()]
    driver = _Driver(program, request, emitter.sizes[BY_STEP], declarations)
    functions += [driver.share(), driver.record(), driver.run(schedule.own, schedule.changed)]
    sizes = ", ".join(f"i64 {size}" for size in emitter.sizes.values())
    functions.append(f"define void @greensward_sizes(ptr %to) {{ store [3 x i64] [{sizes}], ptr %to\nret void }}")
    return "\n".join([*sorted(declarations), *functions])


def _feed(build: Builder, program: Program, memory: str, row: str, lane: str | int = 0) -> None:
    for column, place in enumerate(program.plan.region(Store.FORCING)):
        build.store(build.load(row, column), memory, lane, place * build.width)


def _runs(places: Iterable[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for place in sorted(places):
        if runs and sum(runs[-1]) == place:
            runs[-1][1] += 1
        else:
            runs.append([place, 1])
    return runs


class _Driver:
    def __init__(self, program: Program, request: Request, row: int, declarations: set[str]) -> None:
        self.program = program
        self.request = request
        self.width = request.width
        self.row = row
        self.feeds = len(program.plan.region(Store.FORCING))
        self.declarations = declarations
        self.build = Builder(1)

    def begin(self, width: int) -> Builder:
        self.build = Builder(width, self.declarations)
        self.build.begin("entry")
        return self.build

    def field(self, name: str) -> str:
        return self.build.load("%job", JOB.index(name), element="i64" if name in NUMBERS else "ptr")

    def whole(self, name: str, *indices: str | int) -> str:
        """An element of one of the job's arrays of whole numbers."""
        return self.build.load(self.field(name), *indices, element="i64")

    def times(self, first: str | int, second: str | int) -> str:
        return self.build.emit(f"mul i64 {first}, {second}")

    def member(self, lane: str | int) -> str:
        """The last vector is filled up by repeating the last member."""
        build = self.build
        self.declarations.add("declare i64 @llvm.smin.i64(i64, i64)")
        counted = build.emit(f"add i64 {self.field('first')}, {lane}")
        last = build.emit(f"sub i64 {self.field('members')}, 1")
        return build.emit(f"call i64 @llvm.smin.i64(i64 {counted}, i64 {last})")

    def copy_memory(self, target: str, source: str) -> None:
        self.declarations.add("declare void @llvm.memcpy.p0.p0.i64(ptr, ptr, i64, i1)")
        size = 8 * len(self.program.memory)
        self.build.lines.append(f"call void @llvm.memcpy.p0.p0.i64(ptr {target}, ptr {source}, i64 {size}, i1 false)")

    def copy_lane(self, name: str, places: set[int], memory: str, lane: str, inwards: bool) -> None:
        """Between one member's memory and its lane."""
        build, runs, lanes = self.build, _runs(places), self.field("lanes")
        listed = ", ".join(f"i64 {number}" for run in runs for number in run)
        self.declarations.add(f"@{name} = private constant [{2 * len(runs)} x i64] [{listed}]")
        with build.count(2 * len(runs), 2) as run:
            first = build.load(f"@{name}", run, element="i64")
            with build.count(build.load(f"@{name}", run, 1, element="i64")) as index:
                place = build.emit(f"add i64 {first}, {index}")
                ends = [build.address(memory, place), build.address(lanes, lane, self.times(place, self.width))]
                build.store(build.load(ends[not inwards]), ends[inwards])

    def share(self) -> str:
        build = self.begin(1)
        build.emit("call i1 @constants(ptr %x, ptr null, ptr null, ptr null)")
        with build.count("%steps") as step:
            _feed(build, self.program, "%x", build.address("%forcing", self.times(step, self.feeds)))
            row = build.address("%table", self.times(step, self.row))
            build.emit(f"call i1 @by_step(ptr %x, ptr null, ptr {row}, ptr null)")
        return build.function("void @greensward_share(ptr %x, ptr %forcing, i64 %steps, ptr %table)")

    def record(self) -> str:
        build = self.begin(self.width)
        row = self.whole("rows", self.field("step"))
        with build.when(build.emit(f"icmp sge i64 {row}, 0")):
            out, by_member = build.address(self.field("out"), self.times(row, self.field("by_step"))), "by_member"
            outs = [build.address(out, self.times(self.member(n), self.field(by_member))) for n in range(self.width)]
            with build.count(self.field("count")) as index:
                vector = build.address("%v", self.times(self.whole("wanted", index), self.width))
                variable = self.times(index, self.field("by_variable"))
                for lane, target in enumerate(outs):
                    build.store(build.load(vector, lane), target, variable)
        return build.function("internal void @record(ptr %v, ptr noalias %job)")

    def run(self, own: set[int], changed: set[int]) -> str:
        build, width = self.begin(self.width), self.width
        forcings, lengths = (build.emit(f"alloca i64, i64 {width}") for _ in range(2))
        lanes = self.field("lanes")
        with build.count(self.field("members"), width) as first:
            build.store(first, "%job", JOB.index("first"), element="i64")
            with build.count(width) as lane:
                self.set_out(lane, own, forcings, lengths)
            build.emit(f"call i1 @by_member(ptr {self.field('shared')}, ptr {lanes}, ptr null, ptr null)")
            self.steps(forcings, lengths, changed)
            with build.count(width) as lane:
                failed, taken = (Real(build.narrow(), build.load(lanes, lane, at * width)) for at in (FAILED, TAKEN))
                outcome = failed.builder.select(failed.builder.compare("ne", failed, 0.0), taken, -1.0)
                build.store(outcome, self.field("taken"), self.member(lane))
        return build.function("void @greensward_run(ptr noalias %job)")

    def set_out(self, lane: str, own: set[int], forcings: str, lengths: str) -> None:
        """Make a member's first memory, start it, and lay it into its lane."""
        build, member, lanes = self.build, self.member(lane), self.field("lanes")
        start = build.address(self.field("starts"), self.times(self.whole("which", member), 4))
        memory = self.field("own") if self.width > 1 else lanes
        forcing, length = build.load(start, 1, element="ptr"), build.load(start, 2, element="i64")
        self.copy_memory(memory, build.load(start, element="ptr"))
        values = build.address(self.field("values"), self.times(member, self.field("columns")))
        with build.count(self.field("varied")) as index:
            build.store(build.load(values, self.whole("sources", index)), memory, self.whole("places", index))
        mode = build.load(start, 3, element="i64")
        failed = build.emit(f"call i64 {self.field('start')}(ptr {memory}, ptr {forcing}, i64 {mode})")
        if self.request.keeps:
            with build.when(build.emit(f"icmp ne ptr {self.field('final')}, null")):
                self.copy_memory(self.final(lane), memory)
        if self.width > 1:
            self.copy_lane("own", own, memory, lane, inwards=True)
        for place, number in ((FAILED, failed), (LENGTH, length), (TAKEN, "0")):
            build.store(build.emit(f"sitofp i64 {number} to double"), lanes, lane, place * self.width)
        build.store(forcing, forcings, lane, element="ptr")
        build.store(length, lengths, lane, element="i64")

    def final(self, lane: str) -> str:
        return self.build.address(self.field("final"), self.times(self.member(lane), len(self.program.memory)))

    def steps(self, forcings: str, lengths: str, changed: set[int]) -> None:
        """Until every lane has ended or failed. One that has ended goes on with its last forcing, unheeded."""
        build, lanes, before = self.build, self.field("lanes"), self.build.blocks[-1]
        build.lines.append("br label %steps")
        build.begin("steps")
        step = build.emit(f"phi i64 [0, %{before}], [%next, %steps.end]")
        build.lines.append(f"%next = add i64 {step}, 1")
        build.store(step, "%job", JOB.index("step"), element="i64")
        if self.request.varied is None:
            with build.count(self.width) as lane:
                last = build.emit(f"sub i64 {build.load(lengths, lane, element='i64')}, 1")
                row = self.times(build.emit(f"call i64 @llvm.smin.i64(i64 {step}, i64 {last})"), self.feeds)
                _feed(build, self.program, lanes, build.address(build.load(forcings, lane, element="ptr"), row), lane)
        row = build.address(self.field("table"), self.times(step, self.row))
        more = build.emit(f"call i1 @step(ptr {self.field('shared')}, ptr {lanes}, ptr {row}, ptr %job)")
        if self.request.keeps:
            wanted = build.emit(f"icmp ne ptr {self.field('final')}, null")
            with build.when(wanted), build.count(self.width) as lane:  # noqa: SIM117
                with build.when(build.emit(f"icmp eq i64 %next, {build.load(lengths, lane, element='i64')}")):
                    self.copy_lane("changed", changed, self.final(lane), lane, inwards=False)
        build.lines.append("br label %steps.end")
        build.begin("steps.end")
        build.lines.append(f"br i1 {more}, label %steps, label %steps.done")
        build.begin("steps.done")
