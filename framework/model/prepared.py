"""What a model is before it runs: its plan, its inputs, its program and its first memory."""

from __future__ import annotations

import json
import logging
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import attrs

from greensward.assembly.build import Assembly
from greensward.assembly.names import split_list
from greensward.assembly.patterns import can_record, expand
from greensward.assembly.plan import Cell, Store
from greensward.assembly.spec import Spec
from greensward.declare.values import Floats
from greensward.engine.choice import Engines
from greensward.engine.program import Program, cell_content, write_program
from greensward.errors import InputError, Origin
from greensward.files import PathLike
from greensward.io.state import SavedState
from greensward.io.times import Times, date_of
from greensward.model import overrides, provenance
from greensward.model.drivers import Drivers
from greensward.model.kin import structure
from greensward.model.provenance import Parameter
from greensward.model.recording import Recording
from greensward.model.start import Start

log = logging.getLogger("greensward")
Variables = Sequence[str] | str | None
State = SavedState | PathLike | None


class Prepared:
    """The part of a `Model` that its runs and steppers look back to."""

    kin: Self
    """The model whose machine code it runs on: itself, or an earlier one with the same equations."""

    def __init__(self: Self, spec: Spec, assembly: Assembly, drivers: Drivers, recipe: dict[str, Any]) -> None:
        self.spec = spec
        self.assembly = assembly
        self.plan = assembly.plan
        self.drivers = drivers
        self.recipe = recipe
        """The arguments from which `greensward.load` made it."""
        self.kin = self
        self._recordings: dict[tuple[tuple[str, ...], bool], Recording] = {}
        self._told: set[str] = set()

    def __repr__(self) -> str:
        return f"<Model {self.name}: {len(self.plan.instances)} components, a step of one {self.plan.step}>"

    @property
    def name(self) -> str:
        """The assembly's name."""
        return self.plan.name

    @property
    def times(self) -> Times:
        """The start of each step."""
        return self.drivers.times if self.recipe["from_state"] is None else self._first_day.times

    @property
    def opening(self) -> Floats | None:
        """The memory that a run sets out from, if that is a saved state. Its running totals do not start at zero."""
        return None if self.recipe["from_state"] is None else self._first_day.memory

    @property
    def notices(self) -> list[str]:
        """What was estimated, assumed or passed over."""
        return self._first_day.notices

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        """Each parameter's effective value and where it came from, by full name."""
        return provenance.effective_parameters(self.plan)

    @cached_property
    def program(self) -> Program:
        """The generated time loop; ``model.program.source`` is its text."""
        return write_program(self.plan) if self.kin is self else self.kin.program

    @cached_property
    def engines(self) -> Engines:
        """The means to run that loop."""
        return Engines(self.program) if self.kin is self else self.kin.engines

    @cached_property
    def default_variables(self) -> list[str]:
        """The assembly's ``outputs`` that this model has, or else all its stocks and states."""
        held = [
            cell.name for cell in self.plan.cells if cell.port and cell.store.name == "STATE" and len(cell.shape) < 2
        ]
        return [name for name in self.spec.outputs if self.has(name)] or [name for name in held if self.has(name)]

    def has(self, variable: str) -> bool:
        """Whether a variable can be recorded.

        >>> import greensward as gs
        >>> soil = gs.load("bare-soil")
        >>> soil.has("drainage"), soil.has("shoot_dry_matter")
        (True, False)
        """
        return can_record(self.assembly, variable)

    def parameter(self, name: str) -> Parameter:
        """One parameter, by any of its names.

        >>> import greensward as gs
        >>> gs.load("basgra-n", set={"K": 0.5}).parameter("light_interception.extinction").value
        0.5
        """
        return self.parameters[overrides.parameter_cell(self.assembly, name).name]

    def joining(self, others: Iterable[Self]) -> Self:
        """This model, from now on run by the machine code of the first of the others that has the same equations.

        >>> import greensward as gs
        >>> first = gs.load("bare-soil")
        >>> gs.load("bare-soil", end="2001-06-30").joining([first]).kin is first
        True
        """
        self.kin = next((other.kin for other in others if other._structure == self._structure), self.kin)
        return self

    def start(self, from_state: State = None, values: Mapping[Cell, Floats] | None = None) -> Start:
        """The start of a run, whose notices are logged if they are new.

        >>> import greensward as gs
        >>> model = gs.load("bare-soil", end="2001-01-31")
        >>> len(model.start(from_state=model.replace(end="2001-01-10").simulate().state).times)
        21
        """
        start = self._first_day
        if values or from_state is not None:
            own = {"memory": start.memory.copy(), "notices": list(start.notices), "changes": dict(start.changes)}
            start = attrs.evolve(start, **own, attributes=None)  # type: ignore[arg-type]
            for cell, value in (values or {}).items():
                start.memory[cell.span] = cell_content(cell, value)
            if values:
                changed = provenance.parameter_records(provenance.effective_parameters(self.plan, values))
                start.changes["parameters"] = changed
                start.notices += self.unused(dict.fromkeys(values), from_state)
            if from_state is not None:
                self._resume(start, from_state)
        self.tell(start.notices)
        return start

    def unused(self, cells: Mapping[Cell, Origin | None], from_state: State = None) -> list[str]:
        """Notices on those of some parameters, each with where it was given, that can change no result of this model.

        >>> import greensward as gs
        >>> model = gs.load("cngras-potential")
        >>> model.unused({cell: None for cell in model.plan.cells if cell.name == "site.co2"})
        ['site.co2 has no effect: nothing here that has an effect reads it.']
        """
        usage, restored = self.assembly.usage, from_state is not None or self.recipe["from_state"] is not None
        idle = [cell for cell in cells if usage.why_unused(cell, restored) and not self.drivers.follows(cell)]
        return usage.notices_on({cell: cells[cell] for cell in idle}, restored)

    def tell(self, notices: list[str]) -> None:
        """Log those notices that this model has not logged yet.

        >>> import greensward as gs
        >>> gs.load("bare-soil").tell(["The soil is assumed."])
        """
        for notice in notices:
            if notice not in self._told:
                self._told.add(notice)
                log.warning("%s" if notice.startswith("Warning") else "Notice: %s", notice)

    @cached_property
    def _first_day(self) -> Start:
        start = Start(self._memory, self.drivers.times, self.drivers.table, notices=list(self.drivers.notices))
        place = self.assembly.usage.place_given()
        start.notices += self.unused(place) if place else []
        if (state := self.recipe["from_state"]) is not None:
            start.memory = start.memory.copy()
            self._resume(start, state)
        return start

    def _resume(self, start: Start, state: SavedState | PathLike) -> None:
        start.resume(self.plan, state, any_day=self.recipe["start"] is not None)
        start.notices += [item for item in self.assembly.usage.notices_from_state() if item not in start.notices]

    @cached_property
    def _memory(self) -> Floats:
        memory: Floats = self.program.memory.copy()
        for cell in self.plan.cells if self.kin is not self else ():
            if cell.store is Store.PARAMETER:
                memory[cell.span] = 0 if cell.value is None else cell_content(cell, cell.value)
        return memory

    @cached_property
    def _structure(self) -> Hashable:
        return structure(self.spec, self.plan)

    @cached_property
    def _provenance(self) -> dict[str, Any]:
        return provenance.describe(self.plan, self.drivers.inputs)

    def recording(self, vars: Variables, closing: bool = False) -> Recording:
        """Where some variables lie in the memory, and how they are labelled.

        >>> import greensward as gs
        >>> gs.load("bare-soil").recording("drainage").outputs["drainage"].unit
        'mm/d'
        """
        names = tuple(self.default_variables if vars is None else split_list(vars) if isinstance(vars, str) else vars)
        if not all(isinstance(name, str) for name in names):
            raise InputError("`vars` takes names.", remedy='Give a list such as ["DM", "drainage [mm/d]"].')
        if (names, closing) not in self._recordings:
            self._recordings[names, closing] = Recording(self.assembly, expand(self.assembly, names), closing)
        return self._recordings[names, closing]

    def attributes(self, start: Start) -> dict[str, Any]:
        """What a result from this start says about itself, its provenance included.

        >>> import greensward as gs
        >>> model = gs.load("bare-soil", end="2001-01-31")
        >>> model.attributes(model.start())["step"]
        'day'
        """
        if start.attributes is None:
            period = {"start": date_of(start.times[0]).isoformat(), "end": date_of(start.times[-1]).isoformat()}
            full: dict[str, Any] = self._provenance | period | start.changes | {"notices": start.notices}
            start.attributes = {key: full[key] for key in ("assembly", "step", "weather")}
            start.attributes |= {"synthetic_weather": int(full["synthetic_weather"]), "provenance": json.dumps(full)}
        return dict(start.attributes)

    def _sharing(self, other: Self) -> Self:
        """This model, with all that another has worked out which differs from it only in its period or first state."""
        self.kin, self._recordings, self._structure = other.kin, other._recordings, other._structure
        self.parameters, self._provenance, self._memory = other.parameters, other._provenance, other._memory
        return self
