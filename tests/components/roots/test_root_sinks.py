"""Root uptake as an implicit solver calls it, and as a bucket reads it."""

from math import log, pi

import numpy as np
import pytest

from greensward.components.hydraulics.curves import BrooksCorey
from greensward.components.roots.feddes import Feddes
from greensward.components.roots.layer_demand import NoRoots
from greensward.components.roots.length_density import SpecificRootLength
from greensward.components.roots.logistic_profile import LogisticProfile
from greensward.components.roots.matric_flux import MatricFluxNoRelease, MatricFluxPotential
from greensward.components.roots.rhizosphere import SteadyRadialFlow
from greensward.components.water_stress.root_surface import RootSurfaceThreshold
from greensward.testing import assert_close, build, evaluate, quantity

LAYERS = ["10 cm", "10 cm"]
RHO = 4 / (0.02**2 - 0.53**2 + 2 * (0.02**2 + 1) * log(0.53 / 0.02))  # 1/cm2, for roots 2 cm apart


def exact_potential(head):
    """For K = 10·(20/h)^3 cm/d, the integral from 15,000 cm of suction."""
    return 10 * 20**3 / 2 * (head**-2 - 15000**-2)


@pytest.fixture(scope="module")
def rhizosphere():
    soil = {"residual": 0, "saturated": 0.4, "k_sat": "10 cm/d", "air_entry": "-20 cm", "exponent": 3}
    hydraulics = build(BrooksCorey, thickness=LAYERS, **soil)
    built = build(SteadyRadialFlow, hydraulics=hydraulics, density=[f"{1 / pi} cm/cm3"] * 2, effective=1)
    built.observe()
    return built


def matric_flux(kind, rhizosphere, demand, heads=(-100, -1000), **changes):
    head = quantity(list(heads), "cm")
    sink = build(kind, rhizosphere=rhizosphere, thickness=LAYERS, potential=f"{demand} cm/d", head=head, **changes)
    sink.rates()
    return sink


def feddes(demand=0.3, **changes):
    sink = build(Feddes, thickness=LAYERS, potential=f"{demand} cm/d", fraction=[0.5, 0.5], **changes)
    sink.rates()
    return sink


def extract(sink, heads):
    uptake, slope, share = np.zeros((3, len(heads)))
    sink.extract(np.array(heads, dtype=float), uptake, slope, share)
    return uptake, np.diag(slope) - np.outer(share, slope)


@pytest.mark.parametrize("head", [-30, -271, -5000])
def test_the_potential_is_the_integral_of_the_conductivity(rhizosphere, head):
    assert rhizosphere.potential(0, head)[0] == pytest.approx(exact_potential(head), rel=3e-3)


def test_roots_meet_the_demand_and_lift_a_little_water_into_a_dry_layer(rhizosphere):
    # The hydraulic heads are -105 and -1015 cm, and the potentials as 100 to 1; the dry layer has half of the roots.
    lifted = 9.5e-5 / 2 * (1015 - (100 * 105 + 1015) / 101)
    uptake, _ = extract(matric_flux(MatricFluxPotential, rhizosphere, 0.3), [-100, -1000])
    assert uptake == pytest.approx([0.3 + lifted, -lifted], rel=2e-3)


def test_roots_whose_walls_do_not_resist_follow_eq_20(rhizosphere):
    uptake, _ = extract(
        matric_flux(MatricFluxPotential, rhizosphere, 0.3, release_conductance="100 1/d"), [-100, -1000]
    )
    lifted = 10 * RHO * (exact_potential(100) - exact_potential(1000)) / 2
    assert uptake == pytest.approx([0.15 + lifted, 0.15 - lifted], rel=2e-3)


@pytest.mark.parametrize("heads", [(-25, -15), (-5, 5), (-300, -290)])
def test_roots_move_no_water_in_a_profile_at_rest(rhizosphere, heads):
    sink = matric_flux(MatricFluxPotential, rhizosphere, 0, heads, release_conductance="100 1/d")
    assert extract(sink, heads)[0] == pytest.approx([0, 0], abs=1e-9)


def test_the_stress_is_measured_in_the_layers_that_give(rhizosphere):
    wanted = exact_potential(100) - 0.3 / (10 * RHO)
    assert rhizosphere.surface_potential(np.array([-100.0, -1000.0]), 0.3) == pytest.approx(wanted, rel=3e-3)


