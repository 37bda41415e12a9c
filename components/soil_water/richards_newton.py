"""One backward-Euler sub-step of Richards' equation in its mixed form, by Newton's method."""

from math import isfinite

from greensward.components.soil_water.richards_fluxes import ProfileFluxes
from greensward.components.soil_water.richards_tables import CM, DRIEST, LAYER
from greensward.declare import Array, constant, scratch, shared_ports

CONTENT_TOLERANCE = constant(1e-4, "m3/m3")
ROUND_OFF = constant(1e-13, "m3/m3")
LEAST_STORAGE = constant(1e-9, "m3/m3")
"""Keeps the Jacobian of a saturated profile regular. It is no part of the equations, so it stores no water."""
BRINK = 1e-6
"""The dryness of a layer that is only just unsaturated."""
STALLED = 0.5
"""An iteration that leaves more than this share of the excess may be swinging across a kink in the roots' uptake."""


def limited(dryness: float, change: float) -> float:
    """The next iterate, kept near enough for the linearisation to hold: no layer passes saturation without a halt."""
    if dryness <= 0:
        return min(dryness + max(change, -1000.0), BRINK)
    target = dryness + min(max(change, -1.0), 1.0)
    return min(max(target, BRINK) if dryness > BRINK else target, DRIEST)


@shared_ports
class NewtonSolver(ProfileFluxes):
    """Finds the dryness at which each layer holds what it held before, plus what the fluxes in that state bring."""

    held: Array = scratch("cm", axis=LAYER, doc="Water at the start of the sub-step")
    excess: Array = scratch("cm", axis=LAYER, doc="What the curve holds beyond what the fluxes account for")
    upper: Array = scratch("1", axis=LAYER)
    change: Array = scratch("1", axis=LAYER)
    coupled: Array = scratch("d/cm", axis=LAYER)

    def net_inflow(self, i: int) -> float:
        """What a layer gains in the state last evaluated."""
        return self.flux[i] - self.flux[i + 1] - self.uptake[i] - self.to_drains[i]

    def converge(self, supply: float, duration: float, iterations: int) -> int:
        """Iterate from an evaluated state and surface; gives -1 on success, or else a layer that is out of balance."""
        unbalanced, misplaced = self.balance(duration)
        for iteration in range(iterations):
            self.improve(duration)
            self.evaluate()
            self.evaluate_surface(supply, duration)
            before = misplaced
            unbalanced, misplaced = self.balance(duration)
            if unbalanced < 0:
                break
            if iteration > 0 and misplaced > STALLED * before:
                self.roots.straddle(self.uptake, self.uptake_by_head, self.uptake_share)
                self.balance(duration)
        return unbalanced

    def balance(self, duration: float) -> tuple[int, float]:
        """Work out each layer's excess; gives a layer in which it is too large, or -1, and the sum of their sizes.

        In dry soil the tolerance shrinks with the water that is left, so that no layer can be overdrawn.
        """
        unbalanced, misplaced = -1, 0 * CM
        for i in range(len(self.held)):
            self.excess[i] = self.content[i] * self.thickness[i] - self.held[i] - duration * self.net_inflow(i)
            left = self.content[i] - self.driest_content[i]
            if not abs(self.excess[i]) <= min(CONTENT_TOLERANCE, 0.02 * left + ROUND_OFF) * self.thickness[i]:
                unbalanced = i
            misplaced += abs(self.excess[i])
        return unbalanced, misplaced

    def improve(self, duration: float) -> None:
        """Take one Newton step.

        The Jacobian is tridiagonal but for the roots, which couple all layers through a term of rank one. So the
        Thomas algorithm solves for two right-hand sides, and the Sherman-Morrison formula combines them.
        """
        count = len(self.held)
        upper, change, coupled = 0.0, 0.0, 0.0
        for i in range(count):
            storage = min(self.content_slope[i], -ROUND_OFF if self.dryness[i] > BRINK else -LEAST_STORAGE)
            sinks = (self.uptake_by_head[i] + self.drains_by_head[i]) * self.head_slope[i]
            outflow = self.flux_by_above[i + 1] - self.flux_by_below[i] + sinks
            lower = -duration * self.flux_by_above[i]
            pivot = storage * self.thickness[i] + duration * outflow - lower * upper
            inverse = 1 / pivot if pivot != 0 else 0.0
            upper = duration * (self.flux_by_below[i + 1] - (self.surface_by_second if i == 0 else 0.0)) * inverse
            change = (-self.excess[i] - lower * change) * inverse
            coupled = (self.uptake_share[i] * duration - lower * coupled) * inverse
            self.upper[i], self.change[i], self.coupled[i] = upper, change, coupled

        change, coupled, uptake_change, returned = 0.0, 0.0, 0.0, 0.0
        for i in range(count - 1, -1, -1):
            change = self.change[i] - self.upper[i] * change
            coupled = self.coupled[i] - self.upper[i] * coupled
            self.change[i], self.coupled[i] = change, coupled
            uptake_change += self.uptake_by_head[i] * self.head_slope[i] * change
            returned += self.uptake_by_head[i] * self.head_slope[i] * coupled

        shift = uptake_change / (1 - returned) if returned != 1 else 0.0
        for i in range(count):
            step = self.change[i] + self.coupled[i] * shift
            if isfinite(step):
                self.dryness[i] = limited(self.dryness[i], step)
