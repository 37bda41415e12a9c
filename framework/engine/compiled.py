"""Running a program as machine code, one member at a time."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from greensward.assembly.plan import Store
from greensward.declare.values import Floats
from greensward.engine import runtime
from greensward.engine.interpreted import InterpretedLoop
from greensward.engine.lanes.kernel import NOTHING, Course, Integers, Job, Kernel
from greensward.engine.lanes.schedule import Request
from greensward.engine.program import Program

SINGLE = Request(width=1)
"""Serves every single run of a program, whatever it sets and records."""
_FIRST = np.zeros(1, dtype=np.int64)


class CompiledLoop:
    """The compiled engine. It only notes that a step failed, and leaves it to Python to find out why."""

    name = "compiled"

    def __init__(self, program: Program, kernel: Kernel, python: Callable[[], InterpretedLoop]) -> None:
        self._values = program.plan.region(Store.VALUE)
        self._kernel = kernel
        self._python = python

    def run(self, memory: Floats, forcing: Floats, steps: int, mode: int, wanted: Integers, out: Floats) -> bool:
        """Take steps, changing ``memory`` and filling ``out``; false if the run stopped."""
        course = Course(memory, np.ascontiguousarray(forcing), steps, mode)
        last, failed = self._attempt(course, wanted, out)
        if failed < 0:
            memory[runtime.STEP + 1 :] = last[runtime.STEP + 1 :]
            return True
        if failed:
            memory[:], mode = self._attempt(course._replace(steps=failed), NOTHING, out)[0], runtime.UNDER_WAY
        if self._python().run(memory, forcing[failed:], min(steps, 1), mode, NOTHING, out):
            memory[runtime.NODE] = -1  # the engines differ by round-off, and that decided it
        memory[runtime.STEP] += failed
        return False

    def _attempt(self, course: Course, wanted: Integers, out: Floats) -> tuple[Floats, int]:
        """The last memory, and the step that failed or -1."""
        if not course.steps:
            last, started = self._kernel.started(course)
            return last, -1 if started and np.isfinite(last[self._values.start : self._values.stop]).all() else 0
        rows, final = np.arange(course.steps, dtype=np.int64), np.empty((1, len(course.memory)))
        by_place = out.T[:, None] if len(wanted) else np.empty((0, 1, 0))
        (failed,) = self._kernel.run(Job([course], _FIRST, rows, wanted, by_place, final=final))
        return final[0], int(failed)
