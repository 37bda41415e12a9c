"""The flux of water between two points of an unsaturated soil."""

from greensward.components.soil_water.richards_tables import CM
from greensward.declare import constant, ratio

ALIKE = constant(1e-5, "cm")
"""Heads that differ by less than this, for each cm of their size, are too near to divide by their difference."""


def darcy(
    nearness: float,
    head: float,
    drop: float,
    integral: float,
    above: float,
    above_slope: float,
    below: float,
    below_slope: float,
) -> tuple[float, float, float]:
    """The flux between two points of one soil, and its derivatives by the upper and the lower head.

    ``head`` is the upper point's, ``drop`` its excess over the lower one's, and ``integral`` that of the conductivity
    between them. ``above`` and ``below`` are their conductivities, each with its derivative by the head.

    Suction's part of the flux follows from the integral, which is exact for a steady flow however sharp the front.
    Towards drier soil below, gravity's part is that of the exact steady flow through a soil whose conductivity is
    exponential in the head. Towards wetter soil it is the mean conductivity, so that a profile at rest stays at rest,
    and the flux is at most what the upper point conducts.

    >>> darcy(0.5, -10.0, 4.0, 20.0, 5.0, 0.0, 5.0, 0.0)[0]  # 5 cm/d throughout, under a gradient of 3
    15.0
    """
    mean, by_above, by_below = (above + below) / 2, above_slope / 2, below_slope / 2
    rise, level = by_above + by_below, mean  # only their ratio counts: the slope of ln K by the head
    if abs(drop) > ALIKE * (1 + abs(head) / CM):
        inverse = 1 / drop
        mean, rise, level = integral * inverse, (above - below) / CM, integral / CM
        by_above, by_below = (above - mean) * inverse, (mean - below) * inverse
    if drop > 0:
        peclet = ratio(rise, level * nearness)
        kept = 1 / (1 + peclet / 2 + peclet**2 * (1 / 6 + peclet * (1 / 24)))  # x/(exp(x) - 1), by its series
        lost = kept**2 * (1 / 2 + peclet * (1 / 3 + peclet / 8))
        suction = kept * nearness + peclet * nearness * lost
        flux = above + mean * drop * nearness * kept
        return flux, above_slope - above_slope * lost + above * suction, below_slope * lost - below * suction
    gradient = 1 + drop * nearness
    if mean * gradient > above:
        return above, above_slope, 0.0
    return mean * gradient, by_above * gradient + mean * nearness, by_below * gradient - mean * nearness


def arithmetic_darcy(
    nearness: float, drop: float, above: float, above_slope: float, below: float, below_slope: float
) -> tuple[float, float, float]:
    """`darcy` with the arithmetic mean of the conductivities, which lets too much through a dry front.

    >>> arithmetic_darcy(0.5, 4.0, 5.0, 0.0, 1.0, 0.0)[0]
    9.0
    """
    mean, gradient = (above + below) / 2, 1 + drop * nearness
    return mean * gradient, above_slope * gradient / 2 + mean * nearness, below_slope * gradient / 2 - mean * nearness
