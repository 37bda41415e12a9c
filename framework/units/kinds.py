"""What an expression can be to the checker: a number in a unit, an array, a table or a component."""

from __future__ import annotations

from types import FunctionType
from typing import Any, TypeAlias

import attrs

from greensward.errors import UnitError
from greensward.units import temperature
from greensward.units.registry import Unit


@attrs.frozen
class AnyUnit:
    """Zero and infinity, which fit every unit."""


ANY = AnyUnit()


@attrs.define(eq=False)
class Owner:
    """The ``self`` of a method, or one of its parts."""

    cls: type
    path: tuple[str, ...]
    """The part fields that lead here from the component being checked."""
    fields: dict[str, Kind]
    """What each field is to an equation that reads it."""
    declared: dict[str, Unit] = attrs.Factory(dict)
    """The unit of each field that holds one number."""


FieldPath: TypeAlias = tuple[str, ...]


@attrs.frozen
class ArrayKind:
    """An array field, or a module's tuple of numbers."""

    unit: Unit | AnyUnit
    rank: int = 1
    field: FieldPath | None = None
    declared: Unit | None = None


@attrs.frozen
class TableKind:
    """A piecewise-linear table, called like a function."""

    x: Unit
    y: Unit
    field: FieldPath


@attrs.frozen
class Unusable:
    """A local name that may not be read, and why."""

    reason: str


Number: TypeAlias = Unit | AnyUnit
Kind: TypeAlias = "Number | ArrayKind | TableKind | Owner | Unusable | tuple[Kind, ...] | None"


@attrs.define
class Access:
    """The fields that a method reads and writes, through whatever it calls."""

    reads: set[FieldPath] = attrs.Factory(set)
    writes: set[FieldPath] = attrs.Factory(set)
    calls: list[FunctionType] = attrs.Factory(list)
    constants: dict[str, Any] = attrs.Factory(dict)
    """The numbers from outside the function that it uses, by name."""
    degrees: list[tuple[FieldPath, Unit]] = attrs.Factory(list)
    """What it assigns to the fields that are declared as temperatures."""
    results: dict[Any, Kind] = attrs.field(factory=dict, eq=False, repr=False)
    """What each helper gave for each set of arguments. Checking it again would add nothing."""


def merge(first: Kind, second: Kind) -> Kind:
    """What a name is after two branches meet."""
    for kind in (first, second):
        if isinstance(kind, Unusable):
            return kind
    if isinstance(first, Number) and isinstance(second, Number):
        if isinstance(first, AnyUnit) or isinstance(second, AnyUnit):
            return second if isinstance(first, AnyUnit) else first
        if not first.same(second):
            return Unusable(f"is in {first} on one path and in {second} on another")
        try:
            return temperature.common(first, second, "")
        except UnitError:
            return Unusable("is in °C on one path and in K on another")
    if isinstance(first, tuple) and isinstance(second, tuple) and len(first) == len(second):
        merged = tuple(merge(*pair) for pair in zip(first, second, strict=True))
        return next((item for item in merged if isinstance(item, Unusable)), merged)
    return first if first == second else Unusable("is a different kind of thing on different paths")
