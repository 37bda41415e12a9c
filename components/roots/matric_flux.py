"""Root uptake driven by the matric flux potential, which makes wet layers stand in for dry ones by itself."""

from greensward.components import vocabulary as v
from greensward.components.hydraulics.curves import LAYER
from greensward.components.roots.layer_demand import UPTAKE_LAYER, LayerDemand
from greensward.components.roots.rhizosphere import SteadyRadialFlow
from greensward.declare import (
    NOT_NEGATIVE,
    Array,
    component,
    convert,
    gives,
    parameter,
    part,
    positive,
    ratio,
    reads,
    scratch,
    shared_ports,
)

SOURCE = "Jarvis et al. (2022), eqs. 18-25, after de Jong van Lier"
RECENT = 3
"""For this many trials of the solver, a layer counts as lately free."""


@shared_ports
class MatricFluxUptake(LayerDemand):
    """Uptake in proportion to how far a layer's potential exceeds that at the root surface, which all layers share.

    The wettest layers respond within minutes, which only an implicit solver can follow. A bucket is therefore asked
    for the same total, shared out in proportion to what each layer could give.
    """

    rhizosphere: SteadyRadialFlow = part("rhizosphere", "steady_radial_flow")
    potential: float = reads(v.potential_transpiration, "cm/d", total=True)
    head: Array = reads(v.pressure_head, axis=UPTAKE_LAYER)
    at_roots: float = gives(v.root_surface_potential, symbol="M0")
    root_head: float = gives("cm", doc="Hydraulic head of the water that the roots draw on, 0 at the surface")
    rooted: float = gives("1", doc="Number of layers down to the deepest that has roots")
    leak: Array = gives("1/d", axis=UPTAKE_LAYER, doc="Greatest release for each cm of difference in head")
    level_head: Array = gives("cm", axis=UPTAKE_LAYER, doc="Pressure head at which a layer is level with the roots")

    greatest_uptake: Array = scratch("cm/d", axis=UPTAKE_LAYER)
    greatest_release: Array = scratch("cm/d", axis=UPTAKE_LAYER)
    soil_conductivity: Array = scratch("cm/d", axis=UPTAKE_LAYER)
    idle: Array = scratch("1", axis=UPTAKE_LAYER, doc="Trials of the solver since a layer was last free")
    free_conductance: float = scratch("1/cm", doc="Of all the free layers")

    def release_rate(self) -> float:
        """The most that all roots could release, in cm/d for each cm by which the soil's head is below theirs."""
        return 0.0

    def surface_potential(self, head: Array) -> float:
        """The potential at the root surface: eq. 25, over the layers whose release is not at its limit.

        Which those are depends on the result. The layers that were free last time give a first estimate, which cannot
        be too high, and the later ones rise.
        """
        for i in range(self.layers()):
            potential, conductivity = self.rhizosphere.potential(i, head[i])
            self.greatest_uptake[i] = self.rhizosphere.conductance[i] * potential
            self.soil_conductivity[i] = conductivity
            below = self.level_head[i] - max(head[i], self.rhizosphere.wilting_head)
            self.greatest_release[i] = self.leak[i] * positive(below)
        surplus, conductance = self.sums_if_free_within(1)
        surface = ratio(positive(surplus), conductance)
        for _ in range(len(head) + 2):
            surplus, conductance = -self.potential, 0.0
            for i in range(self.layers()):
                free = self.is_free(i, surface)
                surplus += self.greatest_uptake[i] if free else -self.greatest_release[i]
                conductance += self.rhizosphere.conductance[i] if free else 0.0
            better = ratio(positive(surplus), conductance)
            if better <= surface:
                break
            surface = better
        self.free_conductance = conductance
        return surface

    def sums_if_free_within(self, trials: int) -> tuple[float, float]:
        """The numerator and denominator of eq. 25, if the layers are free that were so in one of the last trials."""
        surplus, conductance = -self.potential, 0.0
        for i in range(self.layers()):
            surplus += self.greatest_uptake[i] if self.idle[i] < trials else -self.greatest_release[i]
            conductance += self.rhizosphere.conductance[i] if self.idle[i] < trials else 0.0
        return surplus, conductance

    def layers(self) -> int:
        """How many layers the roots reach. The `min` shows the compiler that no index needs checking."""
        return int(min(self.rooted, len(self.head)))

    def is_free(self, i: int, surface: float) -> bool:
        """Whether a layer follows eq. 20 at this potential of the roots, and is not held to its greatest release."""
        return self.rhizosphere.conductance[i] * surface - self.greatest_uptake[i] <= self.greatest_release[i]

    def rates(self) -> None:
        top, weighted, greatest = 0.0, 0.0, 0.0
        for i in range(len(self.head)):
            potential, _ = self.rhizosphere.potential(i, self.head[i])
            weighted += self.rhizosphere.conductance[i] * potential * (self.head[i] - top - self.thickness[i] / 2)
            greatest += self.rhizosphere.conductance[i] * potential
            top += self.thickness[i]
            if self.rhizosphere.conductance[i] > 0:
                self.rooted = i + 1
        self.root_head = ratio(weighted, greatest, self.rhizosphere.wilting_head - top)
        top, leak = 0.0, ratio(self.release_rate(), sum(self.rhizosphere.conductance))
        for i in range(len(self.head)):
            self.leak[i] = leak * self.rhizosphere.conductance[i]
            self.level_head[i] = self.root_head + top + self.thickness[i] / 2
            self.idle[i] = 0.0
            top += self.thickness[i]
        self.at_roots = self.surface_potential(self.head)
        for i in range(self.layers()):
            self.idle[i] = 0.0 if self.is_free(i, self.at_roots) else RECENT

    def rates_demand(self) -> None:
        greatest = 0.0
        for i in range(len(self.head)):
            potential, _ = self.rhizosphere.potential(i, self.head[i])
            self.demand[i] = convert(self.rhizosphere.conductance[i] * positive(potential), "cm/d", "mm/d")
            greatest += convert(self.demand[i], "mm/d", "cm/d")
        for i in range(len(self.head)):
            self.demand[i] *= min(ratio(self.potential, greatest), 1.0)

    def extract(self, head: Array, uptake: Array, slope: Array, share: Array) -> None:
        surface = self.surface_potential(head)
        scale = ratio(1.0, self.free_conductance) if surface > 0 else 0.0  # with shut stomata none makes up for another
        for i in range(self.layers()):
            free = self.is_free(i, surface)
            leaking = self.greatest_release[i] > 0 and head[i] > self.rhizosphere.wilting_head
            taken, by_head, part_of_all = self.when_free(i, surface, scale)
            uptake[i] = taken if free else -self.greatest_release[i]
            slope[i] = by_head if free else self.leak[i] if leaking else 0.0
            share[i] = part_of_all if free else 0.0
            self.idle[i] = 0.0 if free else self.idle[i] + 1
        for i in range(len(head)):
            if i >= self.rooted:
                uptake[i], slope[i], share[i] = 0.0, 0.0, 0.0

    def when_free(self, i: int, surface: float, scale: float) -> tuple[float, float, float]:
        """A layer's uptake by eq. 20, its derivative by the head, and its share of the free layers' conductance."""
        conductance = self.rhizosphere.conductance[i]
        taken = self.greatest_uptake[i] - conductance * surface
        return taken, conductance * self.soil_conductivity[i], conductance * scale

    def straddle(self, uptake: Array, slope: Array, share: Array) -> None:
        """Layers that take turns in meeting the whole demand are all let free, so that the next trial levels them."""
        surplus, conductance = self.sums_if_free_within(RECENT)
        scale = ratio(1.0, conductance)
        for i in range(self.layers() if surplus > 0 else 0):
            if self.idle[i] < RECENT:
                taken, by_head, part_of_all = self.when_free(i, surplus * scale, scale)
                uptake[i], slope[i], share[i] = taken, by_head, part_of_all


