"""What a run and a stepper need of the model that made them, said without importing it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Protocol

from greensward.assembly.build import Assembly
from greensward.assembly.plan import Plan
from greensward.engine.program import Program
from greensward.model.start import Start


class Prepared(Protocol):
    """A part of `greensward.Model`, which says what each of these does."""

    plan: Plan
    assembly: Assembly

    @property
    def name(self) -> str: ...

    @property
    def program(self) -> Program: ...

    def has(self, variable: str) -> bool: ...

    def attributes(self, start: Start) -> dict[str, Any]: ...

    def run_from(self, start: Start, vars: Sequence[str], engine: str) -> Any: ...
