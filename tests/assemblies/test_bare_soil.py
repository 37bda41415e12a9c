"""bare-soil against three other solvers of Richards' equation."""

import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import greensward as gs

TESTS = Path(__file__).parents[1]
validation = runpy.run_path(TESTS / "validation" / "richards.py")


@pytest.mark.parametrize("case", validation["CASES"])
def test_the_default_grid_matches_swap_with_its_mean_conductivity(data, case):
    found = validation["compare"](data, case, arithmetic=True)
    assert abs(found["evaporation"]) < 0.02
    assert abs(found["drainage"]) < 0.02
    assert found["rmse"] < 0.005


@pytest.mark.parametrize("case", validation["CASES"])
def test_the_default_matches_swap(data, case):
    """On the sand, SWAP's totals move by 3% as its layers get thinner; docs/models/bare-soil.md has them."""
    found = validation["compare"](data, case)
    fine = {"evaporation": 1441.1 / 1468.9 - 1, "drainage": 878.1 / 850.8 - 1} if "sand" in case else {}
    for total in ("evaporation", "drainage"):
        assert found[total] == pytest.approx(fine.get(total, 0), abs=0.005 if fine else 0.02)


@pytest.mark.parametrize("case", validation["CASES"])
def test_the_default_grid_has_converged_under_years_of_weather(data, case):
    """SWAP's totals hold the error of its own 1 cm grid, so here they only serve as the scale."""
    coarse, fine = (validation["compare"](data, case, spacing) for spacing in (0, 0.5))
    assert coarse["evaporation"] == pytest.approx(fine["evaporation"], abs=0.003)
    assert coarse["drainage"] == pytest.approx(fine["drainage"], abs=0.005)
    assert coarse["rmse"] == pytest.approx(fine["rmse"], abs=0.001)


@pytest.mark.parametrize("case", validation["SHORT_CASES"])
def test_the_default_grid_matches_hydrus_in_every_step(data, case):
    ours, hydrus = validation["beside_hydrus"](data, case)
    assert ours == pytest.approx(hydrus, rel=0.03, abs=0.3)


@pytest.mark.parametrize("case", ["layered-loam-fixed-head", "sand-free-drainage"])
def test_a_grid_of_one_centimetre_matches_swap_closely(data, case):
    found = validation["compare"](data, case, spacing=1, arithmetic=True)
    assert abs(found["evaporation"]) < 0.003
    assert abs(found["drainage"]) < 0.003
    assert found["rmse"] < 0.001


def test_it_converges_on_explicit_steps_of_one_minute():
    """Backward Euler is of first order, so a hundredth of the tolerance should leave about a tenth of the error."""
    explicit = runpy.run_path(TESTS / "benchmarks" / "explicit_richards.py")
    grid = {"soil_water.thickness": explicit["PAPER_GRID"].tolist(), "soil_water.arithmetic_mean": 1}
    rain, demand = np.tile([25.0, 5.0, *[0.0] * 58], 2), np.full(120, 5.0)
    days = pd.date_range("2001-01-01", periods=120)
    weather = pd.DataFrame({"date": days, "rain [mm/d]": rain, "potential_evaporation [mm/d]": demand})
    evaporation, drainage, contents = explicit["simulate"](rain, demand)
    assert evaporation.sum() < demand.sum() / 2  # so the soil does limit it
    model = gs.load("bare-soil", weather=weather, set=grid)
    for tolerance, error in ((0.1, 0.02), (0.001, 0.002)):
        ours = model.run(["evaporation", "drainage", "water_content"], set={"tolerance": tolerance}, engine="compiled")
        assert float(ours["evaporation"].sum()) == pytest.approx(evaporation.sum(), rel=error)
        assert float(ours["drainage"].sum()) == pytest.approx(drainage.sum(), rel=error)
        assert np.sqrt(np.mean((ours["water_content"].values[1:] - contents[:-1]) ** 2)) < error / 20
