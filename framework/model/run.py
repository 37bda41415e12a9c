"""The outcome of one run."""

from __future__ import annotations

import datetime as dt
import json
from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import attrs
import numpy as np

from greensward.declare.roles import roles
from greensward.declare.values import Floats
from greensward.engine.balances import Balance, balances
from greensward.errors import InputError
from greensward.io.results.periods import RUN, Periods
from greensward.io.state import SavedState
from greensward.io.times import Times, date_of
from greensward.model.accounts import YearlyAccount, lines_of, yearly_account
from greensward.model.alarms import alarm_notices
from greensward.model.prepared import Prepared
from greensward.model.recording import Recording
from greensward.model.start import Start
from greensward.model.states import capture
from greensward.model.totals import tally
from greensward.notebooks import html_of
from greensward.units import convert_input

if TYPE_CHECKING:
    import xarray as xr

M = TypeVar("M", bound=Prepared)
"""The class of a run's model: `greensward.Model`, which cannot be named here since it makes the runs."""


@attrs.frozen
class Harvest:
    """What was taken off in a spell of days that follow one another: a cut, or a stay of animals."""

    date: dt.date
    days: int
    dry_matter: float
    """In gDM/m2."""


@attrs.frozen(eq=False, slots=False, repr=False)
class Run(Generic[M]):
    """The recorded variables of a run, with its balances, its last state and its provenance."""

    model: M
    values: dict[str, Floats]
    """The recorded variables as plain arrays."""
    engine: str
    _recording: Recording
    _start: Start
    _memory: Floats
    _raw: Floats

    def _repr_html_(self) -> str:
        return html_of(self)

    @cached_property
    def dataset(self) -> xr.Dataset:
        """The recorded variables with their times and units. Until it is asked for, xarray is not imported."""
        attributes = self.model.attributes(self._start)
        if self.notices != self._start.notices:
            attributes["provenance"] = json.dumps(self.provenance)
        return self._recording.labelled(self.values, self._start, attributes, self._closing)

    @cached_property
    def _closing(self) -> dict[str, Floats]:
        return self._recording.closing(self._raw, self._memory)

    def total(self, name: str, every: str = RUN) -> xr.DataArray:
        """What a recorded variable adds up to in each ``day``, ``month`` or ``year``, or in the whole ``run``.

        Of a running total, such as the harvest, that is what it gains in the period.

        >>> import greensward as gs
        >>> run = gs.load("basgra-n", end="2001-06-09").simulate(["harvested_dry_matter [t/ha]", "drainage [mm/d]"])
        >>> (run.total("harvested_dry_matter", "month") > 0).values.tolist()  # the first cut is on the last day
        [False, False, False, False, False, True]
        >>> run.total("drainage").attrs["units"]
        'mm'
        """
        import xarray as xr

        periods, totals, unit = self._totals(name, every)
        layers = self.dataset[name].isel(time=0, drop=True).coords
        return xr.DataArray(totals, {"time": periods.starts, **layers}, self.dataset[name].dims, name, {"units": unit})

    def only(self, names: Sequence[str]) -> Run[M]:
        """The same run with only some of its variables.

        >>> import greensward as gs
        >>> list(gs.load("basgra-n", end="2001-01-02").simulate("DM,LAI").only(["LAI"]).dataset)
        ['LAI']
        """
        recording = self._recording.only(names)
        return attrs.evolve(self, values={name: self.values[name] for name in names}, recording=recording)

    def _totals(self, name: str, every: str) -> tuple[Periods, Floats, str]:
        if name not in self.values:
            raise InputError(f"{name} was not recorded.", remedy="Add it to the variables of the run.")
        request, periods = (
            f"{name} [{self._recording.outputs[name].unit}]",
            Periods(self.times, every, self.model.plan.step),
        )
        counted = attrs.evolve(tally(self.model.assembly, request, self._start.memory), late=False)
        return periods, counted.totals(self._closing.get(name, self.values[name]), periods), counted.unit

    @property
    def times(self) -> Times:
        """The start of each step."""
        return self._start.times

    @property
    def notices(self) -> list[str]:
        """What was estimated, assumed or passed over, and what befell the field."""
        return [*self._start.notices, *alarm_notices(self.model.plan, self._start.memory, self._memory)]

    @cached_property
    def balances(self) -> dict[str, Balance]:
        """By substance: water, carbon, nitrogen and dry_matter, as far as the assembly has them."""
        return balances(self.model.program, self._memory)

    @cached_property
    def state(self) -> SavedState:
        """The state after the last day, from which another run can go on."""
        return capture(self.model.plan, self._memory, date_of(self._start.times[-1]))

    @property
    def provenance(self) -> dict[str, Any]:
        """The version, components, effective parameters, input hashes and notices."""
        found: dict[str, Any] = json.loads(self.model.attributes(self._start)["provenance"])
        return found | {"notices": self.notices}

    @property
    def has_harvests(self) -> bool:
        """Whether the running total of the harvest was recorded, which `harvests` needs."""
        return roles().harvest in self.values

    @cached_property
    def harvests(self) -> list[Harvest]:
        """Each harvest, dated at its first day. It needs ``harvested_dry_matter`` among the recorded variables."""
        if not self.has_harvests:
            raise InputError(f"harvests are found from {roles().harvest}.", remedy="Add it to the run's variables.")
        periods, gains, unit = self._totals(roles().harvest, "day")
        days, by_day = periods.starts.astype("M8[D]"), convert_input(gains, unit, "gDM/m2")
        edges = np.flatnonzero(np.diff(by_day > 1e-9, prepend=False, append=False)).reshape(-1, 2)
        return [Harvest(days[start].item(), int(end - start), float(by_day[start:end].sum())) for start, end in edges]

    @cached_property
    def accounts(self) -> dict[str, YearlyAccount]:
        """The yearly accounts by slot, such as ``greenhouse_gases``. The run is made again to record their lines.

        >>> import greensward as gs
        >>> account = gs.load("basgra-n", end="2001-12-31").simulate().accounts["greenhouse_gases"]
        >>> account.years, account.labels["direct_n2o"]
        ([2001], 'N2O, direct')
        """
        keepers = [item for item in self.model.plan.instances if item.formulation.account]
        if not keepers:
            return {}
        harvest = roles().harvest if self.model.has(roles().harvest) else None
        names = [name for item in keepers for name in lines_of(item)] + ([harvest] if harvest else [])
        again = self.model.run_from(self._start, names, self.engine)
        totals = partial(again._totals, every="year")
        return {item.name: yearly_account(item, totals, harvest, self._start.memory) for item in keepers}

    def summary(self) -> dict[str, Any]:
        """The balances, any harvests and yearly accounts, and the provenance, as plain data.

        >>> import greensward as gs
        >>> "water" in gs.load("bare-soil", end="2001-01-31").simulate().summary()["balances"]
        True
        """
        summary: dict[str, Any] = {"balances": {name: item.as_dict() for name, item in self.balances.items()}}
        if self.has_harvests:
            summary["harvests"] = [
                {"date": item.date.isoformat(), "days": item.days, "dry_matter": item.dry_matter, "unit": "gDM/m2"}
                for item in self.harvests
            ]
        summary |= {name: account.as_dict() for name, account in self.accounts.items()}
        return summary | {"provenance": self.provenance}
