"""What every formulation of ``root_uptake`` offers, so that it serves buckets and Richards' equation alike."""

from greensward.components import vocabulary as v
from greensward.components.soil.layers import like_the_soil_water
from greensward.declare import Array, component, constant, convert, gives, layering, shared_ports

UPTAKE_LAYER = "uptake_layer"
FADING_HEAD = constant(-1e5, "cm")
LAST_HEAD = constant(-2e5, "cm")


@shared_ports
class LayerDemand:
    """Root uptake in the layers of the water scheme.

    A bucket reads ``demand``, which follows from the state at the start of the step. An implicit solver calls
    ``extract`` within its iteration; a formulation that overrides it responds to the soil as that dries.
    """

    thickness: Array = layering(UPTAKE_LAYER, like_the_soil_water, "cm", doc="The layers of the water scheme")
    demand: Array = gives(v.root_water_demand, axis=UPTAKE_LAYER)

    def extract(self, head: Array, uptake: Array, slope: Array, share: Array) -> None:
        """Fill in each layer's uptake, in cm/d, at the given heads, in cm; here the demand, until the soil is air-dry.

        The derivative of ``uptake[i]`` by ``head[j]`` is ``slope[j]`` if i is j, less ``share[i] * slope[j]``: what
        one layer gives more, the plant takes less from all, in these shares.
        """
        for i in range(len(head)):
            uptake[i], slope[i], share[i] = convert(self.demand[i], "mm/d", "cm/d"), 0.0, 0.0
            if head[i] <= LAST_HEAD:
                uptake[i] = 0.0
            elif head[i] < FADING_HEAD:
                slope[i] = uptake[i] / (FADING_HEAD - LAST_HEAD)
                uptake[i] = slope[i] * (head[i] - LAST_HEAD)

    def straddle(self, uptake: Array, slope: Array, share: Array) -> None:
        """Called when the solver's trials swing to and fro. An uptake that has kinks may put a straight line across
        them in place of what `extract` gave. It only aims the next trial, and is never booked.
        """


@component(process="root_uptake", source="Bare soil")
class NoRoots(LayerDemand):
    """Nothing takes up water."""