@component(process="root_uptake", source=f"{SOURCE}; the limit to release is ours")
class MatricFluxPotential(MatricFluxUptake):
    """Uptake as published, by roots that give a little water back to dry layers.

    Eq. 20 turns negative in a layer whose potential is below the roots', and the paper does not say what happens then.
    Taken as it stands it would pump: the potential ignores gravity, and differs between horizons at one head. So a
    layer gets water only while its hydraulic head is below the roots', and no faster than their walls let it through.
    The default is the conductance of Ryel et al. (2002), 0.097 cm/MPa/h, for ten hours a night, as SOILWAT2 has it.
    """

    release_conductance: float = parameter(
        9.5e-5,
        "1/d",
        range=(0.0, 2.3e-4),
        bounds=NOT_NEGATIVE,
        reconstructed=True,
        doc="Release per difference in head",
    )

    def release_rate(self) -> float:
        return self.release_conductance


@component(process="root_uptake", source=f"{SOURCE}; the ban on release is ours")
class MatricFluxNoRelease(MatricFluxUptake):
    """Uptake by matric flux potential through roots that never give water back."""


@component(process="root_surface_potential", source="Jarvis et al. (2022), eq. 25", adapter=1)
class PotentialMeetingDemand:
    """The potential at the root surface, as a measure of stress where the uptake follows another rule."""

    rhizosphere: SteadyRadialFlow = part("rhizosphere", "steady_radial_flow")
    potential: float = reads(v.potential_transpiration, "cm/d", total=True)
    head: Array = reads(v.pressure_head, axis=LAYER)
    at_roots: float = gives(v.root_surface_potential, symbol="M0")

    def rates(self) -> None:
        self.at_roots = self.rhizosphere.surface_potential(self.head, self.potential)
