"""The machine code of a program for one kind of job, and the arrays that it works on."""

from __future__ import annotations

import ast
import ctypes
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from greensward.declare.values import Floats
from greensward.engine import native
from greensward.engine.lanes.driver import JOB, start_module, steps_module
from greensward.engine.lanes.places import MARGIN
from greensward.engine.lanes.schedule import Request
from greensward.engine.program import Program
from greensward.errors import CompileError, Origin
from greensward.units.functions import External

Integers = NDArray[np.int64]
_POINTER, _INTEGER = ctypes.c_void_p, ctypes.c_int64
NOTHING = np.empty(0, dtype=np.int64)


class Course(NamedTuple):
    """What lies ahead of a member. Its arrays are contiguous."""

    memory: Floats
    forcing: Floats
    steps: int
    mode: int


class Shared(NamedTuple):
    """What the members of one course have in common: the constants, and a row for each step."""

    memory: Floats
    table: Floats


@attrs.frozen
class Job:
    """Members, and where their results go."""

    courses: Sequence[Course]
    which: Integers
    """Each member's course."""
    rows: Integers
    """For each step, where it is recorded, or -1."""
    wanted: Integers
    out: Floats
    """By wanted place, member and row. What lies past a member's end is not meaningful."""
    values: Floats = np.empty((1, 0))
    """A row for each member, whose columns ``sources`` go to ``places`` in its memory."""
    places: Integers = NOTHING
    sources: Integers = NOTHING
    final: Floats | None = None
    """Takes each member's last memory."""


def vector_width() -> int:
    """The members in a vector. Where that takes two registers, one works while the other waits for a result."""
    try:
        return 8 if "+avx2" in native.host().features.split(",") else 4
    except (ImportError, OSError, RuntimeError):  # compiling will say why
        return 4


def key_for(program: Program, request: Request | None) -> str:
    """The name in the cache of the code for a request, or with None for the start."""
    return native.key_for(f"{program.fingerprint}\n{request}")


class Kernel:
    """Steps members side by side. It keeps nothing of a run, so threads may share it."""

    def __init__(self, program: Program, request: Request) -> None:
        def translate() -> str:
            _refuse_external(program)
            native.log.info("Compiling %s; that is kept for next time.", program.plan.name)
            return steps_module(program, request)

        self.request = request
        load = partial(native.load, key_for(program, request), translate)
        self._run = load("greensward_run", None, [_POINTER])
        self._share = load("greensward_share", None, [_POINTER, _POINTER, _INTEGER, _POINTER])
        sizes = (_INTEGER * 3)()
        load("greensward_sizes", None, [_POINTER])(sizes)
        self._shared_size, self.row_size, self._lane_size = sizes
        self._size = len(program.memory)
        arguments = [_POINTER, _POINTER, _INTEGER]
        code = partial(start_module, program)
        self._start = native.load(key_for(program, None), code, "greensward_start", _INTEGER, arguments, quick=True)

    def started(self, course: Course, size: int = 0) -> tuple[Floats, bool]:
        """The memory before the first step, and whether all went well."""
        memory = _work_space(size or self._size)
        memory[: self._size] = course.memory
        return memory, not self._start(memory.ctypes.data, course.forcing.ctypes.data, course.mode)

    def share(self, course: Course) -> Shared:
        """Compute what members that follow this course have in common."""
        memory, table = self.started(course, self._shared_size)[0], np.empty((course.steps, self.row_size))
        self._share(memory.ctypes.data, course.forcing.ctypes.data, course.steps, table.ctypes.data)
        return Shared(memory, table)

    def run(self, job: Job, part: slice = slice(None), shared: Shared | None = None) -> Integers:
        """Run some members, each for at least one step. Gives the step in which each failed, or -1."""
        which = job.which[part]
        used, which = np.unique(which, return_inverse=True) if len(job.courses) > 1 else ([0], which)
        courses = [job.courses[index] for index in used]
        starts = np.array([(c.memory.ctypes.data, c.forcing.ctypes.data, c.steps, c.mode) for c in courses], np.int64)
        out, taken = job.out[:, part], np.empty(len(which))
        arrays = {"starts": starts, "which": which, "values": job.values[part], "out": out, "taken": taken}
        arrays |= {"places": job.places, "sources": job.sources, "rows": job.rows, "wanted": job.wanted}
        arrays |= {"lanes": _work_space(self._lane_size, self.request.width)}
        arrays |= {"own": _work_space(self._size)} if self.request.width > 1 else {}
        arrays |= {"shared": shared.memory, "table": shared.table} if shared else {}
        arrays |= {} if job.final is None else {"final": job.final[part]}
        fields = {name: array.ctypes.data for name, array in arrays.items()}
        fields |= {"members": len(which), "columns": job.values.shape[1], "varied": len(job.places)}
        fields |= {"count": len(job.wanted), "start": ctypes.cast(self._start, _POINTER).value or 0}
        fields |= dict(zip(("by_variable", "by_member", "by_step"), (step // 8 for step in out.strides), strict=True))
        self._run((_INTEGER * len(JOB))(*(fields.get(name, 0) for name in JOB)))
        return taken.astype(np.int64)


def _refuse_external(program: Program) -> None:
    """Point at the first call of code that only Python can run."""
    outside = {name: value for name, value in program.outside.items() if isinstance(value, External)}
    for function in program.functions.values() if outside else ():
        for node in ast.walk(function.tree):
            if isinstance(node, ast.Name) and node.id in outside:
                called = getattr(outside[node.id].function, "__name__", "this function")
                cause = f"{called} is outside code, which cannot be compiled."
                raise CompileError(cause, Origin(function.file, node.lineno), "It still runs with --engine python.")


def _work_space(size: int, width: int = 1) -> Floats:
    """Room for ``size`` vectors that starts a line of the processor's cache, with margins on both sides."""
    margin = 2 * MARGIN * width
    room = np.empty(size * width + 2 * margin + 8)
    first = margin + -(room.ctypes.data // 8 + margin) % 8
    return room[first : first + size * width]
