"""From a spec to a validated plan, reporting together all the faults that each stage finds."""

from __future__ import annotations

from collections.abc import Collection

import attrs

from greensward.assembly.dead_ends import dead_end_warnings
from greensward.assembly.idle import Usage
from greensward.assembly.ledger import Ledger
from greensward.assembly.misfits import misfits
from greensward.assembly.names import Names
from greensward.assembly.ordering import average_for_daily_readers, calls_of, order
from greensward.assembly.outputs import Output, find_output
from greensward.assembly.plan import Instance, Plan, Term
from greensward.assembly.precedence import series_in_force
from greensward.assembly.selection import Selection, supplies
from greensward.assembly.settings import set_parameters
from greensward.assembly.site_totals import share_site_totals
from greensward.assembly.sources import Sources
from greensward.assembly.spec import Spec, Wire
from greensward.assembly.wiring import OWNED, Wiring, attach_series, make_cells
from greensward.declare import vocabulary
from greensward.declare.ports import SETTABLE, Role
from greensward.declare.registry import formulations
from greensward.declare.verify import fields_touched
from greensward.errors import InputError, Problems

RESERVED = 4
"""The first numbers of the memory belong to the engine."""


@attrs.frozen
class Assembly:
    """A plan, with the means to find things in it by name."""

    plan: Plan
    parameters: Names
    variables: Names
    sources: Sources
    usage: Usage
    _outputs: dict[str, Output] = attrs.field(factory=dict, init=False, eq=False, repr=False)

    def output(self, request: str) -> Output:
        """What to record for a name."""
        if request not in self._outputs:
            self._outputs[request] = find_output(self.sources, self.variables, request)
        return self._outputs[request]


def assemble(spec: Spec, problems: Problems) -> Assembly:
    """Build the plan, or raise an `InputError` with every fault found and those already in ``problems``."""
    selection = Selection(problems)
    selection.choose(spec.uses, spec.wires, spec.series, spec.operations)
    if refusals := misfits(selection):
        for error in refusals:
            problems.add(error)
        problems.raise_any()
    plan = Plan(spec.name, _step(spec, selection.instances, problems), selection.instances, selection.scopes)
    plan.rules = spec.rules
    if not plan.instances and not problems.errors:
        problems.add(InputError(f"the assembly {spec.name} has no components.", remedy="Add `use` or `extends`."))
    _hand_on_shared_parameters(plan, spec.series)
    sound = _verify_all(plan, problems)
    parameters = Names(plan.instances, SETTABLE, spec.aliases)
    set_parameters(plan, spec.settings, parameters, Names(selection.displaced, SETTABLE, spec.aliases), problems)
    share_site_totals(spec, plan, selection.swaps)
    make_cells(plan, problems)
    owned = [(item, port) for item in plan.instances for port in item.formulation.having(*OWNED)]
    if not (sound and all(port.name in item.cells for item, port in owned)):
        problems.raise_any()

    sources = Sources(plan, problems)
    for name, given in series_in_force(spec, plan, parameters, problems).items():
        with problems.collecting(given.origin):
            attach_series(plan, sources, parameters, name, given)
    variables = Names(plan.instances, (*OWNED, Role.READS), spec.aliases)
    ledger = _connect(Wiring(plan, sources, variables, _wires(spec, selection, problems)), problems)

    connected = [item for item in plan.instances if _is_connected(item)]
    calls = [call for instance in connected for call in calls_of(instance)]
    if plan.mixed:
        sources.feed(vocabulary.hour)
        for junction in sorted(average_for_daily_readers(plan, calls)):
            ledger.hold_in_transit(junction)
    with problems.collecting():
        order(plan, calls, ledger.transfers)
    problems.raise_any()
    sources.close()
    usage = Usage(spec, plan, sources, variables)
    plan.notices += [*dead_end_warnings(plan), *usage.notices()]
    _lay_out(plan)
    return Assembly(plan, parameters, variables, sources, usage)


