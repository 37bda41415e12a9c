"""The ways to run a model: once, as an ensemble, or step by step."""

from __future__ import annotations

import logging
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np
from numpy.typing import ArrayLike

from greensward.assembly.build import Assembly
from greensward.assembly.settings import naming
from greensward.assembly.spec import Input, Spec
from greensward.declare.values import numbers_in
from greensward.engine.failures import failure
from greensward.engine.runtime import FRESH
from greensward.errors import InputError, Origin, Problems, RunError
from greensward.io.results import check_every, resample
from greensward.limits import check_memory
from greensward.model import overrides
from greensward.model.batch import Batch
from greensward.model.commands import with_explain_command
from greensward.model.drivers import Drivers
from greensward.model.packing import Packed
from greensward.model.planning import planned, settings_of
from greensward.model.prepared import Prepared, State, Variables
from greensward.model.run import Run, run_from
from greensward.model.start import Start
from greensward.model.stepper import Stepper
from greensward.notebooks import html_of

if TYPE_CHECKING:
    import xarray as xr

log = logging.getLogger("greensward")


class Model(Prepared):
    """An assembly with its weather, management and parameters. Made by `greensward.load`."""

    def __init__(
        self, spec: Spec, assembly: Assembly, drivers: Drivers, recipe: dict[str, Any], load: Callable[..., Model]
    ) -> None:
        super().__init__(spec, assembly, drivers, recipe)
        self._load = load
        self._batches: dict[tuple[Any, ...], Batch] = {}

    def _repr_html_(self) -> str:
        return html_of(self)

    def __reduce__(self) -> tuple[Any, ...]:
        """With its inputs as they were read, and not their paths."""
        plugins = self.recipe["plugins"]
        packed = Packed.of(self.spec, self.drivers, [plugins] if isinstance(plugins, str | Path) else plugins)
        made = {name: vars(self)[name] for name in ("_first_day", "_provenance", "_told") if name in vars(self)}
        return _unpacked, (packed, self.recipe, self._load), made

    def replace(self, **changes: Any) -> Model:
        """This model with some other arguments of `greensward.load`; ``set``, ``use`` and ``series`` add.

        Nothing is compiled again unless the equations change, and for another period nothing is read again.

        >>> import greensward as gs
        >>> spring = gs.load("cngras").replace(start="2001-03-01", end="2001-05-31")
        >>> len(spring.times)
        92
        """
        days = {key: Input(changes[key], Origin(f"--{key}")) for key in ("start", "end") if changes.get(key)}
        if changes and changes.keys() <= {*days, "from_state"}:
            drivers = self.drivers.but(**days)  # type: ignore[arg-type]
            return Model(self.spec, self.assembly, drivers, self.recipe | changes, self._load)._sharing(self)
        for key in {"set", "use", "series"} & set(changes):
            kept = {name: value for name, value in (self.recipe[key] or {}).items() if name not in (changes[key] or {})}
            changes[key] = kept | dict(changes[key] or {})
        return self._load(**self.recipe | changes).joining([self])

    def check(self) -> None:
        """Raise what a run would raise before its first step: faults in the inputs, or parameters that conflict.

        >>> import greensward as gs
        >>> gs.load("bare-soil", end="2001-01-31").check()
        """
        start, nothing = self._first_day, np.empty(0)
        memory = start.memory.copy()
        if not self.engines.python.run(memory, start.forcing, 0, FRESH, nothing.astype(np.int64), nothing):
            raise failure(self.program, memory, start.times)

    def run(
        self,
        vars: Variables = None,
        *,
        engine: str = "auto",
        set: Mapping[str, Any] | None = None,
        from_state: State = None,
        every: str | None = None,
    ) -> xr.Dataset:
        """Run once, and give the variables with their units. `simulate` gives the balances and the last state too.

        >>> import greensward as gs
        >>> dict(gs.load("bare-soil", end="2001-03-31").run("drainage", every="month").sizes)
        {'time': 3}
        """
        check_every(every, step=self.plan.step)
        dataset = self.simulate(vars, engine=engine, set=set, from_state=from_state).dataset
        return resample(dataset, every) if every else dataset

    def simulate(
        self,
        vars: Variables = None,
        *,
        engine: str = "auto",
        set: Mapping[str, Any] | None = None,
        from_state: State = None,
    ) -> Run[Model]:
        """Run once. ``set`` holds for this run only; ``from_state`` goes on from the day after a saved state.

        >>> import greensward as gs
        >>> gs.load("bare-soil", end="2001-01-31").simulate("drainage").balances["water"].closes
        True
        """
        overrides.check_mapping(set, "set")
        values = overrides.new_values(self.assembly, set or {})
        if values is None or any(map(self.drivers.follows, values)):
            return self._planned_anew(set or {}).simulate(vars, engine=engine, from_state=from_state)
        self.recording(vars, closing=True)  # so that a wrong name shows before any notice
        try:
            return self.run_from(self.start(from_state, values), vars, engine)
        except RunError as error:
            recipe = self._recipe_with(set or {})
            recipe["from_state"] = recipe["from_state"] if from_state is None else from_state
            raise with_explain_command(error, self.plan, recipe) from None

    def _recipe_with(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        return self.recipe | {"set": {**(self.recipe["set"] or {}), **settings}}

    def _planned_anew(self, settings: Mapping[str, Any]) -> Model:
        """For settings that change the layers or the estimated weather. What was read is used again."""
        spec = attrs.evolve(self.spec, choices=[*self.spec.choices, *settings_of(settings)])
        recipe = self._recipe_with(settings)
        return Model(spec, *planned(spec, self.drivers.inputs, recipe, Problems()), recipe, self._load).joining([self])

    def run_from(self, start: Start, vars: Variables = None, engine: str = "auto") -> Run[Model]:
        """Run once from a start that `start` gave.

        >>> import greensward as gs
        >>> model = gs.load("bare-soil", end="2001-01-31")
        >>> model.run_from(model.start(), "drainage").values["drainage"].shape
        (31,)
        """
        return run_from(self, start, vars, engine)

    def ensemble(
        self,
        values: Mapping[str, Any],
        vars: Variables = None,
        *,
        workers: int | None = None,
        engine: str = "auto",
        from_state: State = None,
        every: str | None = None,
    ) -> xr.Dataset:
        """Run one member for each position in the parameters' lists of values, by default on all cores.

        The result has a ``member`` dimension. A member that fails holds NaN, and its cause stands in ``failure``.

        >>> import greensward as gs
        >>> model = gs.load("basgra-n", end="2001-01-05")
        >>> model.ensemble({"K": [0.4, 0.5, 0.6]}, "LAI", engine="python")["LAI"].shape
        (3, 5)
        """
        import xarray as xr

        overrides.check_mapping(values, "values")
        check_every(every, step=self.plan.step)
        asked, is_reduced = self.recording(vars), every not in (None, self.plan.step)
        batch = self.batch(
            list(values), asked.closed_requests if is_reduced else vars, engine=engine, from_state=from_state
        )
        self.tell(self.unused({overrides.parameter_cell(self.assembly, name): None for name in values}, from_state))
        columns = []
        for name, unit in zip(batch.names, batch.units, strict=True):
            with naming(name):
                columns.append(np.atleast_1d(numbers_in(values[name], unit)))
        lengths = {len(column) for column in columns}
        if not columns or 0 in lengths or len(lengths - {1}) > 1 or any(column.ndim > 1 for column in columns):
            raise InputError("each varied parameter needs a list of values, and all lists one length.")
        table = np.column_stack(np.broadcast_arrays(*columns))
        check_memory(len(table) * len(batch.times) * len(batch.recording.places), "the results")
        members = batch(table, workers)
        causes = np.full(len(table), "", dtype=object)
        causes[list(members.failures)] = list(members.failures.values())
        if members.failures:
            first = next(iter(members.failures.items()))
            log.warning("%d of %d members failed. Member %d: %s", len(members.failures), len(table), *first)
        labels: dict[str, Any] = {"member": np.arange(len(table)), "failure": ("member", causes)}
        for name, unit, column in zip(batch.names, batch.units, table.T, strict=True):
            labels[f"{name}_value" if name in members.values else name] = ("member", column, {"units": unit})
        start = self.start(from_state)
        dataset = batch.recording.dataset(
            members.values, xr.Coordinates({"time": start.times, **labels}), self.attributes(start)
        )
        return asked.by_period(dataset, every) if every and is_reduced else dataset

    def batch(
        self,
        names: Sequence[str],
        vars: Variables = None,
        *,
        steps: ArrayLike | None = None,
        engine: str = "auto",
        from_state: State = None,
    ) -> Batch:
        """A function from rows of values for the named parameters to plain arrays, recorded at ``steps`` or at all.

        >>> import greensward as gs
        >>> on_two_days = gs.load("basgra-n", end="2001-01-05").batch(["K"], "LAI", steps=[0, 4], engine="python")
        >>> on_two_days([[0.4], [0.5], [0.6]]).values["LAI"].shape
        (3, 2)
        """
        recording, parts = self.recording(vars), (self.assembly, self.drivers, self.engines)
        if steps is not None or from_state is not None:
            return Batch(*parts, names, recording, self.start(from_state), steps, engine)
        key = (*names, recording, engine)
        if key not in self._batches:
            self._batches[key] = Batch(*parts, names, recording, self.start(), None, engine)
        return self._batches[key]

    def stepper(self, *, engine: str = "auto", from_state: State = None) -> Stepper:
        """A run that the caller takes forward step by step, reading and changing values on the way.

        >>> import greensward as gs
        >>> run = gs.load("bare-soil", end="2001-01-31").stepper()
        >>> run.set("precipitation", "0 mm/d")
        >>> run.step(10)
        >>> str(run.state.last_day), run.get("precipitation")
        ('2001-01-10', 0.0)
        """
        start = self.start(from_state)
        return Stepper(self, start, self.engines.choose(engine, len(start.times)))


def _unpacked(packed: Packed, recipe: dict[str, Any], load: Callable[..., Model]) -> Model:
    return Model(packed.spec, *packed.unpack(), recipe, load)