def test_without_release_the_wet_layer_gives_it_all(rhizosphere):
    uptake, _ = extract(matric_flux(MatricFluxNoRelease, rhizosphere, 0.3), [-100, -1000])
    assert uptake == pytest.approx([0.3, 0])


def test_layers_that_take_turns_are_straddled_by_eq_20(rhizosphere):
    sink = matric_flux(MatricFluxNoRelease, rhizosphere, 0.3, (-100, -110))
    assert extract(sink, [-110, -100])[0] == pytest.approx([0, 0.3])
    uptake, slope, share = np.zeros((3, 2))
    sink.straddle(uptake, slope, share)
    lifted = 10 * RHO * (exact_potential(100) - exact_potential(110)) / 2
    assert uptake == pytest.approx([0.15 - lifted, 0.15 + lifted], rel=1e-2)
    assert share == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("kind", [MatricFluxPotential, MatricFluxNoRelease])
def test_in_dry_soil_uptake_is_what_flows_to_the_roots(rhizosphere, kind):
    uptake, _ = extract(matric_flux(kind, rhizosphere, 0.3), [-5000, -20000])
    assert uptake == pytest.approx([10 * RHO * exact_potential(5000), 0], rel=1e-3)


def test_a_bucket_is_asked_for_the_demand_without_release(rhizosphere):
    heads = quantity([-100, -200], "cm")
    result = evaluate(MatricFluxPotential, rhizosphere=rhizosphere, thickness=LAYERS, potential="5 mm/d", head=heads)
    assert_close(result.demand, quantity([4, 1], "mm/d"), rel=2e-3)


def test_shoots_feel_drought_below_the_critical_potential(rhizosphere):
    for share, factor in ((0.25, 0.25), (3, 1)):
        at_roots = f"{share * exact_potential(271)} cm2/d"
        assert_close(evaluate(RootSurfaceThreshold, rhizosphere=rhizosphere, at_roots=at_roots).factor, factor, 1e-3)


@pytest.mark.parametrize(("head", "factor"), [(5, 0), (-0.5, 0.5), (-5, 1), (-500, 1), (-7750, 0.5), (-16000, 0)])
def test_feddes_reduces_uptake_in_wet_and_dry_soil(head, factor):
    # A demand of 3 mm/d lies midway, so drought sets in at -500 cm.
    assert extract(feddes(), [head, -100])[0] == pytest.approx([0.15 * factor, 0.15])


def test_feddes_can_compensate_and_asks_the_same_of_a_bucket():
    sink = feddes(critical_stress=0.5, head=quantity([-7750, -100], "cm"))
    sink.rates_demand()
    assert extract(sink, [-7750, -100])[0] == pytest.approx([0.1, 0.2])
    assert sink.demand == pytest.approx([1, 2])


def test_a_plain_demand_fades_before_the_soil_is_air_dry():
    sink = build(NoRoots, thickness=["1 cm"] * 3, demand="2 mm/d")
    assert extract(sink, [-8e4, -1.5e5, -2.5e5])[0] == pytest.approx([0.2, 0.1, 0])


@pytest.mark.parametrize("heads", [(-101, -1003), (-1003, -1100), (-5003, -7001), (-15, -3001)])
def test_every_sink_states_its_own_jacobian(rhizosphere, heads):
    sinks = [matric_flux(kind, rhizosphere, 0.3) for kind in (MatricFluxPotential, MatricFluxNoRelease)]
    for sink in (*sinks, feddes(), feddes(critical_stress=0.3)):
        uptake, jacobian = extract(sink, heads)
        numerical = np.array([(extract(sink, heads + 1e-4 * unit)[0] - uptake) / 1e-4 for unit in np.eye(2)]).T
        assert jacobian == pytest.approx(numerical, rel=1e-4, abs=1e-7)


def test_the_logistic_profile_puts_what_lies_below_its_depth_into_the_top_layers():
    # With c = -1 and a depth of 38 cm the median is at 2 cm, and the share above z is z / (z + 2).
    result = evaluate(LogisticProfile, thickness=quantity([2, 4, 50, 10], "cm"), depth="38 cm", shape=-1)
    assert_close(result.fraction, np.array([0.525, 0.275, 0.2, 0]))


def test_root_length_density_is_per_volume():
    result = evaluate(SpecificRootLength, thickness=["10 cm", "20 cm"], mass="100 gDM/m2", fraction=[0.5, 0.5])
    assert_close(result.density, quantity([5.9, 2.95], "cm/cm3"))