def _step(spec: Spec, instances: list[Instance], problems: Problems) -> str:
    hourly = [instance for instance in instances if instance.formulation.step == "hour"]
    step = spec.step or ("hour" if hourly else "day")
    if step == "day" and hourly:
        cause = f"{hourly[0]} holds for hourly steps only, but the assembly's step is a day."
        problems.add(InputError(cause, hourly[0].origin, "Set `step: hour`; daily components keep their own step."))
    for instance in instances:
        instance.daily = step == "hour" and instance.formulation.step == "day"
    for instance in instances:
        for part in instance.parts.values():
            part.daily = instance.daily
    return step


def _hand_on_shared_parameters(plan: Plan, measured: Collection[str]) -> None:
    """Where a swap leaves others without a parameter that they read, its namesake in the new formulation serves."""
    present = [item.formulation for item in plan.instances]
    needed = {port.variable for item in present for port in item.having(Role.READS) if port.default is None}
    for instance in plan.instances:
        rivals = [item for item in formulations(instance.formulation.process) if item is not instance.formulation]
        for shared in [port for rival in rivals for port in rival.having(Role.PARAMETER)]:
            variable, own = shared.variable, instance.formulation.ports.get(shared.name)
            if not (variable and variable in needed and own and own.role is Role.PARAMETER and own.variable is None):
                continue
            given = variable.name in measured or any(supplies(item, variable.name) for item in present)
            if not given and (own.unit, own.axis) == (shared.unit, shared.axis):
                ports = {**instance.formulation.ports, own.name: attrs.evolve(own, variable=variable)}
                instance.formulation = attrs.evolve(instance.formulation, ports=ports)
                plan.notices.append(
                    f"{instance.name}.{own.name} is also the {variable.name} that other components read."
                )


def _verify_all(plan: Plan, problems: Problems) -> bool:
    sound = True
    for instance in plan.instances:
        try:
            if len(instance.parts) == len(instance.formulation.having(Role.PART)):
                fields_touched(instance.formulation, instance.chosen_parts)
            else:
                sound = False
        except InputError as error:
            problems.add(error)
            sound = False
    return sound


def _wires(spec: Spec, selection: Selection, problems: Problems) -> dict[tuple[Instance, str], Wire]:
    roles = (Role.READS, Role.OPERATES)
    inputs, displaced = (Names(group, roles, {}) for group in (selection.instances, selection.displaced))
    wires = {}
    for wire in spec.wires:
        if inputs.matches(wire.port) or not displaced.matches(wire.port):
            with problems.collecting(wire.origin):
                instance, port = inputs.one(wire.port, "input")
                wires[instance, port.name] = wire
    return wires


def _connect(wiring: Wiring, problems: Problems) -> Ledger:
    plan = wiring.plan
    ledger = Ledger(plan, wiring.sources)
    ledger.book_all(problems)
    for instance in plan.instances:
        for port in instance.formulation.having(Role.READS, Role.NET_FLOW, Role.OPERATES):
            with problems.collecting(instance.origin):
                if port.role is Role.READS:
                    wiring.connect(instance, port)
                elif port.role is Role.NET_FLOW:
                    plan.links.append(ledger.net_flow(instance, port))
                else:
                    operation, factor = wiring.operated(instance, port)
                    changes = ledger.transfers.setdefault(instance, {})
                    changes.setdefault(operation, []).append(Term(0, instance.cells[port.name], 0, factor))
    return ledger


def _is_connected(instance: Instance) -> bool:
    fields = {*instance.cells, *instance.parts}
    return fields == set(instance.formulation.ports) and all(_is_connected(part) for part in instance.parts.values())


def _lay_out(plan: Plan) -> None:
    """Give each cell its offset, region by region, with the feeds in the order of their cells."""
    plan.cells.sort(key=lambda cell: (cell.store, not cell.is_stock))
    offset = RESERVED
    for cell in plan.cells:
        cell.offset = offset
        offset += cell.size
    plan.feeds.sort(key=lambda feed: feed.cell.offset)
