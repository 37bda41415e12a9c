"""Telling when two plans have the same equations in the same places, so that one machine code serves both."""

from __future__ import annotations

from collections.abc import Hashable

from greensward.assembly.plan import Plan, Store
from greensward.assembly.spec import Spec


def structure(spec: Spec, plan: Plan) -> Hashable:
    """All that a model's program depends on: everything but the values of its parameters and its inputs."""
    cells = tuple(
        (cell.name, cell.unit, cell.store, cell.shape, cell.offset)
        + (() if cell.store is Store.PARAMETER or cell.value is None else (cell.value.tobytes(),))
        for cell in plan.cells
    )
    return (
        plan.step,
        tuple(instance.places for instance in plan.instances),
        cells,
        tuple((feed.source, feed.key, feed.daily, feed.cell.offset) for feed in plan.feeds),
        tuple((wire.port, wire.source) for wire in spec.wires),
    )
